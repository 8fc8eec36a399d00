import { DeclaredFunction } from '../symbols/php-class';
import type { CallNode, FunctionNode, Span } from '../syntax/ast';
import { toArray } from '../values/convert';
import type { PhpObject } from '../values/object';
import { NULL, unknown, type Value } from '../values/value';
import { forkValue } from './branching';
import { type Arguments, Call, type Target } from './call';
import { classOfValue, type ClassReference, nameOfClass, newObject, resolveClass } from './classes';
import { evaluate } from './expressions';
import { Frame } from './frame';
import type { Machine } from './machine';
import type { PhpFile } from '../syntax/file';
import { invoke } from './invoke';
import { invokeRationed } from './rationing';
import { nameOf, placeOf } from './places';
import type { Place } from './store';
import { callableTarget, functionTarget, likelyReceiver, methodTarget } from './targets';

export const UNKNOWN_ARGUMENTS: Arguments = { values: [], rest: unknown('an argument') };

const NOWHERE = { start: 0, end: 0 };
const IMPLICIT_CALL: CallNode = {
  kind: 'call',
  ...NOWHERE,
  callee: { kind: 'missing', ...NOWHERE },
  args: [],
  reference: false,
};

/** Stands for whatever calls into a file from outside the workspace. */
export function callFromOutside(file: PhpFile, machine: Machine, where: Span = NOWHERE): Call {
  return new Call(
    { name: '' },
    { values: [] },
    { ...IMPLICIT_CALL, ...where },
    new Frame(machine, file, machine.globals),
    false,
  );
}

export function evaluateCall(node: CallNode, frame: Frame): Value {
  switch (node.kind) {
    case 'call': {
      const { callee } = node;
      const target =
        callee.kind === 'name' ? functionTarget(callee, frame) : callableTarget(evaluate(callee, frame), frame);
      return callWritten(target, node, frame);
    }
    case 'methodCall':
      return callOn(likelyReceiver(evaluate(node.object, frame)), nameOf(node.name, frame), node, frame);
    case 'staticCall':
      return callWritten(staticTarget(node, frame), node, frame);
    case 'new':
      return instantiate(node, frame);
  }
}

function instantiate(node: Extract<CallNode, { kind: 'new' }>, frame: Frame): Value {
  const type = resolveClass(node.class, frame);
  if (type) return construct(type, frame, (target) => callWritten(target, node, frame));
  argumentsOf(node, undefined, frame);
  return unknown('a computed class');
}

function callOn(receiver: Value, method: string | undefined, node: CallNode, frame: Frame): Value {
  if (method === undefined) return callWritten({ name: 'a computed method', receiver }, node, frame);
  const objects = receiver.kind === 'unknown' ? receiver.options?.filter(({ kind }) => kind === 'object') : undefined;
  if (objects?.length) return callOnEach(objects, method, node, frame);
  const type =
    receiver.kind === 'closure' ? 'Closure' : receiver.kind === 'object' ? classOfValue(receiver, frame) : undefined;
  return callWritten(methodTarget(type, method, frame, receiver), node, frame);
}

function callOnEach([first, ...others]: readonly Value[], method: string, node: CallNode, frame: Frame): Value {
  const onFirst = () => callOn(first!, method, node, frame);
  return others.length === 0 ? onFirst() : forkValue(frame, onFirst, () => callOnEach(others, method, node, frame));
}

/** `parent::f()` keeps `$this`, and with `self::` and `static::` it keeps the called class. */
function staticTarget(node: Extract<CallNode, { kind: 'staticCall' }>, frame: Frame): Target {
  const type = resolveClass(node.class, frame);
  const method = nameOf(node.name, frame);
  if (method === undefined) return { name: 'a computed method' };
  const forwards = node.class.kind === 'name' && ['self', 'static', 'parent'].includes(node.class.resolved);
  if (forwards) return methodTarget(type, method, frame, frame.receiver, frame.calledClass);
  const keepsThis =
    type &&
    frame.class?.isA(nameOfClass(type)) &&
    typeof type === 'object' &&
    !type.findMethod(method)?.node.modifiers.includes('static');
  return methodTarget(type, method, frame, keepsThis ? frame.receiver : undefined);
}

