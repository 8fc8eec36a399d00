import { alternativesOf, PhpArray, str, textOf, toText, type Value } from '../../php';
import type { QueryVars } from '../../rewrite/setup';
import { callListener } from '../boot/firing';
import type { Listener } from '../boot/hook-table';
import type { Run } from '../boot/run';
import { STEPS_OF_A_REQUEST_FILTER } from '../recognisers/query-vars';

/** A callback of `request` that does nothing that can be told unless one of a few vars is set. Plain data. */
export interface RequestSummary {
  readonly wakingVars: readonly string[];
  /** False when it may do something that cannot be told. */
  readonly complete: boolean;
}

const BLIND_FUNCTIONS = new Set(['is_array', 'apply_filters', 'do_action']);

/** Gives the callback no vars, then one that stands for any others, and watches which it asks for. */
export function requestSummaryOf(run: Run, listener: Listener): RequestSummary | undefined {
  if (listener.doubtful) return { wakingVars: [], complete: false };
  const { machine } = run;
  const { observer } = machine;
  const other = str('any other var');
  const inputs = [new PhpArray(), new PhpArray().set(other, other)];
  const isInput = (value: Value | undefined) =>
    !!value && alternativesOf(value).some((one) => one.kind === 'array' && (one === inputs[0] || one.entry(other)));
  const wakingVars = new Set<string>();
  let looks = false;
  const ask = (key: Value | undefined) => {
    const name = key && textOf(toText(key));
    if (name === undefined) looks = true;
    else wakingVars.add(name);
  };
  machine.observer = {
    ...observer,
    value: (_node, value) => (looks ||= value === other),
    index: (base, key) => isInput(base) && ask(key),
    unset: (base) => (looks ||= isInput(base)),
    call: ({ name, target, args }) => {
      if (name === 'array_key_exists' && isInput(args[1])) ask(args[0]);
      else looks ||= !target && !BLIND_FUNCTIONS.has(name) && args.some(isInput);
    },
  };
  try {
    const results = inputs.map((input) =>
      run.silently(() => callListener(run, listener, [input], STEPS_OF_A_REQUEST_FILTER)),
    );
    const isUntouched = results.every((result, at) => result === inputs[at]);
    const isUntold = results.every(({ kind }) => kind === 'unknown');
    return !looks && (isUntouched || isUntold) ? { wakingVars: [...wakingVars], complete: isUntouched } : undefined;
  } finally {
    machine.observer = observer;
  }
}

export function passesUntouched({ wakingVars }: RequestSummary, vars: QueryVars): boolean {
  return !wakingVars.some((name) => Object.hasOwn(vars, name));
}
