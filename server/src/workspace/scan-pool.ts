import { once } from 'node:events';
import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { Pacer } from '../text/pacer';
import { readSource } from './read-source';
import { type Scan, scan } from './scan';
import type { DiskEntry } from './walk';

const BATCH_SIZE = 100;
/** With fewer files, a thread takes longer to start than it saves. */
const FILES_PER_THREAD = 1500;
const MAX_THREADS = 3;

/** Scans files on this thread and, when there are many, on the other cores too. */
export async function scanAll(
  entries: readonly DiskEntry[],
  workerScript: string | undefined,
  onScan: (entry: DiskEntry, result: Scan) => void,
): Promise<void> {
  const waiting = [...entries];
  const threads = Math.min(MAX_THREADS, os.availableParallelism() - 1, Math.floor(entries.length / FILES_PER_THREAD));

  const scanHere = async () => {
    const pacer = new Pacer();
    for (let entry; (entry = waiting.pop());) {
      onScan(entry, scan(readSource(entry)));
      if (pacer.due) await pacer.rest();
    }
  };
  const scanInThread = async (script: string) => {
    const worker = new Worker(script);
    // Two batches are out at a time, so the thread has work while this one is busy.
    const sent: DiskEntry[][] = [];
    const send = () => {
      const batch = waiting.splice(-BATCH_SIZE);
      if (batch.length === 0) return;
      sent.push(batch);
      worker.postMessage(batch);
    };
    worker.on('message', (results: Scan[]) => {
      sent.shift()!.forEach((entry, index) => onScan(entry, results[index]!));
      send();
      if (sent.length === 0) void worker.terminate();
    });
    send();
    send();
    if (sent.length === 0) void worker.terminate();
    await once(worker, 'exit').catch(() => undefined);
    // A thread that died leaves its share to this one.
    waiting.push(...sent.flat());
  };

  await Promise.all([
    ...(workerScript ? Array.from({ length: threads }, () => scanInThread(workerScript)) : []),
    scanHere(),
  ]);
  await scanHere();
}
