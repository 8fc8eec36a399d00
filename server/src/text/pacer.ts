import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 8;

/** Lets long synchronous work give way to requests: `if (pacer.due) await pacer.rest()`. */
export class Pacer {
  private since = performance.now();

  get due(): boolean {
    return performance.now() - this.since > SLICE_MS;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.since = performance.now();
  }
}
