// The entry point of the threads that help with a large scan.
import { parentPort } from 'node:worker_threads';
import { readSource } from './read-source';
import { scan } from './scan';
import type { DiskEntry } from './walk';

parentPort?.on('message', (batch: readonly DiskEntry[]) => {
  parentPort?.postMessage(batch.map((entry) => scan(readSource(entry))));
});
