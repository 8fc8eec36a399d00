import { Worker } from 'node:worker_threads';

const CHECK_MS = 250;

/** Where orphans are adopted, the parent's id changes. On Windows it stays, and then names no process. */
const WATCH = `
  const parent = require('node:worker_threads').workerData;
  setInterval(() => {
    try {
      if (process.ppid === parent) return process.kill(parent, 0);
    } catch {}
    process.kill(process.pid, 'SIGKILL');
  }, ${CHECK_MS});`;

/** While PHP runs, this thread hears of nothing, so another one watches. */
export function endWithParent(): void {
  process.on('disconnect', () => process.exit());
  new Worker(WATCH, { eval: true, workerData: process.ppid }).unref();
}
