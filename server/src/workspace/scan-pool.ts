import os from 'node:os';
import { Pacer } from '../text/pacer';
import type { HelperThread } from './helper';
import { readSource } from './read-source';
import { type Scan, scan } from './scan';
import type { DiskEntry } from './walk';

const BATCH_SIZE = 100;
/** With fewer files, a thread takes longer to start than it saves. */
const FILES_PER_THREAD = 1500;
const MAX_THREADS = 3;

/** How many threads besides this one are worth having for a scan. */
export function threadsFor(files: number): number {
  return Math.min(MAX_THREADS, os.availableParallelism() - 1, Math.floor(files / FILES_PER_THREAD));
}

/** Scans files on this thread and on the others. */
export async function scanAll(
  entries: readonly DiskEntry[],
  threads: readonly HelperThread[],
  onScan: (entry: DiskEntry, result: Scan) => void,
): Promise<void> {
  const waiting = [...entries];

  const scanHere = async () => {
    const pacer = new Pacer();
    for (let entry; (entry = waiting.pop());) {
      onScan(entry, scan(readSource(entry)));
      if (pacer.due) await pacer.rest();
    }
  };
  const scanOn = async (thread: HelperThread) => {
    while (waiting.length > 0 && thread.isAlive) {
      const batch = waiting.splice(-BATCH_SIZE);
      const results = await thread.ask({ kind: 'scan', files: batch.map(({ path, size }) => ({ path, size })) });
      if (results) batch.forEach((entry, index) => onScan(entry, results[index]!));
      else waiting.push(...batch);
    }
  };

  // Each thread has two batches out, so that it has work while this one is busy.
  await Promise.all([...[...threads, ...threads].map(scanOn), scanHere()]);
  // A thread that died leaves its share to this one.
  await scanHere();
}
