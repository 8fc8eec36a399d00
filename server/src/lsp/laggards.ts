import type { Check } from '../checks/check';
import type { Problem } from '../checks/run';

const SLOW_MS = 8;
/** Any check is slow once, while code is compiled and caches fill. */
const SLOW_RUNS = 2;

/** Learns which checks take long to find nothing in one file, so that the others need not wait for them. */
export class Laggards {
  private readonly streaks = new Map<Check, number>();

  has(check: Check): boolean {
    return (this.streaks.get(check) ?? 0) >= SLOW_RUNS;
  }

  watch(check: Check, run: () => Problem[]): Problem[] {
    const start = performance.now();
    const problems = run();
    const lags = problems.length === 0 && performance.now() - start > SLOW_MS;
    this.streaks.set(check, lags ? (this.streaks.get(check) ?? 0) + 1 : 0);
    return problems;
  }
}
