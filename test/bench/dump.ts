// Loads generated dumps in the built server.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { launchServer } from '../support/built';
import { dump, literal, serialize, tablesOf } from '../support/dump';
import { folderWith } from '../support/folder';
import { memory, processorTime } from './meters';

const MEGABYTE = 1024 * 1024;
const PAGES = 2000;
const POSTS_PER_INSERT = 100;
const PARAGRAPH = `<p>Où est la boulangerie? It's past the harbour, by the <a href="/map/">old mill</a>.</p>\n`;
const SETTINGS = serialize({ layout: 'wide', author: 'writer@example.org', sizes: [150, 300, 1024] });

/** Nothing in it is a revision or a log, so every row is kept. Each post has a term and three rows of meta. */
function* dumpOf(megabytes, paragraphs) {
  const [head, tail] = dump({ terms: [{ id: 1, name: 'News' }] }).split(/(?=-- Dump completed)/);
  yield head;
  for (let first = 1, size = 0; size < megabytes * MEGABYTE; first += POSTS_PER_INSERT) {
    const posts = Array.from({ length: POSTS_PER_INSERT }, (_, at) => first + at).map((id) => ({
      id,
      title: `The story of number ${id}`,
      ...(id <= PAGES ? { parent: Math.floor(id / 10) } : { type: 'post', terms: [1] }),
      content: PARAGRAPH.repeat(paragraphs) + (id % 20 ? '' : `[gallery ids="${id}"]`),
      meta: { _edit_last: '1', _thumbnail_id: id + 1, settings: SETTINGS },
    }));
    const tables = tablesOf({ posts });
    tables.postmeta.rows.forEach((row, at) => (row[0] = 3 * first + at));
    for (const name of ['posts', 'postmeta', 'term_relationships']) {
      const values = tables[name].rows.map((row) => `(${row.map(literal)})`).join();
      size += Buffer.byteLength(values);
      if (values) yield `INSERT INTO \`wp_${name}\` VALUES ${values};\n`;
    }
  }
  yield tail;
}

async function load(megabytes, { paragraphs = 50, zipped = false } = {}) {
  const [folder, cache] = [folderWith(), folderWith()];
  const file = fs.createWriteStream(path.join(folder, zipped ? 'site.sql.gz' : 'site.sql'));
  await pipeline([dumpOf(megabytes, paragraphs), ...(zipped ? [createGzip({ level: 1 })] : []), file]);
  const starts = [];
  for (let run = 0; run < 2; run++) {
    const server = await launchServer(folder, { env: { XDG_CACHE_HOME: cache } });
    await server.request('signpost/pages');
    const seconds = processorTime(server);
    await server.tree('pages');
    const { outcome } = await server.request('signpost/route', { url: '/the-story-of-number-2001/' });
    if (outcome.status !== 200) throw new Error('The dump was not read.');
    starts.push({ seconds, peak: memory(server, 'VmHWM') });
    await server.stop();
  }
  for (const made of [folder, cache]) fs.rmSync(made, { recursive: true });
  return { ...starts[0], cached: starts[1].seconds };
}

export async function measure() {
  const quarter = await load(256);
  const whole = await load(1024);
  const zipped = await load(1024, { zipped: true });
  const short = await load(1024, { paragraphs: 10 });
  return [
    { name: '1 GB dump: processor time', value: whole.seconds, unit: 's' },
    {
      name: '1 GB dump: time against a quarter of it',
      value: whole.seconds / quarter.seconds,
      unit: 'times',
      target: 4.5,
    },
    { name: '1 GB dump: processor time from the cache', value: whole.cached, unit: 's' },
    { name: '1 GB dump: peak memory', value: whole.peak, unit: 'MB', target: 400 },
    { name: '1 GB dump, zipped: peak memory', value: zipped.peak, unit: 'MB', target: 400 },
    { name: '1 GB dump of short posts: processor time', value: short.seconds, unit: 's' },
    { name: '1 GB dump of short posts: peak memory', value: short.peak, unit: 'MB', target: 400 },
  ];
}
