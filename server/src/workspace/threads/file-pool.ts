import { Pacer } from '../../base/pacer';
import type { DiskEntry } from '../disk/disk-entry';
import { FILE_JOBS, type FileJob, type FileResult } from './file-jobs';
import { type HelperThread, MAX_THREADS } from './helper';

const BATCH_SIZE = 100;
/** Enough to keep a thread busy while this one is. */
const BATCHES_PER_THREAD = 3;
/** With fewer files, a thread takes longer to start than it saves. */
const FILES_PER_THREAD = 1500;

/** Does a job on each file, and settles its version: on other threads as they are added, then on this one too. */
export class FilePool<Job extends FileJob> {
  total = 0;
  private readonly waiting: DiskEntry[] = [];
  /** The batches that are out, with the thread that has each. */
  private readonly batches = new Map<Promise<void>, HelperThread>();

  constructor(
    private readonly job: Job,
    private readonly startThread: () => HelperThread | undefined,
    /** With no result, the file is gone. */
    private readonly onResult: (entry: DiskEntry, result?: FileResult<Job>) => void,
    /** Those that run already. All end with the work. */
    private readonly threads: HelperThread[] = [],
  ) {}

  add(entry: DiskEntry): void {
    this.waiting.push(entry);
    if (++this.total % BATCH_SIZE !== 0) return;
    const { length } = this.threads;
    const thread = length < MAX_THREADS && this.total >= (length + 1) * FILES_PER_THREAD && this.startThread();
    if (thread) this.threads.push(thread);
    this.handOut();
  }

  async finish(): Promise<void> {
    const pacer = new Pacer();
    // A thread that dies gives its batches back.
    while (this.waiting.length > 0 || this.batches.size > 0) {
      const entry = this.waiting.pop();
      if (entry) this.report(entry, FILE_JOBS[this.job](entry.path));
      else await Promise.race(this.batches.keys());
      if (pacer.due) await pacer.rest();
    }
    for (const thread of this.threads) thread.end();
  }

  private report(entry: DiskEntry, result: FileResult<Job> | undefined): void {
    this.onResult(result ? entry.settle(result) : entry, result);
  }

  private handOut(): void {
    for (const thread of this.threads) {
      let out = [...this.batches.values()].filter((holder) => holder === thread).length;
      while (thread.isAlive && out++ < BATCHES_PER_THREAD && this.waiting.length >= BATCH_SIZE) this.send(thread);
    }
  }

  private send(thread: HelperThread): void {
    const entries = this.waiting.splice(-BATCH_SIZE);
    const batch = thread
      .runOn(
        this.job,
        entries.map(({ uri }) => uri),
      )
      .then((results) => {
        this.batches.delete(batch);
        if (!results) this.waiting.push(...entries);
        this.handOut();
        results?.forEach((result, index) => this.report(entries[index]!, result));
      });
    this.batches.set(batch, thread);
  }
}