/** Makes an object and has `run` call its constructor. A modelled constructor may give another value. */
export function construct(type: ClassReference, frame: Frame, run: (constructor: Target) => Value): Value {
  const object = newObject(type, frame.machine);
  const target = methodTarget(type, '__construct', frame, object);
  const result = run(Object.assign(target, { name: `new ${object.className}`, constructs: true }));
  return target.native && result.kind !== 'null' ? result : object;
}

function callWritten(target: Target, node: CallNode, frame: Frame): Value {
  if (node.reference) return { kind: 'closure', target };
  return perform(new Call(target, argumentsOf(node, target.function, frame), node, frame, true));
}

function argumentsOf(node: CallNode, declared: DeclaredFunction | undefined, frame: Frame): Arguments {
  const { assumptions } = frame.machine;
  // An array that grows by itself takes room for 17, and hooks keep their arguments.
  const values = new Array<Value>(node.args.length);
  let count = 0;
  let named: Map<string, Value> | undefined;
  let places: Place[] | undefined;
  let rest: Value | undefined;
  for (const { name, value: expression, spread } of node.args) {
    if (spread) {
      const array = toArray(evaluate(expression, frame));
      for (const { key, value } of array.entries()) {
        if (key.kind === 'string') (named ??= new Map()).set(key.text, value);
        else values[count++] = value;
      }
      rest ??= array.rest;
    } else if (name) (named ??= new Map()).set(name, evaluate(expression, frame));
    else if (declared?.node.parameters[count]?.byReference) {
      const place = ((places ??= [])[count] = placeOf(expression, frame));
      values[count++] = place.get() ?? NULL;
    } else values[count++] = evaluate(expression, frame);
  }
  if (count < values.length) values.length = count;
  return { values, named, places, rest, assumed: frame.machine.assumptions > assumptions };
}

function perform(call: Call): Value {
  const { machine } = call.frame;
  const { resolved: target, given } = call;
  machine.step();
  const intercepted = machine.observer.call?.(call);
  if (intercepted) return intercepted;
  if (target.native) return target.native(call) ?? NULL;
  const declared = target.function;
  if (declared) return invokeRationed(declared, target, given, machine);
  return unknown(target.receiver?.kind === 'unknown' ? target.receiver.reason : `${target.name}()`);
}

/** Calls something on behalf of another call, as `call_user_func` does. */
export function callTarget(target: Target, given: Arguments, cause: Call): Value {
  return perform(new Call(target, given, cause.node, cause.frame, false));
}

export function callValue(callable: Value, values: readonly Value[], cause: Call): Value {
  return callTarget(callableTarget(callable, cause.frame), { values }, cause);
}

/** Calls what an operator is given, as the pipe does. */
export function callImplicitly(callable: Value, values: readonly Value[], { start, end }: Span, frame: Frame): Value {
  return perform(new Call(callableTarget(callable, frame), { values }, { ...IMPLICIT_CALL, start, end }, frame, false));
}

/** Calls a method that PHP calls by itself, such as `__get`. */
export function callMethod(object: PhpObject, method: string, values: readonly Value[], frame: Frame): Value {
  const target = methodTarget(object.class ?? object.className, method, frame, object);
  if (target.native) return target.native(new Call(target, { values }, IMPLICIT_CALL, frame, false)) ?? NULL;
  return target.function && !target.magic
    ? invoke(target.function, target, { values }, frame.machine)
    : unknown(`${target.name}()`);
}

export function makeClosure(node: FunctionNode, frame: Frame): Value {
  const captured = new Map<string, Value | Place>();
  if (node.form === 'arrow') for (const [name, place] of frame.scope.places) captured.set(name, place.get() ?? NULL);
  for (const { name, byReference } of node.uses) {
    const place = placeOf({ kind: 'variable', start: node.start, end: node.start, name }, frame);
    captured.set(name, byReference ? place : (place.get() ?? NULL));
  }
  const declared = new DeclaredFunction(node, frame.file, frame.class);
  const { receiver, calledClass, machine, goal } = frame;
  const target = { name: node.name, function: declared, receiver, calledClass, captured };
  if (frame.leadsInto(node.bodySpan)) invoke(declared, target, UNKNOWN_ARGUMENTS, machine, goal);
  return { kind: 'closure', target };
}
