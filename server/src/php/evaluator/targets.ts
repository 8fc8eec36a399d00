import type { PhpClass } from '../symbols/php-class';
import type { Name } from '../syntax/ast';
import { textOf } from '../values/string';
import type { Value } from '../values/value';
import type { Native, Target } from './call';
import { classNamed, classOfValue, type ClassReference, nameOfClass } from './classes';
import { enumMethod } from './enums';
import type { Frame } from './frame';

const UNKNOWN_TARGET: Target = { name: 'a computed function' };

export function functionTarget(name: Pick<Name, 'resolved' | 'fallback'>, frame: Frame): Target {
  const { targets } = frame.machine;
  // A qualified name has no fallback, so it cannot share the answer for the same name unqualified.
  if (!name.fallback && name.resolved.includes('\\')) return findFunction(name, frame);
  let target = targets.get(name.resolved);
  if (!target) targets.set(name.resolved, (target = findFunction(name, frame)));
  return target;
}

/** A model wins over a copy in the workspace, which is a polyfill or a stub. */
function findFunction({ resolved, fallback }: Pick<Name, 'resolved' | 'fallback'>, frame: Frame): Target {
  const { library, symbols } = frame.machine;
  for (const name of fallback ? [resolved, fallback] : [resolved]) {
    const native = library.functions.get(name.toLowerCase());
    if (native) return { name, native };
    const declared = library.provides('function', name) ? undefined : symbols.findFunction(name, frame.file.uri);
    if (declared) return { name, function: declared };
  }
  const name = fallback ?? resolved;
  return { name, missing: { what: 'function', name } };
}

export function methodTarget(
  type: ClassReference | undefined,
  method: string,
  frame: Frame,
  receiver?: Value,
  calledClass = receiver?.kind === 'object' ? receiver.class : typeof type === 'object' ? type : undefined,
): Target {
  if (!type)
    return { name: `->${method}`, receiver, native: frame.machine.library.functions.get(`->${method.toLowerCase()}`) };
  const name = `${nameOfClass(type)}::${method}`;
  const found = typeof type === 'object' ? (privateMethod(type, method, frame) ?? type.findMethod(method)) : undefined;
  if (found) return { name, function: found, receiver, calledClass };
  const outermost = typeof type === 'string' ? type : type.ancestors.at(-1);
  const native =
    modelledMethod(outermost, method, frame) ?? (typeof type === 'object' ? enumMethod(type, method) : undefined);
  if (native) return { name, native, receiver, calledClass };
  if (typeof type === 'string') return { name, receiver, missing: { what: 'class', name: type } };
  if (!type.complete) return { name, receiver };
  const magic =
    method === '__construct' ? undefined : ((receiver && type.findMethod('__call')) ?? type.findMethod('__callStatic'));
  if (magic) return { name, function: magic, receiver, calledClass, magic: method };
  return { name, receiver, missing: { what: 'method', name } };
}

/** A subclass does not override a private method. */
function privateMethod(type: PhpClass, method: string, { class: scope }: Frame) {
  const own = scope && scope !== type ? scope.findMethod(method) : undefined;
  return own?.owner === scope && own?.node.modifiers.includes('private') && type.isA(scope!.name) ? own : undefined;
}

function modelledMethod(className: string | undefined, method: string, { machine }: Frame): Native | undefined {
  const model = className === undefined ? undefined : machine.library.classes.get(className.toLowerCase());
  return model?.get(method.toLowerCase()) ?? (method === '__construct' ? undefined : model?.get('__call'));
}

/** Of several things that a receiver may be, the object. */
export function likelyReceiver(value: Value): Value {
  if (value.kind !== 'unknown' || !value.options) return value;
  const objects = value.options.filter(({ kind }) => kind === 'object' || kind === 'closure');
  return objects.length === 1 ? objects[0]! : value;
}

/** What any form of callable leads to. */
export function callableTarget(callable: Value, frame: Frame): Target {
  const value = likelyReceiver(callable);
  if (value.kind === 'closure') return value.target;
  if (value.kind === 'object') return methodTarget(value.class ?? value.className, '__invoke', frame, value);
  if (value.kind === 'string') {
    const [head = '', method] = value.text.replace(/^\\/, '').split('::');
    if (method === undefined) return functionTarget({ resolved: head, fallback: undefined }, frame);
    return methodTarget(classNamed(head, frame), method, frame);
  }
  const first = value.kind === 'array' ? value.get(0) : undefined;
  const method = value.kind === 'array' ? textOf(value.get(1)) : undefined;
  if (!first || method === undefined) return UNKNOWN_TARGET;
  const owner = likelyReceiver(first);
  const type = classOfValue(owner, frame);
  if (method.startsWith('parent::') && typeof type === 'object')
    return methodTarget(type.parent, method.slice(8), frame, owner);
  return methodTarget(type, method, frame, owner.kind === 'string' ? undefined : owner);
}
