import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 8;

/** Lets long synchronous work give way to requests: `if (pacer.due) await pacer.rest()`. */
export class Pacer {
  private since = performance.now();

  get due(): boolean {
    return performance.now() - this.since > SLICE_MS;
  }

  /** `longer` may draw the rest out. */
  async rest(longer?: () => Promise<void>): Promise<void> {
    await setImmediate();
    await longer?.();
    this.since = performance.now();
  }
}
