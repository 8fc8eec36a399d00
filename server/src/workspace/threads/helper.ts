import os from 'node:os';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { Assignment, LentIndex } from '../../registry/reader';
import type { SavedReading } from '../../registry/reading/saved-reading';
import type { Layout } from '../../registry/unit';
import type { FileJob, FileResult } from './file-jobs';

export interface ReadOrder extends Pick<Assignment, 'units' | 'sharedFilters'>, Pick<LentIndex, 'expected'> {
  readonly kind: 'read';
  readonly layout: Omit<Layout, 'unitOf'>;
  readonly options: Assignment['environment']['options'];
  /** The files whose text is not the disk's. */
  readonly texts: ReadonlyMap<string, string>;
}

export type Order =
  { readonly kind: FileJob; readonly uris: readonly string[] } | ReadOrder | { readonly kind: 'stop' };

/** How a thread that waits for a lookup gets its answer. */
export interface AnswerLine {
  readonly port: MessagePort;
  readonly isAnswered: Int32Array;
}

type Message = { readonly id: number; readonly result: unknown } | { readonly key: string };

export const MAX_THREADS = Math.min(3, os.availableParallelism() - 1);

/** An idle thread holds on to much memory, and a new one is slow at first. */
const IDLE_MS = 30_000;
/** The stack is as on the main thread, so that code nested too deeply for one is so for both. */
const LIMITS = { stackSizeMb: 1.2, maxYoungGenerationSizeMb: 12 };

/** A thread that works for this one. It ends when left idle, and never keeps the process alive for nothing. */
export class HelperThread {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, (result?: unknown) => void>();
  private orders = 0;
  private idling?: NodeJS.Timeout;
  isAlive = true;
  /** Answers the thread's questions about the file index and the site. */
  lookUp: LentIndex['lookUp'] = () => [];

  constructor(script: string) {
    const { port1: answers, port2: port } = new MessageChannel();
    const line: AnswerLine = { port, isAnswered: new Int32Array(new SharedArrayBuffer(4)) };
    this.worker = new Worker(script, { resourceLimits: LIMITS, workerData: line, transferList: [port] });
    this.worker.on('message', (message: Message) => {
      if ('id' in message) return this.settle(message.id, message.result);
      answers.postMessage(this.lookUp(message.key));
      Atomics.store(line.isAnswered, 0, 1);
      Atomics.notify(line.isAnswered, 0);
    });
    // Whatever made it fail, the work is done again on the main thread, where a fault is reported.
    this.worker.on('error', () => this.end()).on('exit', () => this.end());
    this.rest();
  }

  stopReading(): void {
    this.worker.postMessage({ order: { kind: 'stop' } });
  }

  /** Gives nothing when the thread has ended. */
  runOn<Job extends FileJob>(job: Job, uris: readonly string[]): Promise<(FileResult<Job> | undefined)[] | undefined> {
    return this.ask({ kind: job, uris });
  }

  /** Gives nothing when the reading was stopped, or the thread has ended. */
  read(order: Omit<ReadOrder, 'kind'>): Promise<SavedReading | undefined> {
    return this.ask({ kind: 'read', ...order });
  }

  end(): void {
    this.isAlive = false;
    for (const id of this.waiting.keys()) this.settle(id);
    clearTimeout(this.idling);
    void this.worker.terminate();
  }

  private ask<Result>(order: Order): Promise<Result | undefined> {
    if (!this.isAlive) return Promise.resolve(undefined);
    clearTimeout(this.idling);
    this.worker.ref();
    this.worker.postMessage({ id: ++this.orders, order });
    return new Promise((resolve) => this.waiting.set(this.orders, resolve as (result?: unknown) => void));
  }

  private settle(id: number, result?: unknown): void {
    this.waiting.get(id)?.(result);
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.rest();
  }

  private rest(): void {
    this.worker.unref();
    this.idling = setTimeout(() => this.end(), IDLE_MS).unref();
  }
}
