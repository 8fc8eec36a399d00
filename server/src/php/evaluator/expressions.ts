import type { ArrayNode, Assignment, Binary, Expression, Index } from '../syntax/ast';
import { PhpArray } from '../values/array';
import { not, anyOf, toArray, truthOf } from '../values/convert';
import { identical } from '../values/compare';
import { EMPTY_STRING, PhpString } from '../values/string';
import { bool, float, int, NULL, unknown, type Value } from '../values/value';
import { callImplicitly, callMethod, evaluateCall, makeClosure } from './calls';
import {
  classConstant,
  classNameConstant,
  isInstance,
  resolveClass,
  resolveClassName,
  staticPropertyPlace,
} from './classes';
import { coalesce, evaluateLogical, evaluateMatch, evaluateTernary, isLogical } from './conditionals';
import { constantValue } from './constants';
import type { Frame } from './frame';
import { include } from './includes';
import { Thrown } from './machine';
import { operate } from './operators';
import { assignReference, assignTo, elementOf, isGlobalsEntry, nameOf, placeOf, variablePlace } from './places';
import { propertyOf } from './properties';
import { Cell, type Place, share } from './store';
import { applyUnary, printable } from './unary';

export function evaluate(node: Expression, frame: Frame): Value {
  return share(inspect(node, frame, false)) ?? NULL;
}

export function evaluateOr(node: Expression | undefined, frame: Frame, otherwise: Value): Value {
  return node ? evaluate(node, frame) : otherwise;
}

/** The value, for a caller that will not keep it. With `quietly`, as `isset` reads it. */
export function inspect(node: Expression, frame: Frame, quietly: boolean): Value | undefined {
  const value = compute(node, frame, quietly);
  frame.machine.observer.value?.(node, value ?? NULL, frame.file);
  return value;
}

function compute(node: Expression, frame: Frame, quietly: boolean): Value | undefined {
  switch (node.kind) {
    case 'string':
      return new PhpString(node.value, frame.file, node);
    case 'variable':
      return node.name === 'this' && frame.receiver ? frame.receiver : read(variablePlace(node, frame), frame);
    case 'call':
    case 'methodCall':
    case 'staticCall':
    case 'new':
      return evaluateCall(node, frame);
    case 'array':
      return arrayOf(node, frame);
    case 'index':
      return index(node, frame, quietly);
    case 'property':
      return propertyOf(inspect(node.object, frame, quietly) ?? NULL, nameOf(node.name, frame), frame, quietly);
    case 'staticProperty':
      return read(staticPropertyPlace(node, frame), frame);
    case 'number':
      return node.float ? float(node.value) : int(node.value);
    case 'constant':
      return constantValue(node.name, frame);
    case 'classConstant':
      if (node.name === 'class') return classNameConstant(node.class, frame);
      return classConstant(resolveClass(node.class, frame), nameOf(node.name, frame), frame.machine);
    case 'template':
      return interpolated(node.parts, frame);
    case 'assign':
      return assign(node, frame);
    case 'binary':
      return evaluateBinary(node, frame);
    case 'unary':
      if (node.operator === 'empty') return bool(not(truthOf(inspect(node.operand, frame, true) ?? NULL)));
      return applyUnary(node.operator, evaluate(node.operand, frame), frame);
    case 'update': {
      const place = placeOf(node.target, frame);
      const before = place.get() ?? NULL;
      const after = before.kind === 'string' ? unknown('a counted string') : operate(node.operator[0]!, before, int(1));
      place.set(after, frame.machine.store);
      return node.prefix ? after : before;
    }
    case 'ternary':
      return evaluateTernary(node, frame);
    case 'match':
      return evaluateMatch(node, frame);
    case 'isset':
      return areSet(node.values, frame);
    case 'instanceof': {
      const value = evaluate(node.value, frame);
      const className = resolveClassName(node.class, frame);
      return bool(className === undefined ? undefined : isInstance(value, className));
    }
    case 'closure':
      return makeClosure(node.function, frame);
    case 'include':
      return include(node, frame);
    case 'yield':
      return yieldValue(node, frame);
    case 'exit':
      evaluateOr(node.value, frame, NULL);
      frame.machine.observer.exit?.(node, frame.file);
      throw new Thrown();
    case 'missing':
      return unknown('code that is not finished');
  }
}

