import type { DeclaredFunction, PhpClass } from '../symbols/php-class';
import type { Span } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { truthOf } from '../values/convert';
import { either } from '../values/merge';
import { PhpObject } from '../values/object';
import { unknown, type Value } from '../values/value';
import type { Arguments } from './call';
import { UNKNOWN_ARGUMENTS } from './calls';
import { newObject } from './classes';
import { Frame } from './frame';
import { runFile } from './includes';
import { invoke } from './invoke';
import type { Machine } from './machine';

/** Runs code whose callers are not known. */

const CONSTRUCTOR_STEPS = 5_000;

/** An object as its constructor leaves it, less what other methods or code outside the class may have set since. */
export function typicalObject(type: PhpClass, machine: Machine): PhpObject {
  let object = new PhpObject(type, machine.store.now);
  machine.attempt(CONSTRUCTOR_STEPS, () => (object = newObject(type, machine)));
  const constructor = type.findMethod('__construct');
  const target = { name: `new ${type.name}`, receiver: object, calledClass: type };
  if (constructor) machine.attempt(CONSTRUCTOR_STEPS, () => invoke(constructor, target, UNKNOWN_ARGUMENTS, machine));
  const reassigned = reassignedProperties(type);
  for (const [name, cell] of object.properties) {
    const later = unknown(`${type.name}::$${name}`);
    if (!cell.value || (truthOf(cell.value) === false && cell.value.kind !== 'bool')) cell.value = later;
    else if (reassigned.has(name)) cell.value = either(cell.value, later);
  }
  object.open = true;
  return object;
}

function reassignedProperties(type: PhpClass | undefined): Set<string> {
  if (!type) return new Set();
  const bodies = type.node.methods.filter(({ name }) => name.toLowerCase() !== '__construct');
  const assignments = bodies.flatMap((method) => [
    ...type.file.textOf(method).matchAll(/\$this->(\w+)\s*(?:\[[^\]\n]*\]\s*)*\.?=(?!=)/g),
  ]);
  return new Set([...assignments.map(([, name]) => name!), ...reassignedProperties(type.parent)]);
}

export interface Entrance {
  readonly given?: Arguments;
  readonly receiver?: Value;
  readonly calledClass?: PhpClass;
  readonly goal?: Span;
}

export function runFunction(declared: DeclaredFunction, machine: Machine, entrance: Entrance): Value {
  const { given = UNKNOWN_ARGUMENTS, receiver, calledClass, goal } = entrance;
  const captured = new Map(declared.node.uses.map(({ name }) => [name, unknown(`the variable $${name}`)]));
  return invoke(declared, { name: declared.label, receiver, calledClass, captured }, given, machine, goal);
}

export function needsReceiver({ node, owner }: DeclaredFunction): boolean {
  return owner !== undefined && !node.modifiers.includes('static');
}

export function runTopLevel(file: PhpFile, machine: Machine, goal?: Span): void {
  const frame = new Frame(machine, file, machine.globals);
  frame.goal = goal;
  runFile(frame);
}
