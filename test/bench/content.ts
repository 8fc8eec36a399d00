// Loads generated exports in the built server, and times the page requests on a large site.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { launchServer } from '../support/built';
import { folderWith } from '../support/folder';
import { itemXml, wxr } from '../support/wxr';
import { memory, time } from './meters';

const MEGABYTE = 1024 * 1024;
const PAGES = 20_000;
const PARAGRAPH = '<p>Où est la boulangerie? It is past the harbour, by the <a href="/map/">old mill</a>.</p>\n';
const CAPABILITIES = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  window: { workDoneProgress: true },
};

/** The first posts are pages, ten to a parent. */
function* exportOf(megabytes, paragraphs) {
  const [head, tail] = wxr().split(/(?=<\/channel>)/);
  yield head;
  for (let id = 1, size = 0; size < megabytes * MEGABYTE; id++) {
    const item = itemXml({
      id,
      title: `The story of number ${id}`,
      ...(id <= PAGES ? { parent: Math.floor(id / 10) } : { type: 'post', terms: { category: [`topic-${id % 50}`] } }),
      date: new Date(1e12 + id * 6e5).toISOString().slice(0, 19).replace('T', ' '),
      content: PARAGRAPH.repeat(paragraphs) + (id % 20 ? '' : `[gallery ids="${id}"]`),
      meta: { _edit_last: '1', _thumbnail_id: String(id + 1) },
    });
    size += Buffer.byteLength(item);
    yield item;
  }
  yield tail;
}

async function load(megabytes, { paragraphs = 50, zipped = false } = {}) {
  const folder = folderWith();
  const file = fs.createWriteStream(path.join(folder, zipped ? 'site.xml.gz' : 'site.xml'));
  await pipeline([exportOf(megabytes, paragraphs), ...(zipped ? [createGzip({ level: 1 })] : []), file]);
  const server = await launchServer(folder, { capabilities: CAPABILITIES });
  let reports = 0;
  server.connection.onUnhandledProgress(({ value }) => (reports += Number(/^Reading/.test(value.message ?? ''))));
  const seconds = (await time(() => server.request('signpost/pages'))) / 1000;
  await server.tree('pages');
  await server.request('signpost/route', { url: '/the-story-of-number-1/' });
  const peak = memory(server, 'VmHWM');
  await server.stop();
  fs.rmSync(folder, { recursive: true });
  return { seconds, peak, reports };
}

async function pageRequests(shape, parentOf) {
  const posts = Array.from({ length: PAGES }, (_, at) => ({ id: at + 1, parent: parentOf(at + 1) }));
  const menus = [{ slug: 'main', items: [{ id: PAGES + 1, post: 1 }] }];
  const server = await launchServer(folderWith({ 'site.xml': wxr({ posts, menus }), 'page.php': '' }), {
    capabilities: CAPABILITIES,
  });
  await server.request('signpost/inventory');
  const list = await time(() => server.request('signpost/pages'));
  const tree = await time(async () => server.tree('pages', (await server.tree('pages'))[0].id));
  server.edit('page.php', "<?php get_page_by_path( 'post-1$0' );");
  await server.complete();
  const completion = await time(() => server.complete());
  await server.stop();
  return [
    { name: `20,000 ${shape} pages: list them all`, value: list, unit: 'ms', target: 500 },
    { name: `20,000 ${shape} pages: open the tree and its first node`, value: tree, unit: 'ms', target: 300 },
    { name: `20,000 ${shape} pages: complete a path`, value: completion, unit: 'ms', target: 20 },
  ];
}

export async function measure() {
  const quarter = await load(150);
  const whole = await load(600);
  const zipped = await load(600, { zipped: true });
  const short = await load(600, { paragraphs: 3 });
  return [
    { name: '600 MB export: time to load', value: whole.seconds, unit: 's' },
    {
      name: '600 MB export: time against a quarter of it',
      value: whole.seconds / quarter.seconds,
      unit: 'times',
      target: 4.5,
    },
    { name: '600 MB export: progress reports', value: whole.reports, unit: '' },
    { name: '600 MB export: peak memory', value: whole.peak, unit: 'MB', target: 400 },
    { name: '600 MB export, zipped: peak memory', value: zipped.peak, unit: 'MB', target: 400 },
    { name: '600 MB export of very short posts: time to load', value: short.seconds, unit: 's' },
    { name: '600 MB export of very short posts: peak memory', value: short.peak, unit: 'MB', target: 400 },
    ...(await pageRequests('nested', (id) => Math.floor(id / 10))),
    ...(await pageRequests('top-level', () => 0)),
  ];
}
