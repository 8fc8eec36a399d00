// The entry point of the threads that scan files and read plugins beside the main one.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { BorrowedIndex } from '../../php';
import { follow } from '../../registry/boot/boot';
import { newRun } from '../../registry/boot/machines';
import { SITE_KEY } from '../../registry/look-ups/ask';
import { savedFrom, type SavedReading } from '../../registry/reading/saved-reading';
import { readSource } from '../disk/read-source';
import { pathOf } from '../disk/uri';
import { finderOf } from '../layout/layout';
import { FILE_JOBS } from './file-jobs';
import type { AnswerLine, Order, ReadOrder } from './helper';
import { collectGarbage } from './v8-tuning';

const { port, isAnswered } = workerData as AnswerLine;
let reading = new AbortController();

/** The evaluator cannot pause, so the thread does. */
function askMainThread(key: string): readonly string[] {
  Atomics.store(isAnswered, 0, 0);
  parentPort?.postMessage({ key });
  // The wake-up call for the last answer may come only now.
  while (Atomics.load(isAnswered, 0) === 0) Atomics.wait(isAnswered, 0, 0);
  return receiveMessageOnPort(port)?.message as readonly string[];
}

async function read({
  layout,
  options,
  units,
  sharedFilters,
  expected,
  texts,
}: ReadOrder): Promise<SavedReading | undefined> {
  const environment = { layout: { ...layout, unitOf: finderOf(layout.units) }, options };
  const text = (uri: string) => texts.get(uri) ?? readSource({ path: pathOf(uri), size: 0 }).text;
  const index = new BorrowedIndex(expected, askMainThread, { text });
  const askSite = (question: string) => askMainThread(SITE_KEY + question)[0] || undefined;
  reading = new AbortController();
  const run = await follow(() => newRun(index, { environment, units, sharedFilters, askSite }), reading.signal);
  return run && savedFrom(run);
}

parentPort?.on('message', async ({ id, order }: { id: number; order: Order }) => {
  if (order.kind === 'stop') reading.abort();
  else if (order.kind === 'read') {
    parentPort?.postMessage({ id, result: await read(order) });
    setImmediate(collectGarbage);
  } else parentPort?.postMessage({ id, result: order.uris.map((uri) => FILE_JOBS[order.kind](pathOf(uri))) });
});
