// Whole pages of a real site, in the engine and on native PHP. DIR holds core, wp-content and a dump.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { launchServer } from '../support/built';
import { folderWith } from '../support/folder';
import { childrenOf, median, memory, time } from './meters';
import { hasNative, nativeSite } from './native';

const RESTARTS = 3;
const PAGES = 5;
const TIMES_NATIVE = 3;

/** `site` has `restart()`, and `get(url)` for `{ status, html }`. */
async function timesOf(site, urls) {
  const page = (url) =>
    time(async () => {
      const { status, html } = await site.get(url);
      assert.ok(status === 200 && html.includes('</html>'), `${url} gave ${status}: ${html.slice(-300)}`);
    });
  const firsts = [];
  for (let round = 0; round < RESTARTS; round++) {
    await site.restart();
    firsts.push(await page(urls[0]));
  }
  const pages = [];
  for (const url of [...urls, ...urls]) pages.push(await page(url));
  return { first: median(firsts), page: median(pages.slice(urls.length)) };
}

function previewedSite(folder) {
  const env = { XDG_CACHE_HOME: folderWith() };
  return {
    editor: undefined,
    async restart() {
      await this.editor?.stop();
      this.editor = await launchServer(folder, { initializationOptions: { trusted: true }, env });
      await this.editor.request('signpost/inventory');
    },
    async get(url) {
      const { page, html } = await this.editor.request('signpost/preview', { subject: { kind: 'page' }, url });
      return { status: page.status, html };
    },
  };
}

export async function measure(folder) {
  const dump = folder && fs.readdirSync(folder).find((name) => /\.sql(\.gz)?$/.test(name));
  if (!dump) {
    console.log('  Skipped: it needs a DIR with WordPress and a dump at its top.');
    return [];
  }
  const site = previewedSite(folder);
  await site.restart();
  const { pages } = await site.editor.request('signpost/pages');
  const urls = [];
  const cold = await time(() => site.get('/'));
  for (const { url } of pages) if (urls.length < PAGES && (await site.get(url)).status === 200) urls.push(url);
  const peak = Math.max(...childrenOf(site.editor).map((child) => memory({ child }, 'VmHWM')));
  const engine = await timesOf(site, urls);
  await site.editor.stop();
  const figures = [
    { name: 'first page, with an empty cache', value: cold, unit: 'ms', target: 15_000 },
    { name: 'the engine’s memory at peak', value: peak, unit: 'MB', target: 1024 },
    { name: 'first page after a restart, median', value: engine.first, unit: 'ms' },
    { name: 'whole page, median', value: engine.page, unit: 'ms' },
  ];
  if (!process.env.SIGNPOST_NATIVE || !hasNative()) {
    console.log('  With PHP, MariaDB and SIGNPOST_NATIVE=1, the site also runs natively, with no sandbox.');
    return figures;
  }

  const bytes = fs.readFileSync(path.join(folder, dump));
  const served = await nativeSite(folder, String(dump.endsWith('.gz') ? gunzipSync(bytes) : bytes));
  const native = await timesOf(served, urls).finally(served.stop);
  return [
    ...figures,
    { name: 'native: first page after a restart, median', value: native.first, unit: 'ms' },
    { name: 'native: whole page, median', value: native.page, unit: 'ms' },
    {
      name: 'first page after a restart, against native',
      value: engine.first / native.first,
      unit: 'times',
      target: TIMES_NATIVE,
    },
    { name: 'whole page, against native', value: engine.page / native.page, unit: 'times', target: TIMES_NATIVE },
  ];
}
