import { derived } from '../../base/derived';
import { callableTarget, callFromOutside, type DeclaredFunction, isPure, PhpObject, type Value } from '../../php';
import type { FilteredRules, Rule } from '../../rewrite/setup';
import type { Location } from '../../text/location';
import { unsourced } from '../../text/sourced-text';
import { UNPLACED } from '../boot/circumstances';
import type { Listener } from '../boot/hook-table';
import type { Run } from '../boot/run';
import { traceOf } from '../boot/trace';
import { filterRules } from '../recognisers/rule-filters';

/** A rule filter that works on its argument alone, so that it can run without its plugin having started. Plain data. */
export interface Stateless {
  readonly declaration: Location;
  readonly className: string | undefined;
  /** The call that added it. */
  readonly added: Location;
}

const readsSuperglobals = derived(({ node, file }: DeclaredFunction) => /\$(?:GLOBALS|_[A-Z])/.test(file.textOf(node)));

const SAMPLE: Rule = { regex: unsourced('sample/?$'), query: unsourced('index.php?p=1'), queryComplete: true };

/** Undefined as soon as the callback touches anything that starting the plugin may have set. */
function filterPurely(run: Run, listener: Listener, rules: readonly Rule[]): FilteredRules | undefined {
  const { machine } = run;
  const observer = (machine.observer = run.note(traceOf).observer);
  let touches = false;
  const stopIf = (condition: boolean) => {
    if ((touches ||= condition)) machine.stepsLeft = 0;
  };
  machine.observer = {
    ...observer,
    value: (node, value) =>
      stopIf(
        ['property', 'staticProperty', 'include', 'new'].includes(node.kind) ||
          (node.kind === 'constant' && value.kind !== 'bool' && value.kind !== 'null'),
      ),
    enter: (frame) => {
      observer.enter?.(frame);
      stopIf(readsSuperglobals(frame.function!));
    },
    statement: (node) => stopIf(node.kind === 'global' || node.kind === 'static'),
    call: ({ name, target }) => stopIf(!target && !isPure(name)),
  };
  try {
    const { unknowns: _, ...result } = filterRules(run, listener, rules);
    return touches ? undefined : result;
  } finally {
    machine.observer = observer;
  }
}

export function statelessOf(run: Run, listener: Listener): Stateless | undefined {
  const { function: declared, calledClass, captured, magic } = callableTarget(listener.callback, listener.cause.frame);
  if (!declared || magic || captured?.size || listener.doubtful || listener.acceptedArguments < 1) return undefined;
  const isPureOnSample = filterPurely(run, listener, [SAMPLE]) !== undefined;
  return isPureOnSample
    ? { declaration: declared.location, className: calledClass?.name, added: listener.cause.location }
    : undefined;
}

/** `run` has not been started. Undefined when these rules lead the callback to touch state after all. */
export function filterStatelessly(
  run: Run,
  hook: string,
  { declaration, className, added }: Stateless,
  rules: readonly Rule[],
): FilteredRules | undefined {
  const { machine } = run;
  const { symbols } = machine;
  const [file, adder] = [symbols.file(declaration.uri), symbols.file(added.uri)];
  const declared = file && symbols.functionOn(file.pathAt(file.offsetAt(declaration.range.start)), file);
  if (!declared || !adder) return undefined;
  const calledClass = className === undefined ? undefined : symbols.findClass(className, declaration.uri);
  const receiver = calledClass && new PhpObject(calledClass, 0);
  const callback: Value = {
    kind: 'closure',
    target: { name: declared.label, function: declared, receiver, calledClass },
  };
  const cause = callFromOutside(adder, machine, {
    start: adder.offsetAt(added.range.start),
    end: adder.offsetAt(added.range.end),
  });
  const listener = {
    hook,
    callback,
    cause,
    priority: 0,
    acceptedArguments: 1,
    addedUnder: UNPLACED,
    doubtful: false,
    conditional: false,
  };
  return filterPurely(run, listener, rules);
}
