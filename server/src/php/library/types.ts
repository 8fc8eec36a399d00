import { applyUnary, toInteger } from '../evaluator/unary';
import { compare, numericValue } from '../values/compare';
import { agreed, toArray, toNumber } from '../values/convert';
import { mapOptions } from '../values/merge';
import { str } from '../values/string';
import { alternativesOf, bool, float, int, NULL, type Value } from '../values/value';
import { assignArgument, type Natives, onString, sharing, textArgument, unknownResult } from './natives';

const TYPE_NAMES = { null: 'NULL', bool: 'boolean', int: 'integer', float: 'double', closure: 'object' };
const CASTS = new Map(
  Object.entries({
    ...sharing('bool boolean', '(bool)'),
    ...sharing('int integer', '(int)'),
    ...sharing('float double', '(float)'),
    string: '(string)',
    array: '(array)',
    object: '(object)',
    null: '(unset)',
  }),
);
const VERSION_STAGES = ['dev', 'a', 'b', 'rc', '#', 'p'];

/** Undefined for a value of any kind. */
function kindOf(value: Value): Value['kind'] | undefined {
  return value.kind !== 'unknown' ? value.kind : value.parts && 'string';
}

const isOneOf =
  (...kinds: Value['kind'][]): Natives[string] =>
  (call) =>
    bool(
      agreed(alternativesOf(call.argument(0) ?? NULL), (option) => kindOf(option) && kinds.includes(kindOf(option)!)),
    );

const casting =
  (operator: string): Natives[string] =>
  (call) =>
    applyUnary(operator, call.argument(0) ?? NULL, call.frame);

const extreme =
  (sign: number): Natives[string] =>
  (call) => {
    const array = call.args.length === 1 ? toArray(call.args[0]!) : undefined;
    const values = array?.exact === false ? [] : (array?.values() ?? call.args);
    let best = values[0];
    for (const other of values.slice(1)) {
      const order = best && compare(other, best);
      best = order === undefined ? undefined : order === sign ? other : best;
    }
    return best ?? unknownResult(call);
  };

const numeric =
  (compute: (value: number) => number, kind?: typeof float): Natives[string] =>
  (call) => {
    const number = call.args.length === 1 ? toNumber(call.argument(0)) : undefined;
    return number ? (kind ?? (number.kind === 'int' ? int : float))(compute(number.value)) : unknownResult(call);
  };

function compareVersions(a: string, b: string): number {
  if (!a || !b) return Math.sign(a.length - b.length);
  const [left = [], right = []] = [a, b].map((version) => version.toLowerCase().match(/\d+|[a-z]+/g) ?? undefined);
  const isNumber = (part: string | undefined) => /^\d/.test(part ?? '');
  const rank = (part = '#') => VERSION_STAGES.findIndex((stage) => (isNumber(part) ? '#' : part).startsWith(stage));
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const [mine, theirs] = [left[at], right[at]];
    const isEnd = mine === undefined || theirs === undefined;
    if (isEnd && isNumber(mine ?? theirs)) return mine ? 1 : -1;
    const order = isNumber(mine) && isNumber(theirs) ? Number(mine) - Number(theirs) : rank(mine) - rank(theirs);
    if (order !== 0) return Math.sign(order);
  }
  return 0;
}

const VERSION_TESTS = ['< lt <= le != <> ne', '<= le == eq >= ge', '> gt >= ge != <> ne'].map((list) =>
  list.split(' '),
);

export const TYPE_FUNCTIONS: Natives = {
  is_null: isOneOf('null'),
  is_bool: isOneOf('bool'),
  ...sharing('is_int is_integer', isOneOf('int')),
  is_float: isOneOf('float'),
  is_string: isOneOf('string'),
  ...sharing('is_array is_iterable is_countable', isOneOf('array')),
  is_object: isOneOf('object', 'closure'),
  is_scalar: isOneOf('bool', 'int', 'float', 'string'),
  is_numeric: ({ args: [value = NULL] }) =>
    bool(value.kind === 'unknown' ? undefined : numericValue(value) !== undefined),
  gettype: (call) => {
    const kind = kindOf(call.argument(0) ?? NULL);
    return kind
      ? str({ ...TYPE_NAMES, string: kind, array: kind, object: kind, unknown: kind }[kind])
      : unknownResult(call);
  },
  intval: (call) => (call.args.length === 1 ? mapOptions(call.args[0]!, toInteger) : unknownResult(call)),
  floatval: casting('(float)'),
  strval: casting('(string)'),
  boolval: casting('(bool)'),
  settype: (call) => {
    const cast = CASTS.get(textArgument(call, 1)?.toLowerCase() ?? '');
    assignArgument(call, 0, cast ? applyUnary(cast, call.argument(0) ?? NULL, call.frame) : unknownResult(call));
    return bool(true);
  },
  min: extreme(-1),
  max: extreme(1),
  abs: numeric(Math.abs),
  floor: numeric(Math.floor, float),
  ceil: numeric(Math.ceil, float),
  version_compare: onString(({ text }, call) => {
    const other = textArgument(call, 1);
    const operator = textArgument(call, 2, '');
    if (other === undefined || operator === undefined) return undefined;
    const order = compareVersions(text, other);
    return operator ? bool(VERSION_TESTS[order + 1]!.includes(operator)) : int(order);
  }),
  filter_var: (call) => {
    const [value = NULL, filter] = call.args;
    const isBooleanFilter = filter?.kind === 'int' && filter.value === VALIDATE_BOOLEAN && call.args.length === 2;
    const text = isBooleanFilter && value.kind !== 'array' ? textArgument(call, 0) : undefined;
    return text === undefined ? unknownResult(call) : bool(/^\s*(?:1|true|on|yes)\s*$/i.test(text));
  },
};

export const VALIDATE_BOOLEAN = 258;
