// The entry point of the threads that scan files and read plugins beside the main one.
import { parentPort } from 'node:worker_threads';
import { FileIndex } from '../php/symbols/file-index';
import { newRun } from '../registry/boot/machines';
import { Reading, type SavedReading } from '../registry/reading/reading';
import type { FileNews, Order, PlainAssignment } from './helper';
import { finderOf } from './layout';
import { readSource } from './read-source';
import { scan } from './scan';
import { pathOf } from './uri';

/** The files whose text is not the disk's. */
const texts = new Map<string, string>();
const index = new FileIndex({ text: (uri) => texts.get(uri) ?? readSource({ path: pathOf(uri), size: 0 }).text });
let reading = new AbortController();

function learn(news: readonly FileNews[]): void {
  for (const { uri, file, text } of news) {
    if (text === undefined) texts.delete(uri);
    else texts.set(uri, text);
    index.set(uri, file);
  }
}

async function read({ layout, options, units, guests }: PlainAssignment): Promise<SavedReading | undefined> {
  const environment = { layout: { ...layout, unitOf: finderOf(layout.units) }, options };
  reading = new AbortController();
  return (await Reading.read(() => newRun(index, { environment, units, guests }), reading.signal))?.saved;
}

parentPort?.on('message', async ({ id, order }: { id: number; order: Order }) => {
  if (order.kind === 'scan') parentPort?.postMessage({ id, result: order.files.map((file) => scan(readSource(file))) });
  else if (order.kind === 'read') parentPort?.postMessage({ id, result: await read(order.assignment) });
  else if (order.kind === 'learn') learn(order.news);
  else reading.abort();
});
