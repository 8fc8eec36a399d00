import { Worker } from 'node:worker_threads';
import type { IndexedFile } from '../php/symbols/file-index';
import type { Assignment } from '../registry/reader';
import type { SavedReading } from '../registry/reading/reading';
import type { Layout } from '../registry/unit';
import type { Scan } from './scan';

/** With no `file`, it is gone. With no `text`, that is on disk. */
export interface FileNews {
  readonly uri: string;
  readonly file?: IndexedFile;
  readonly text?: string;
}

export interface PlainAssignment extends Omit<Assignment, 'environment'> {
  readonly layout: Omit<Layout, 'unitOf'>;
  readonly options: Assignment['environment']['options'];
}

export type Order =
  | { readonly kind: 'scan'; readonly files: readonly { path: string; size: number }[] }
  | { readonly kind: 'learn'; readonly news: readonly FileNews[] }
  | { readonly kind: 'read'; readonly assignment: PlainAssignment }
  | { readonly kind: 'stop' };

interface Results {
  scan: readonly Scan[];
  read: SavedReading | undefined;
}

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

  constructor(script: string) {
    this.worker = new Worker(script, { resourceLimits: LIMITS });
    this.worker.on('message', ({ id, result }: { id: number; result: unknown }) => this.settle(id, result));
    // Whatever made it fail, the work is done again on the main thread, where a fault is reported.
    this.worker.on('error', () => this.end()).on('exit', () => this.end());
    this.rest();
  }

  tell(order: Exclude<Order, { kind: keyof Results }>): void {
    this.worker.postMessage({ order });
  }

  /** Gives nothing when the thread has ended. */
  ask<Kind extends keyof Results>(order: Order & { kind: Kind }): Promise<Results[Kind] | undefined> {
    if (!this.isAlive) return Promise.resolve(undefined);
    clearTimeout(this.idling);
    this.worker.ref();
    this.worker.postMessage({ id: ++this.orders, order });
    return new Promise((resolve) => this.waiting.set(this.orders, resolve as (result?: unknown) => void));
  }

  end(): void {
    this.isAlive = false;
    for (const id of this.waiting.keys()) this.settle(id);
    clearTimeout(this.idling);
    void this.worker.terminate();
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
