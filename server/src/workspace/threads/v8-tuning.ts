import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Where memory is plentiful V8 lets garbage grow to several times the live heap, and an editor has other uses for it. */
const USUAL_GROWTH_PERCENT = 20;
const BULK_GROWTH_PERCENT = 100;

let isTuned = false;

const growBy = (percent: number) => setFlagsFromString(`--heap-growing-percent=${percent}`);

/** For the whole process, so only its entry point asks. */
export function tuneV8(): void {
  isTuned = true;
  growBy(USUAL_GROWTH_PERCENT);
  // A tree outlives many collections, but not its plugin's reading: born old, it would keep young garbage alive.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // The evaluator is large and recursive: inlining all of it takes the compiler more time than it saves.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}

/** Bulk work fills the heap, where frequent collections would find little to free. */
export async function withRoomFor<Result>(isBulk: boolean, work: () => Promise<Result>): Promise<Result> {
  if (!isBulk || !isTuned) return work();
  growBy(BULK_GROWTH_PERCENT);
  try {
    return await work();
  } finally {
    growBy(USUAL_GROWTH_PERCENT);
  }
}

/** V8 collects when it allocates, so a thread that falls idle would keep all of its garbage. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
