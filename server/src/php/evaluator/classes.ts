import type { DeclaredField, PhpClass } from '../symbols/php-class';
import type { ClassNode, Expression, Name, StaticProperty } from '../syntax/ast';
import { agreed } from '../values/convert';
import { PhpObject } from '../values/object';
import { PhpString, str } from '../values/string';
import { NULL, unknown, type Value } from '../values/value';
import { evaluate } from './expressions';
import { Frame, Scope } from './frame';
import { loadFileOf } from './includes';
import type { Machine } from './machine';
import { nameOf, nowhere } from './places';
import type { Place } from './store';

/** A class of the workspace, or the name of one that is not. */
export type ClassReference = PhpClass | string;

export function nameOfClass(reference: ClassReference): string {
  return typeof reference === 'string' ? reference : reference.name;
}

/** Finds a class as an autoloader would, running its file. */
export function loadClass(name: string, frame: Frame): ClassReference {
  const found = frame.machine.symbols.findClass(name, frame.file.uri);
  for (let each = found; each && !frame.machine.included.has(each.file.uri); each = each.parent)
    loadFileOf(each, frame);
  return found ?? name.replace(/^\\/, '');
}

export function classOfValue(value: Value, frame: Frame): ClassReference | undefined {
  if (value.kind === 'object') return value.class ?? value.className;
  return value.kind === 'string' ? classNamed(value.text, frame) : undefined;
}

export function classNamed(name: string, frame: Frame): ClassReference | undefined {
  if (name === 'self') return frame.class;
  if (name === 'static') return frame.calledClass;
  return name === 'parent' ? (frame.class?.parent ?? frame.class?.ancestors[0]) : loadClass(name, frame);
}

export function resolveClass(node: Name | Expression | ClassNode, frame: Frame): ClassReference | undefined {
  if (node.kind === 'name') return classNamed(node.resolved, frame);
  if (node.kind === 'class') return frame.machine.symbols.classOf(node, frame.file);
  const name = evaluate(node, frame);
  if (name.kind === 'unknown') frame.machine.observer.loseSight?.('class', name);
  return classOfValue(name, frame);
}

/** The name alone, which loads nothing. */
export function resolveClassName(node: Name | Expression, frame: Frame): string | undefined {
  if (node.kind === 'name' && !['self', 'static', 'parent'].includes(node.resolved)) return node.resolved;
  const reference = resolveClass(node, frame);
  return reference && nameOfClass(reference);
}

export function isInstance(value: Value, className: string): boolean | undefined {
  if (value.kind === 'unknown')
    return value.options && agreed(value.options, (option) => isInstance(option, className));
  if (value.kind === 'closure') return className.toLowerCase() === 'closure';
  if (value.kind !== 'object') return false;
  if (value.class) return value.class.isA(className) || (value.class.complete ? false : undefined);
  return value.className.toLowerCase() === className.toLowerCase() || (value.open ? undefined : false);
}

function initialValue({ node, file, owner }: DeclaredField, machine: Machine): Value | undefined {
  if (!node.value) return node.type ? undefined : NULL;
  const frame = new Frame(machine, file, new Scope(machine.store.now));
  frame.class = frame.calledClass = owner;
  return evaluate(node.value, frame);
}

/** An object with its default properties, before any constructor. */
export function newObject(reference: ClassReference, machine: Machine): PhpObject {
  const object = new PhpObject(reference, machine.store.now);
  if (object.class) initialise(object, object.class, machine);
  return object;
}

function initialise(object: PhpObject, { parent, fields }: PhpClass, machine: Machine): void {
  if (parent) initialise(object, parent, machine);
  for (const field of fields)
    if (field.node.role === 'property') object.define(field.node.name, initialValue(field, machine));
}

export function classConstant(
  reference: ClassReference | undefined,
  name: string | undefined,
  machine: Machine,
): Value {
  const field = typeof reference === 'object' && name ? reference.findConstant(name) : undefined;
  if (!field) {
    const outermost = typeof reference === 'object' ? (reference.ancestors.at(-1) ?? reference.name) : reference;
    const written = `${outermost ?? ''}::${name ?? ''}`;
    return machine.library.constant(written) ?? unknown(`the constant ${written}`);
  }
  const initial = () => (field.node.role === 'case' ? enumCase(field, machine) : initialValue(field, machine));
  return machine.staticCell(field.owner, field.node, initial).get() ?? NULL;
}

function enumCase(field: DeclaredField, machine: Machine): Value {
  const object = new PhpObject(field.owner, 0);
  object.define('name', str(field.node.name));
  object.define('value', initialValue(field, machine));
  return object;
}

export function classNameConstant(node: Name | Expression, frame: Frame): Value {
  const name = resolveClassName(node, frame);
  return name === undefined ? unknown('a computed class') : new PhpString(name);
}

export function staticPropertyPlace(node: StaticProperty, frame: Frame): Place {
  const { machine } = frame;
  const reference = resolveClass(node.class, frame);
  const name = nameOf(node.name, frame);
  const field = typeof reference === 'object' && name ? reference.findField(name, 'static') : undefined;
  if (!field) return nowhere(unknown(`the static property $${name ?? ''}`));
  return machine.staticCell(field.owner, field.node, () => initialValue(field, machine));
}
