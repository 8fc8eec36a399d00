import type { ArrayNode, Expression, Index, Variable } from '../syntax/ast';
import { PhpArray } from '../values/array';
import { toArray } from '../values/convert';
import { either, mapOptions } from '../values/merge';
import { textOf } from '../values/string';
import { int, NULL, unknown, unknownFrom, type Value } from '../values/value';
import { callMethod } from './calls';
import { staticPropertyPlace } from './classes';
import { evaluate } from './expressions';
import type { Frame } from './frame';
import { propertyPlace } from './properties';
import { Cell, type Place, share, type Store } from './store';

const SUPERGLOBALS = new Set(['_GET', '_POST', '_REQUEST', '_SERVER', '_COOKIE', '_FILES', '_ENV', '_SESSION']);

/** For an assignment to something that could not be worked out. */
export function nowhere(value: Value): Place {
  return new Cell(Infinity, value);
}

const MAX_ENTRY_DEPTH = 32;

/** An entry of the array in another place. With no key, the next entry. */
class ElementPlace implements Place {
  readonly depth: number;

  constructor(
    readonly parent: Place,
    private key: Value | undefined,
  ) {
    this.depth = parent instanceof ElementPlace ? parent.depth + 1 : 1;
  }

  get(): Value | undefined {
    return share(this.peek());
  }

  peek(): Value | undefined {
    const base = this.parent.peek();
    return base && this.key && elementOf(base, this.key);
  }

  set(value: Value | undefined, store: Store): void {
    const path: ElementPlace[] = [this];
    while (path[0]!.parent instanceof ElementPlace) path.unshift(path[0]!.parent);
    const root = path[0]!.parent;
    const outermost = writable(root.peek(), root, store);
    let array = outermost;
    for (const place of path) {
      if (!array) return;
      const key = (place.key ??= array.nextKey);
      const item = place === this ? value : writable(elementOf(array, key), array, store);
      if (item) array.set(key, item);
      else if (place === this) array.delete(key);
      array = item?.kind === 'array' ? item : undefined;
    }
    root.set(outermost, store);
  }
}

export function entryPlace(parent: Place, key: Value | undefined): Place {
  const isTooDeep = parent instanceof ElementPlace && parent.depth >= MAX_ENTRY_DEPTH;
  return isTooDeep ? nowhere(unknown('an array nested past the limit')) : new ElementPlace(parent, key);
}

/** The array itself when nothing but its holder can see it, so that filling one takes linear time. Else a copy. */
function writable(base: Value = NULL, holder: object, store: Store): PhpArray | undefined {
  if (base.kind === 'array' && base.holder === holder && base.heldSince >= store.latest) return base;
  if (base.kind === 'object' || base.kind === 'closure' || textOf(base)) return undefined;
  const array = base.kind === 'array' || base.kind === 'unknown' ? toArray(base).copy() : new PhpArray();
  store.copied += array.size;
  array.holder = holder;
  array.heldSince = store.now;
  return array;
}

/** Undefined when it is certainly not there. */
export function elementOf(base: Value, key: Value): Value | undefined {
  if (base.kind === 'array') {
    if (key.kind === 'unknown' && !base.entry(key)) {
      if (key.options) return mapOptions(key, (one) => share(elementOf(base, one)) ?? NULL);
      return base.size === 0 && !base.open ? undefined : unknownFrom([key]);
    }
    const entry = base.entry(key);
    if (!entry) return base.rest && unknownFrom([base]);
    return entry.maybe && entry.value.kind !== 'object' ? either(share(entry.value), NULL) : entry.value;
  }
  if (base.kind === 'unknown') {
    return base.options ? mapOptions(base, (one) => share(elementOf(one, key)) ?? NULL) : unknownFrom([base]);
  }
  if (base.kind !== 'string') return base.kind === 'object' ? unknown(`an entry of ${base.className}`) : undefined;
  if (key.kind !== 'int' || /[^\0-\x7f]/.test(base.text)) return key.kind === 'string' ? undefined : unknownFrom([key]);
  const at = key.value < 0 ? base.text.length + key.value : key.value;
  return at >= 0 && at < base.text.length ? base.slice(at, at + 1) : undefined;
}

