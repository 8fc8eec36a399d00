import type { DeclaredFunction } from '../symbols/php-class';
import type { Property } from '../syntax/ast';
import { truthOf } from '../values/convert';
import { mapOptions } from '../values/merge';
import type { PhpObject } from '../values/object';
import { str } from '../values/string';
import { alternativesOf, NULL, unknown, unknownFrom, type Value } from '../values/value';
import { callMethod } from './calls';
import { evaluate } from './expressions';
import type { Frame } from './frame';
import { invoke } from './invoke';
import { nameOf, nowhere } from './places';
import { type Place, share } from './store';

/** A magic method does not lead to itself. */
function hasMagic(object: PhpObject, method: string, frame: Frame): boolean {
  const magic = object.class?.findMethod(method);
  return magic !== undefined && !(frame.function?.node === magic.node && frame.receiver === object);
}

/** Inside its own hooks, a property is the stored value. */
function hookOf(object: PhpObject, name: string, hook: 'get' | 'set', frame: Frame): DeclaredFunction | undefined {
  if (!object.class?.hasHooks) return undefined;
  const isInside = frame.receiver === object && frame.function?.node.name.startsWith(`$${name}::`);
  const found = isInside ? undefined : object.class.findMethod(`$${name}::${hook}`);
  return found?.node.bodySpan && found;
}

function runHook(hook: DeclaredFunction, object: PhpObject, { machine }: Frame, value?: Value): Value {
  const captured = value && new Map([['value', value]]);
  const target = { name: hook.label, receiver: object, calledClass: object.class, captured };
  return invoke(hook, target, { values: value ? [value] : [] }, machine);
}

/** A `set` hook with no braces gives the value to store. One with braces stores it itself. */
export function hookedPlace(object: PhpObject, name: string, frame: Frame): Place {
  const hook = hookOf(object, name, 'set', frame);
  const get = () => share(propertyOf(object, name, frame));
  return {
    get,
    peek: get,
    set(value, store) {
      const stored = hook ? runHook(hook, object, frame, value ?? NULL) : value;
      if (hook?.file.text[hook.node.bodySpan!.start] !== '{') object.cell(name).set(stored, store);
    },
  };
}

/** With `quietly`, as `isset` reads it. Undefined when it is certainly not there. */
export function propertyOf(base: Value, name: string | undefined, frame: Frame, quietly = false): Value | undefined {
  if (name === undefined) return unknown('a property with a computed name');
  if (base.kind === 'unknown') {
    if (!base.options) return unknownFrom([base]);
    return mapOptions(base, (option) => share(propertyOf(option, name, frame, quietly)) ?? NULL);
  }
  if (base.kind !== 'object') return undefined;
  const hook = hookOf(base, name, 'get', frame);
  if (hook) return runHook(hook, base, frame);
  const cell = base.properties.get(name);
  if (cell?.assumed) frame.machine.assumptions++;
  if (cell?.value) return cell.value;
  if (!hasMagic(base, '__get', frame)) return base.open ? unknown(`${base.className}::$${name}`) : undefined;
  if (
    quietly &&
    (!hasMagic(base, '__isset', frame) || truthOf(callMethod(base, '__isset', [str(name)], frame)) === false)
  ) {
    return undefined;
  }
  return callMethod(base, '__get', [str(name)], frame);
}

export function propertyPlace(node: Property, frame: Frame): Place {
  const base = evaluate(node.object, frame);
  const object = alternativesOf(base).find((option) => option.kind === 'object');
  const name = nameOf(node.name, frame);
  if (object && name === undefined) object.open = true;
  if (!object || name === undefined) return nowhere(unknownFrom([base]));
  if (hookOf(object, name, 'get', frame) || hookOf(object, name, 'set', frame)) return hookedPlace(object, name, frame);
  let cell = object.properties.get(name);
  if (!cell && hasMagic(object, '__set', frame)) {
    const get = () => propertyOf(object, name, frame);
    return { get, peek: get, set: (value) => callMethod(object, '__set', [str(name), value ?? NULL], frame) };
  }
  cell ??= object.define(name, object.open ? unknown(`${object.className}::$${name}`) : undefined);
  const { watcher } = object;
  if (!watcher) return cell;
  const watched = cell;
  return {
    get: () => watched.get(),
    peek: () => watched.get(),
    set(value, store) {
      if (value) watcher(name, value, frame.file.locationOf(node));
      watched.set(value, store);
    },
  };
}
