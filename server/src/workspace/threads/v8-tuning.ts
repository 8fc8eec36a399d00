import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Where memory is plentiful V8 lets garbage grow to several times the live heap, and an editor has other uses for it. */
const USUAL_GROWTH_PERCENT = 20;
const BULK_GROWTH_PERCENT = { least: 60, most: 300 };
const BULK_ROOM_BYTES = 160 * 1024 * 1024;
const MEASURING_MS = 50;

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
  // So do these, for code whose loops are short.
  setFlagsFromString('--no-turbo-inline-array-builtins --no-turbo-loop-peeling --no-turbo-loop-rotation');
}

/** Bulk work fills the heap, where frequent collections would find little to free. A small heap may grow the most. */
export async function withRoomFor<Result>(isBulk: boolean, work: () => Promise<Result>): Promise<Result> {
  if (!isBulk || !isTuned) return work();
  const makeRoom = () => {
    const { least, most } = BULK_GROWTH_PERCENT;
    const fitting = Math.round((100 * BULK_ROOM_BYTES) / getHeapStatistics().used_heap_size);
    growBy(Math.max(least, Math.min(most, fitting)));
  };
  makeRoom();
  const timer = setInterval(makeRoom, MEASURING_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    growBy(USUAL_GROWTH_PERCENT);
  }
}

/** V8 collects when it allocates, so a thread that falls idle would keep all of its garbage. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
