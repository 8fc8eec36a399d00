import { setTimeout as sleep } from 'node:timers/promises';

/** Requests come in bursts, and each takes several turns of the event loop. */
const LULL_MS = 60;
const LONGEST_WAIT_MS = 2000;

/** Lets background work stand aside while the client is asking for things. */
export class Traffic {
  private lastRequest = -Infinity;

  noteRequest(): void {
    this.lastRequest = performance.now();
  }

  /** Does not wait for ever, so that a busy client still gets its diagnostics. */
  async lull(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    while (performance.now() < Math.min(deadline, this.lastRequest + LULL_MS)) await sleep(LULL_MS);
  }
}
