import { compare, identical, looselyEqual } from '../values/compare';
import { integerOf, not, toArray, toNumber, toText, truthOf } from '../values/convert';
import { mapOptions } from '../values/merge';
import { concatenated } from '../values/string';
import { bool, float, int, unknownFrom, type Value } from '../values/value';

type Operation = (a: Value, b: Value) => Value | undefined;

const ordering =
  (holds: (order: number) => boolean): Operation =>
  (a, b) => {
    const order = compare(a, b);
    return bool(order === undefined ? undefined : holds(order));
  };

/** The result is an int when both operands are and it is whole. */
const arithmetic =
  (compute: (a: number, b: number) => number): Operation =>
  (a, b) => {
    const [left, right] = [toNumber(a), toNumber(b)];
    const result = left && right ? compute(left.value, right.value) : NaN;
    if (!Number.isFinite(result)) return undefined;
    return left!.kind === 'int' && right!.kind === 'int' && Number.isInteger(result) ? int(result) : float(result);
  };

const integral =
  (compute: (a: bigint, b: bigint) => bigint | undefined): Operation =>
  (a, b) => {
    const [left, right] = [integerOf(a), integerOf(b)];
    if (!Number.isSafeInteger(left) || !Number.isSafeInteger(right)) return undefined;
    const result = compute(BigInt(left!), BigInt(right!));
    return result === undefined ? undefined : int(Number(BigInt.asIntN(64, result)));
  };

/** On two strings these work byte by byte, which is not followed. */
const bitwise = (compute: (a: bigint, b: bigint) => bigint): Operation => {
  const onIntegers = integral(compute);
  return (a, b) => (a.kind === 'string' && b.kind === 'string' ? undefined : onIntegers(a, b));
};

const sum = arithmetic((a, b) => a + b);

function union(a: Value, b: Value): Value {
  const result = toArray(a).copy();
  const other = toArray(b);
  for (const { key, value, maybe } of other.entries()) if (!result.entry(key)) result.set(key, value, maybe);
  result.rest ??= other.rest;
  return result;
}

const OPERATIONS: Readonly<Record<string, Operation>> = {
  '.': (a, b) => concatenated(toText(a), toText(b)),
  '===': (a, b) => bool(identical(a, b)),
  '!==': (a, b) => bool(not(identical(a, b))),
  '==': (a, b) => bool(looselyEqual(a, b)),
  '!=': (a, b) => bool(not(looselyEqual(a, b))),
  '<>': (a, b) => bool(not(looselyEqual(a, b))),
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
  '<=>': (a, b) => {
    const order = compare(a, b);
    return order === undefined ? undefined : int(order);
  },
  xor: (a, b) => (truthOf(a) === undefined || truthOf(b) === undefined ? undefined : bool(truthOf(a) !== truthOf(b))),
  '+': (a, b) => (a.kind === 'array' || b.kind === 'array' ? union(a, b) : sum(a, b)),
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => a / b),
  '**': arithmetic((a, b) => a ** b),
  '%': integral((a, b) => (b === 0n ? undefined : a % b)),
  '<<': integral((a, b) => (b < 0n || b > 63n ? undefined : a << b)),
  '>>': integral((a, b) => (b < 0n ? undefined : a >> b)),
  '&': bitwise((a, b) => a & b),
  '|': bitwise((a, b) => a | b),
  '^': bitwise((a, b) => a ^ b),
};

export function operate(operator: string, a: Value, b: Value): Value {
  return spreads(a) || spreads(b)
    ? operateOnEach(operator, a, b)
    : (OPERATIONS[operator]?.(a, b) ?? unknownFrom([a, b]));
}

function operateOnEach(operator: string, a: Value, b: Value): Value {
  return spreads(a)
    ? mapOptions(a, (left) => operate(operator, left, b))
    : mapOptions(b, (right) => operate(operator, a, right));
}

/** Whether it is one of several known values. */
function spreads(value: Value): boolean {
  return (
    value.kind === 'unknown' && value.options !== undefined && value.options.every(({ kind }) => kind !== 'unknown')
  );
}