// A closure inside `compute` would cost every evaluation a scope on the heap.
function interpolated(parts: readonly Expression[], frame: Frame): Value {
  return parts.reduce<Value>((text, part) => binary('.', text, evaluate(part, frame), frame), EMPTY_STRING);
}

function areSet(values: readonly Expression[], frame: Frame): Value {
  return bool(not(anyOf(values.map((value) => identical(inspect(value, frame, true) ?? NULL, NULL)))));
}

function read(place: Place, { machine }: Frame): Value | undefined {
  if (place instanceof Cell && place.assumed) machine.assumptions++;
  return place.peek();
}

function evaluateBinary(node: Binary, frame: Frame): Value {
  const { left, operator, right } = node;
  if (isLogical(operator)) return evaluateLogical(node, frame);
  const a = evaluate(left, frame);
  const b = evaluate(right, frame);
  if (operator === '|>') return callImplicitly(b, [a], node, frame);
  return operator === '' ? unknown('syntax that is unfinished or not known') : binary(operator, a, b, frame);
}

function binary(operator: string, a: Value, b: Value, frame: Frame): Value {
  return operator === '.' ? operate('.', printable(a, frame), printable(b, frame)) : operate(operator, a, b);
}

function arrayOf({ items }: ArrayNode, frame: Frame): PhpArray {
  const array = new PhpArray();
  frame.machine.step(items.length >> 3);
  for (const { key, value, spread } of items) {
    if (key) array.set(evaluate(key, frame), evaluate(value, frame));
    else if (!spread) array.push(evaluate(value, frame));
    else {
      const inner = toArray(evaluate(value, frame));
      for (const entry of inner.entries()) array.append(entry);
      array.rest ??= inner.rest;
    }
  }
  return array;
}

function index(node: Index, frame: Frame, quietly: boolean): Value | undefined {
  if (isGlobalsEntry(node)) return read(placeOf(node, frame), frame);
  const base = inspect(node.base, frame, quietly) ?? NULL;
  const key = evaluateOr(node.index, frame, NULL);
  frame.machine.observer.index?.(base, key, node, frame.file);
  if (base.kind !== 'object') return elementOf(base, key);
  if (quietly && truthOf(callMethod(base, 'offsetExists', [key], frame)) === false) return undefined;
  return callMethod(base, 'offsetGet', [key], frame);
}

function assign(node: Assignment, frame: Frame): Value {
  const { target, operator, value: source } = node;
  if (operator === '=') return assignPlainly(node, frame, frame.machine.assumptions);
  if (operator === '=&') return assignReference(target, source, frame);
  if (operator === '??=') return assignIfNull(node, frame);
  const operand = evaluate(source, frame);
  const place = placeOf(target, frame);
  const result = binary(operator.slice(0, -1), place.get() ?? NULL, operand, frame);
  place.set(result, frame.machine.store);
  return result;
}

/** `assumptions` is their count when the assignment began. */
function assignPlainly({ target, value: source }: Assignment, frame: Frame, assumptions: number): Value {
  const value = evaluate(source, frame);
  assignTo(target, value, frame, frame.machine.assumptions > assumptions);
  return value;
}

function assignIfNull(node: Assignment, frame: Frame): Value {
  const { assumptions } = frame.machine;
  return coalesce(node.target, () => assignPlainly(node, frame, assumptions), frame);
}

function yieldValue({ key, value, from }: Extract<Expression, { kind: 'yield' }>, frame: Frame): Value {
  const yielded = (frame.yielded ??= new PhpArray());
  const maybe = frame.machine.doubts > (frame.machine.stack.at(-1)?.doubts ?? 0);
  const name = key && evaluate(key, frame);
  const item = evaluateOr(value, frame, NULL);
  if (from) {
    for (const entry of toArray(item).entries()) yielded.append({ ...entry, maybe: maybe || entry.maybe });
    yielded.rest ??= toArray(item).rest;
  } else yielded.set(name ?? yielded.nextKey, item, maybe);
  return unknown('a value sent to a generator');
}
