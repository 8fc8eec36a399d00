import { Call, callValue, either, Frame, NULL, unknown, type Value } from '../../php';
import type { Circumstances, Moment } from './circumstances';
import type { Listener } from './hook-table';
import type { Run } from './run';
import { callSharedFilter, sharedFiltersFor } from './shared-filters';

/** For one callback, with all that it calls. The largest plugins need a third of it. */
export const STEPS_OF_A_CALLBACK = 1_000_000;
const MAX_NESTED_FIRINGS = 2;

export const calledListeners = (): Set<Listener> => new Set();

/** Calls one callback, under its own hook and priority. */
export function callListener(run: Run, listener: Listener, args: readonly Value[], steps = STEPS_OF_A_CALLBACK): Value {
  const { machine, hooks } = run;
  const { hook, priority, cause, addedUnder } = listener;
  const { timing: outer, moment, dormant, awaits } = run.circumstances;
  const isOutermost = hooks.running.length === 0 && outer.kind !== 'load';
  const during = isOutermost ? hook : outer.kind === 'hook' ? outer.during : 'load';
  const isActivation = outer.kind === 'activation' || outer.kind === 'deactivation';
  const circumstances: Circumstances = {
    timing: isActivation ? outer : { kind: 'hook', hook, priority, during },
    moment: isOutermost ? { phase: moment.phase, priority } : moment,
    dormant: dormant ?? addedUnder.dormant,
    awaits: awaits ?? addedUnder.awaits,
  };
  // The frame that added it has ended, so paths that fork here need one of their own.
  const frame = new Frame(machine, cause.file, cause.frame.scope);
  const caller = new Call(cause.resolved, cause.given, cause.node, frame, false);
  let result: Value = unknown('a callback that could not be followed to its end');
  const call = () => void (result = callValue(listener.callback, args.slice(0, listener.acceptedArguments), caller));
  run.note(calledListeners).add(listener);
  hooks.running.push(hook);
  run.under(circumstances, () =>
    run.attempt(
      steps,
      () => cause.location,
      () => {
        if (listener.conditional) machine.guards++;
        // What it does to variables is taken as done, or all that builds on it would be in doubt twice over.
        if (listener.doubtful && machine.certain) machine.doubts++;
        call();
      },
      isOutermost ? Infinity : machine.stepsLeft,
    ),
  );
  hooks.running.pop();
  return result;
}

function isTooDeep({ hooks }: Run, hook: string): boolean {
  return hooks.running.filter((name) => name === hook).length >= MAX_NESTED_FIRINGS;
}

export const firstFirings = (): Map<string, Moment> => new Map();

export function doAction(run: Run, hook: string, args: readonly Value[]): void {
  run.hooks.noteFiring(hook);
  const firings = run.note(firstFirings);
  if (run.machine.certain && !firings.has(hook)) run.machine.put(firings, hook, run.circumstances.moment);
  if (isTooDeep(run, hook)) return;
  for (const listener of run.hooks.inOrder(hook)) callListener(run, listener, args);
}

/** After a callback that cannot be followed, the value as it was stays one of the possibilities. */
export function applyFilters(run: Run, hook: string, [first = NULL, ...others]: readonly Value[]): Value {
  let value = first;
  if (isTooDeep(run, hook)) return value;
  const sharedFilters = sharedFiltersFor(run, hook);
  const callSharedBefore = (priority: number) => {
    while (sharedFilters[0] && sharedFilters[0].priority < priority)
      value = callSharedFilter(run, sharedFilters.shift()!, [value, ...others], run.cause!);
  };
  for (const listener of run.hooks.inOrder(hook)) {
    if (listener.addedUnder.dormant) continue;
    callSharedBefore(listener.priority);
    const result = callListener(run, listener, [value, ...others]);
    value = listener.doubtful || (result.kind === 'unknown' && !result.options) ? either(value, result) : result;
  }
  callSharedBefore(Infinity);
  return value;
}