/** The name of a variable, property or method, which may be computed. */
export function nameOf(name: string | Expression, frame: Frame): string | undefined {
  return typeof name === 'string' ? name : textOf(evaluate(name, frame));
}

/** When files are loaded in order, a global that is not set yet is known to be unset. */
export function globalPlace(name: string, { machine }: Frame): Place {
  const { globals, loadsFiles } = machine;
  return globals.places.get(name) ?? globals.define(name, loadsFiles ? undefined : unknown(`the global $${name}`));
}

export function variablePlace(node: Variable, frame: Frame): Place {
  const { scope, machine } = frame;
  const name = nameOf(node.name, frame);
  const place = name === undefined ? undefined : scope.places.get(name);
  if (name !== undefined && name[0] === '_' && SUPERGLOBALS.has(name)) {
    return machine.assume(machine.globals.places.get(name) ?? nowhere(unknown(`$${name}`)));
  }
  if (place) return place;
  if (name === 'this') return nowhere(frame.receiver ?? unknown('$this'));
  if (name === undefined) scope.open = true;
  if (name === undefined || name === 'GLOBALS') return nowhere(unknown('a variable with a computed name'));
  if (scope === machine.globals) return globalPlace(name, frame);
  return scope.define(name, scope.open ? unknown(`the variable $${name}`) : undefined);
}

export function isGlobalsEntry({ base }: Index): boolean {
  return base.kind === 'variable' && base.name === 'GLOBALS';
}

export function placeOf(node: Expression, frame: Frame): Place {
  switch (node.kind) {
    case 'variable':
      return variablePlace(node, frame);
    case 'property':
      return propertyPlace(node, frame);
    case 'staticProperty':
      return staticPropertyPlace(node, frame);
    case 'index':
      return indexPlace(node, frame);
    default:
      return nowhere(evaluate(node, frame));
  }
}

function indexPlace(node: Index, frame: Frame): Place {
  if (isGlobalsEntry(node)) {
    const name = node.index && nameOf(node.index, frame);
    return name ? globalPlace(name, frame) : nowhere(unknown('a global with a computed name'));
  }
  const parent = placeOf(node.base, frame);
  const key = node.index && evaluate(node.index, frame);
  const base = parent.peek();
  if (base?.kind !== 'object') return entryPlace(parent, key);
  const get = () => callMethod(base, 'offsetGet', [key ?? NULL], frame);
  const set = (value: Value | undefined) =>
    callMethod(base, value ? 'offsetSet' : 'offsetUnset', value ? [key ?? NULL, value] : [key ?? NULL], frame);
  return { get, peek: get, set };
}

export function assignTo(target: Expression, value: Value, frame: Frame, assumed = false): void {
  if (target.kind === 'array') return destructure(target, value, frame);
  const place = placeOf(target, frame);
  place.set(value, frame.machine.store);
  if (place instanceof Cell) place.assumed = assumed && value.kind !== 'object';
}

function destructure({ items }: ArrayNode, source: Value, frame: Frame): void {
  for (const [position, { key, value: target }] of items.entries()) {
    if (target.kind === 'missing') continue;
    const value = source.kind === 'string' ? NULL : elementOf(source, key ? evaluate(key, frame) : int(position));
    assignTo(target, share(value) ?? NULL, frame);
  }
}

/** `$target = &$source`. Only a variable can be made an alias; anything else gets a copy. */
export function assignReference(target: Expression, source: Expression, frame: Frame): Value {
  const place = placeOf(source, frame);
  const value = place.get() ?? NULL;
  if (target.kind === 'variable' && typeof target.name === 'string') frame.scope.places.set(target.name, place);
  else assignTo(target, value, frame);
  return value;
}

export function unset(target: Expression, frame: Frame): void {
  const place = placeOf(target, frame);
  if (place instanceof ElementPlace) frame.machine.observer.unset?.(place.parent.peek() ?? NULL);
  const isAlias = !(place instanceof Cell) || (frame.function && place.born < frame.scope.born);
  if (target.kind === 'variable' && typeof target.name === 'string' && isAlias)
    frame.scope.define(target.name, undefined);
  else if (place.peek() !== undefined) place.set(undefined, frame.machine.store);
}
