import { either, widened } from '../values/merge';
import type { Value } from '../values/value';
import type { Frame, Jump } from './frame';
import { type Machine, Thrown } from './machine';

type Path = () => Jump | undefined;

/** A path that throws or exits is taken not to happen: the requests that matter get to their end. */
function follow(machine: Machine, path: Path): Jump | undefined | Thrown {
  const time = machine.store.now;
  const { doubts } = machine;
  try {
    return path();
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    machine.store.releaseAfter(time);
    machine.doubts = doubts;
    return error;
  }
}

/** Runs both sides of a condition that could not be worked out, and leaves the variables as either would. */
export function fork(frame: Frame, first: Path, second: Path, merge = either): Jump | undefined {
  const { machine } = frame;
  const { store } = machine;
  const waiting = frame.waiting.length;
  const before = store.snapshot();
  machine.doubts++;
  const firstEnd = follow(machine, first);
  if (firstEnd instanceof Thrown) {
    frame.waiting.length = waiting;
    store.restore(before);
    machine.doubts--;
    machine.guards++;
    return second();
  }
  const afterFirst = store.snapshot();
  store.restore(before);
  const waitingAfterFirst = frame.waiting.length;
  const secondEnd = follow(machine, second);
  machine.doubts--;
  if (secondEnd instanceof Thrown) {
    frame.waiting.length = waitingAfterFirst;
    store.restore(afterFirst);
    machine.guards++;
    return firstEnd;
  }
  if (firstEnd) {
    frame.waiting.push({ jump: firstEnd, state: afterFirst });
    machine.doubts++;
    return secondEnd;
  }
  if (secondEnd) {
    frame.waiting.push({ jump: secondEnd, state: store.snapshot() });
    machine.doubts++;
    store.restore(afterFirst);
  } else store.join(afterFirst, merge);
  return undefined;
}

/** Runs code that may or may not run. */
export function perhaps(frame: Frame, path: Path): Jump | undefined {
  return fork(frame, path, () => undefined);
}

/** Runs one round for a loop that may have any number of them. */
export function repeatedly(frame: Frame, round: Path): Jump | undefined {
  return fork(frame, round, () => undefined, widened);
}

/** The value of one of two expressions. */
export function forkValue(frame: Frame, first: () => Value, second: () => Value): Value {
  const values: Value[] = [];
  fork(
    frame,
    () => void values.push(first()),
    () => void values.push(second()),
  );
  return values.reduce(either);
}

/**
 * Brings in the paths whose jumps land here, of those that wait from the `from`th on. If the running path's own
 * `end` leads elsewhere, it waits in their stead, or with none to bring in, goes on: that jump is the result.
 */
export function land(
  frame: Frame,
  from: number,
  lands: (jump: Jump) => boolean,
  end: Jump | undefined,
): Jump | undefined {
  const { machine } = frame;
  let away = end && !lands(end) ? end : undefined;
  for (let index = frame.waiting.length - 1; index >= from; index--) {
    const { jump, state } = frame.waiting[index]!;
    if (!lands(jump)) continue;
    frame.waiting.splice(index, 1);
    if (away) {
      frame.waiting.push({ jump: away, state: machine.store.snapshot() });
      machine.store.restore(state);
      away = undefined;
    } else {
      machine.store.join(state);
      machine.doubts--;
    }
  }
  return away;
}
