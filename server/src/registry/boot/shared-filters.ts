import {
  type Call,
  callableTarget,
  callValue,
  type DeclaredFunction,
  needsReceiver,
  PhpArray,
  type PhpClass,
  runFunction,
  str,
  textOf,
  typicalObject,
  unknown,
  type Value,
} from '../../php';
import type { Location } from '../../text/location';
import type { Listener } from './hook-table';
import { isRuleFilter } from './lifecycle';
import type { Run } from './run';
import { traceOf } from './trace';

/** A filter that one plugin or theme adds, in a form that the run of another can call. Plain data. */
export interface SharedFilter {
  readonly hook: string;
  readonly priority: number;
  readonly acceptedArguments: number;
  /** A function's name, a class and a method, or the keyword of a closure. */
  readonly callback: string | readonly [string, string] | Location;
}

/** The filters that others offer to a run, and by each hook that it looked for among them, what it found as JSON. */
export const sharingOf = (): { offered: readonly SharedFilter[]; readonly read: Map<string, string> } => ({
  offered: [],
  read: new Map(),
});

const SHAPES_A_REGISTRATION =
  /slug|rewrite|permalink|shortcode|post_type|taxonom|endpoint|query_var|_base$|_rule|nav_menus/;
const STEPS = 2_000;

function portable(callback: Value): SharedFilter['callback'] | undefined {
  if (callback.kind === 'closure') return callback.target.function?.location;
  if (callback.kind !== 'array') return textOf(callback);
  const [owner, method] = [callback.get(0), textOf(callback.get(1))];
  const className = owner?.kind === 'object' ? owner.className : textOf(owner);
  return className && method ? [className, method] : undefined;
}

/** The certain callbacks of the filters whose names suggest that they shape what is registered. */
export function filtersToShare({ hooks }: Run): SharedFilter[] {
  const isOffered = (hook: string) => SHAPES_A_REGISTRATION.test(hook) && !isRuleFilter(hook) && hook !== 'query_vars';
  const shareable = ({ hook, priority, acceptedArguments, callback, doubtful, addedUnder }: Listener) => {
    const described = doubtful || addedUnder.dormant || addedUnder.quiet ? undefined : portable(callback);
    return described ? { hook, priority, acceptedArguments, callback: described } : [];
  };
  return [...hooks.listeners].flatMap(([hook, listeners]) => (isOffered(hook) ? listeners.flatMap(shareable) : []));
}

export function sharedFiltersOn(hook: string, sharedFilters: readonly SharedFilter[]): SharedFilter[] {
  return sharedFilters.filter((filter) => filter.hook === hook).sort((a, b) => a.priority - b.priority);
}

/** The shared filters of a hook, noting that the run depends on them. */
export function sharedFiltersFor(run: Run, hook: string): SharedFilter[] {
  if (!run.machine.loadsFiles || !SHAPES_A_REGISTRATION.test(hook)) return [];
  const { offered, read } = run.note(sharingOf);
  const sharedFilters = sharedFiltersOn(hook, offered);
  read.set(hook, JSON.stringify(sharedFilters));
  return sharedFilters;
}

/** A shared filter runs without the state of its own plugin. Unless its result is known all the same, it is left out. */
export function callSharedFilter(run: Run, filter: SharedFilter, args: readonly Value[], cause: Call): Value {
  const [unchanged] = args as [Value];
  let result = unchanged;
  run.silently(() =>
    run.attempt(
      STEPS,
      undefined,
      () => (result = resultOf(run, filter, args.slice(0, filter.acceptedArguments), cause)),
    ),
  );
  return unknownsIn(result) > unknownsIn(unchanged) ? unchanged : result;
}

function resultOf(run: Run, { callback }: SharedFilter, values: readonly Value[], cause: Call): Value {
  const { machine } = run;
  if (typeof callback === 'string') return callValue(str(callback), values, cause);
  let declared: DeclaredFunction | undefined;
  let calledClass: PhpClass | undefined;
  if ('uri' in callback) {
    const file = machine.symbols.file(callback.uri);
    declared = file && machine.symbols.functionOn(file.pathAt(file.offsetAt(callback.range.start)), file);
    calledClass = declared?.owner;
  } else ({ function: declared, calledClass } = callableTarget(PhpArray.list(callback.map(str)), cause.frame));
  if (!declared) return unknown('a callback that is gone');
  for (let type = calledClass; type; type = type.parent) run.note(traceOf).searched.add(type.file.uri);
  const receiver = calledClass && needsReceiver(declared) ? typicalObject(calledClass, machine) : undefined;
  return runFunction(declared, machine, { given: { values }, receiver, calledClass });
}

function unknownsIn(value: Value, depth = 0): number {
  if (value.kind !== 'array') return Number(value.kind === 'unknown');
  return depth > 2
    ? 0
    : value.values().reduce((count, item) => count + unknownsIn(item, depth + 1), Number(!value.exact));
}
