// Previews on the example, through the built server, from a request to its answer.
import assert from 'node:assert/strict';
import path from 'node:path';
import { launchServer } from '../support/built';
import { REPOSITORY, folderWith } from '../support/folder';
import { time } from './meters';

const CALLBACKS = 'wp-content/plugins/garden-navigation/includes/inline-shortcodes.php';

async function medianOf(rounds, work) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push(await time(() => work(round)));
  return times.sort((a, b) => a - b)[rounds >> 1];
}

export async function measure() {
  const editor = await launchServer(path.join(REPOSITORY, 'examples'), {
    initializationOptions: { trusted: true },
    env: { XDG_CACHE_HOME: folderWith() },
  });
  const render = async (content, url, expected) =>
    assert.match((await editor.request('signpost/render', { content, url })).html, expected);
  const panel = async (content, expected) =>
    assert.match(
      (await editor.request('signpost/preview', { subject: { kind: 'shortcodes', content } })).html,
      expected,
    );
  const { pages } = await editor.request('signpost/pages');

  editor.edit('try.html', '[site$0map]');
  let coldHover;
  const first = await time(async () => {
    coldHover = await time(() => editor.hover());
    await render('[sitemap]', undefined, /Compost/);
  });
  const warm = await medianOf(41, (round) => render(`[sitemap exclude=${1000 + round}]`, undefined, /Compost/));
  const warmPanel = await medianOf(21, (round) => panel(`[callout]${round}[/callout]`, /<aside/));
  const newPage = await medianOf(9, (round) => render('[sitemap]', pages[round + 1].url, /Compost/));
  const source = editor.text(CALLBACKS);
  const edited = await medianOf(11, (round) => {
    editor.edit(CALLBACKS, source.replace('Good to know', `Edit ${round}`));
    return panel('[callout]', new RegExp(`Edit ${round}<`));
  });
  await editor.stop();

  return [
    { name: 'first preview, with an empty cache', value: first, unit: 'ms', target: 4000 },
    { name: 'hover while WordPress starts', value: coldHover, unit: 'ms', target: 250 },
    { name: 'warm preview, median', value: warm, unit: 'ms', target: 50 },
    { name: 'warm preview in the panel, with stylesheets, median', value: warmPanel, unit: 'ms' },
    { name: 'preview on another page, median', value: newPage, unit: 'ms' },
    { name: 'edit of a callback to its updated preview, median', value: edited, unit: 'ms', target: 600 },
  ];
}
