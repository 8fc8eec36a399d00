import type { Check } from '../checks/check';
import type { Problem } from '../checks/run';
import type { SourceFile } from '../project/project';
import { editBetween, moved } from '../text/edit';

const SLOW_MS = 8;
/** Any check is slow once, while code is compiled and caches fill. */
const SLOW_RUNS = 2;

/** Learns which checks take long on one file, so that the others need not wait for them. */
export class Laggards {
  private readonly runs = new Map<Check, { readonly streak: number; readonly problems: readonly Problem[] }>();

  constructor(private file: SourceFile) {}

  /** Each with what it last found, moved to where that is in this version. */
  in(file: SourceFile): Map<Check, readonly Problem[]> {
    const slow = [...this.runs].filter(([, { streak }]) => streak >= SLOW_RUNS);
    for (const [check, { streak, problems }] of slow) {
      if (problems.length === 0 || file === this.file) continue;
      const located = problems.map(({ range, ...problem }) => ({ problem, location: { uri: file.uri, range } }));
      const shifted = moved(located, editBetween(this.file, file));
      this.runs.set(check, {
        streak,
        problems: shifted.map(({ problem, location }) => ({ ...problem, range: location.range })),
      });
    }
    this.file = file;
    return new Map(slow.map(([check]) => [check, this.runs.get(check)!.problems]));
  }

  watch(check: Check, run: () => Problem[]): Problem[] {
    const start = performance.now();
    const problems = run();
    const streak = performance.now() - start > SLOW_MS ? (this.runs.get(check)?.streak ?? 0) + 1 : 0;
    this.runs.set(check, { streak, problems });
    return problems;
  }
}
