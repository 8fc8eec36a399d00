import type { Assignment, Helper, LentIndex } from '../../registry/reader';
import type { SavedReading } from '../../registry/reading/saved-reading';
import { HelperThread } from './helper';

/** Reads plugins on a helper thread, which is started when there is none. */
export class SideReader implements Helper {
  private thread?: HelperThread;

  constructor(
    private readonly script: string,
    /** The files whose text is not the disk's. */
    private readonly texts: () => ReadonlyMap<string, string>,
  ) {}

  async read(assignment: Assignment, index: LentIndex, signal?: AbortSignal): Promise<SavedReading | undefined> {
    if (signal?.aborted) return undefined;
    const thread = this.thread?.isAlive ? this.thread : (this.thread = new HelperThread(this.script));
    const { environment, units, sharedFilters } = assignment;
    const { layout, options } = environment;
    const stop = () => thread.stopReading();
    signal?.addEventListener('abort', stop);
    thread.lookUp = index.lookUp;
    return thread
      .read({
        layout: { units: layout.units, core: layout.core },
        options,
        units,
        sharedFilters,
        expected: index.expected,
        texts: this.texts(),
      })
      .finally(() => signal?.removeEventListener('abort', stop));
  }

  dispose(): void {
    this.thread?.end();
  }
}
