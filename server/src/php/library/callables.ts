import { perhaps } from '../evaluator/branching';
import type { Arguments, Call } from '../evaluator/call';
import { callTarget, callValue } from '../evaluator/calls';
import { classOfValue } from '../evaluator/classes';
import { nowhere } from '../evaluator/places';
import { callableTarget } from '../evaluator/targets';
import { DeclaredFunction } from '../symbols/php-class';
import { PhpArray } from '../values/array';
import type { Entry } from '../values/slots';
import { toArray, truthOf } from '../values/convert';
import { bool, int, NULL, TRUE, unknown, type Value } from '../values/value';
import { filtered } from './arrays';
import { assignArgument, integerArgument, type Natives, onArray, sharing } from './natives';

const USE_BOTH = 1;
const USE_KEY = 2;

/** An array as the arguments of a call. */
export function spread(list: Value | undefined): Arguments {
  const array = toArray(list ?? NULL);
  return { values: array.values(), rest: array.rest };
}

/** Work on an entry that may be absent may not happen. */
function forEntry({ maybe }: Entry, call: Call, work: () => Value): Value {
  let result: Value = unknown('code that throws or exits');
  if (maybe) perhaps(call.frame, () => void (result = work()));
  return maybe ? result : work();
}

/** The entries, and one more that stands for any that are unknown. */
function entriesToVisit(array: PhpArray): Entry[] {
  return array.rest ? [...array.entries(), { key: array.rest, value: array.rest, maybe: true }] : array.entries();
}

const callbackOf = (call: Call, position: number) => call.argument(position) ?? NULL;

function rebind(closure: Value | undefined, receiver: Value | undefined, scope: Value | undefined, call: Call): Value {
  const declared = closure?.kind === 'closure' ? closure.target.function : undefined;
  if (closure?.kind !== 'closure' || !declared) return closure ?? NULL;
  const type = scope && classOfValue(scope, call.frame);
  const owner = typeof type === 'object' ? type : declared.owner;
  const bound = new DeclaredFunction(declared.node, declared.file, owner);
  return { kind: 'closure', target: { ...closure.target, function: bound, receiver, calledClass: owner } };
}

export const CALLABLE_FUNCTIONS: Natives = {
  ...sharing('call_user_func forward_static_call', (call) =>
    callTarget(callableTarget(callbackOf(call, 0), call.frame), { ...call.given, values: call.args.slice(1) }, call),
  ),
  ...sharing('call_user_func_array forward_static_call_array', (call) =>
    callTarget(callableTarget(callbackOf(call, 0), call.frame), spread(call.argument(1)), call),
  ),
  is_callable: (call) => {
    const value = callbackOf(call, 0);
    if (['null', 'bool', 'int', 'float'].includes(value.kind) || truthOf(value) === false) return bool(false);
    const { function: declared, native, missing } = callableTarget(value, call.frame);
    if (declared || native || !missing) return bool(declared || native ? true : undefined);
    const { library, symbols, seesAll } = call.machine;
    if (missing.what !== 'method' && library.provides(missing.what, missing.name))
      return bool(missing.what === 'function' || undefined);
    // Containers ask this of the name of a class, which no function elsewhere will share.
    const isClassName = missing.what === 'function' && symbols.findClass(missing.name, call.file.uri) !== undefined;
    return bool(missing.what === 'method' || isClassName || seesAll ? false : undefined);
  },
  func_get_args: ({ frame }) => PhpArray.list(frame.args),
  func_num_args: ({ frame }) => int(frame.args.length),
  func_get_arg: (call) => call.frame.args[integerArgument(call, 0) ?? -1] ?? unknown('an argument'),
  array_map: onArray((array, call) => {
    const others = call.args.slice(2).map((other) => toArray(other).values());
    const mapped = entriesToVisit(array).map((entry, at) => ({
      ...entry,
      key: others.length > 0 ? int(at) : entry.key,
      value: forEntry(entry, call, () =>
        callValue(callbackOf(call, 0), [entry.value, ...others.map((other) => other[at] ?? NULL)], call),
      ),
    }));
    return PhpArray.from(mapped.slice(0, array.size), array.rest);
  }, 1),
  array_filter: onArray((array, call) => {
    const callback = callbackOf(call, 1);
    const mode = integerArgument(call, 2, 0);
    return filtered(array, ({ key, value }) => {
      const values = mode === USE_KEY ? [key] : mode === USE_BOTH ? [value, key] : [value];
      return truthOf(callback.kind === 'null' ? value : callValue(callback, values, call));
    });
  }),
  array_reduce: onArray((array, call) =>
    entriesToVisit(array).reduce<Value>(
      (carry, { value }) => callValue(callbackOf(call, 1), [carry, value], call),
      callbackOf(call, 2),
    ),
  ),
  array_walk: onArray((array, call) => {
    const target = callableTarget(callbackOf(call, 1), call.frame);
    const walked = entriesToVisit(array).map((entry) => {
      const place = nowhere(entry.value);
      forEntry(entry, call, () =>
        callTarget(target, { values: [entry.value, entry.key, ...call.args.slice(2)], places: [place] }, call),
      );
      return { ...entry, value: place.get() ?? NULL };
    });
    if (call.argument(0)?.kind === 'array')
      assignArgument(call, 0, PhpArray.from(walked.slice(0, array.size), array.rest));
    return TRUE;
  }),
};

export const CLOSURE_METHODS: Natives = {
  fromCallable: (call) => ({ kind: 'closure', target: callableTarget(callbackOf(call, 0), call.frame) }),
  bind: (call) => rebind(call.argument(0), call.argument(1), call.argument(2), call),
  bindTo: (call) => rebind(call.receiver, call.argument(0), call.argument(1), call),
  call: (call) => callValue(rebind(call.receiver, call.argument(0), call.argument(0), call), call.args.slice(1), call),
  __invoke: (call) => callValue(call.receiver ?? NULL, call.args, call),
};
