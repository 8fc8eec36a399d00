import type { Assignment, Helper } from '../registry/reader';
import type { SavedReading } from '../registry/reading/reading';
import { Pacer } from '../text/pacer';
import { type FileNews, HelperThread } from './helper';
import { HAS_SPARE_CORES } from './v8-tuning';

const NEWS_AT_ONCE = 1000;

interface Files {
  uris(): Iterable<string>;
  newsOf(uri: string): FileNews;
}

/** Reads plugins on a helper thread, which is told of the files before each. */
export class SideReader implements Helper {
  readonly hasOwnCore = HAS_SPARE_CORES;
  private running?: HelperThread;
  /** The files that changed since the thread last heard. Undefined while it has heard of none. */
  private untold?: Set<string>;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly script: string,
    private readonly files: Files,
  ) {}

  /** Started if need be. */
  get thread(): HelperThread {
    if (!this.running?.isAlive) {
      this.running = new HelperThread(this.script);
      this.untold = undefined;
    }
    return this.running;
  }

  noteChange(uri: string): void {
    this.untold?.add(uri);
  }

  /** One at a time, so that no file changes under a reading that is still being stopped. */
  read(assignment: Assignment, signal?: AbortSignal): Promise<SavedReading | undefined> {
    const result = this.queue.then(() => this.send(assignment, signal));
    this.queue = result.catch(() => undefined);
    return result;
  }

  dispose(): void {
    this.running?.end();
  }

  private async send({ environment, ...rest }: Assignment, signal?: AbortSignal): Promise<SavedReading | undefined> {
    if (signal?.aborted) return undefined;
    const { thread } = this;
    await this.tellNews(thread);
    if (signal?.aborted) return undefined;
    const { layout, options } = environment;
    const stop = () => thread.tell({ kind: 'stop' });
    signal?.addEventListener('abort', stop);
    const assignment = { ...rest, options, layout: { units: layout.units, core: layout.core } };
    return thread.ask({ kind: 'read', assignment }).finally(() => signal?.removeEventListener('abort', stop));
  }

  private async tellNews(thread: HelperThread): Promise<void> {
    const uris = [...(this.untold ?? this.files.uris())];
    const pacer = new Pacer();
    this.untold = new Set();
    for (let at = 0; at < uris.length; at += NEWS_AT_ONCE) {
      thread.tell({ kind: 'learn', news: uris.slice(at, at + NEWS_AT_ONCE).map((uri) => this.files.newsOf(uri)) });
      if (pacer.due) await pacer.rest();
    }
  }
}
