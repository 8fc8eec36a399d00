/** Work that ends sooner is not worth a flicker. */
const SHOW_AFTER_MS = 1000;
const EVERY_MS = 200;

/** Hears what the engine is doing, and then nothing when it is done. */
export type ProgressListener = (doing: string | undefined) => void;

/** Tells of the engine's long work, at a pace that can be read. */
export class Progress {
  private readonly listeners = new Set<ProgressListener>();
  private timer?: NodeJS.Timeout;
  private doing = '';
  private told?: string;

  /** Returns a function that ends the listening. */
  listen(listener: ProgressListener): () => void {
    this.listeners.add(listener);
    if (this.told !== undefined) listener(this.told);
    return () => void this.listeners.delete(listener);
  }

  report(doing: string): void {
    this.doing = doing;
    this.timer ??= setTimeout(
      () => {
        this.timer = undefined;
        this.tell(this.doing);
      },
      this.told === undefined ? SHOW_AFTER_MS : EVERY_MS,
    );
  }

  done(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.tell(undefined);
  }

  private tell(doing: string | undefined): void {
    if (doing === this.told) return;
    this.told = doing;
    for (const listener of this.listeners) listener(doing);
  }
}
