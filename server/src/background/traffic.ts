import { setTimeout as sleep } from 'node:timers/promises';

/** Requests come in bursts, and each takes several turns of the event loop. */
const LULL_MS = 60;
const LONGEST_WAIT_MS = 2000;

/** Lets background work stand aside while the client is asking for things. */
export class Traffic {
  private unanswered = 0;
  private lastAnswer = -Infinity;

  /** Returns the function to call once it is answered. One that waits for the engine needs the processor too. */
  noteRequest(): () => void {
    this.unanswered++;
    return () => {
      this.unanswered--;
      this.lastAnswer = performance.now();
    };
  }

  /** Does not wait for ever, so that a busy client still gets its diagnostics. */
  async lull(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    const isBusy = () => this.unanswered > 0 || performance.now() < this.lastAnswer + LULL_MS;
    while (isBusy() && performance.now() < deadline) await sleep(LULL_MS);
  }
}
