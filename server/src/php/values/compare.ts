import { MAX_NESTED_ENTRIES, type PhpArray, roomWithin } from './array';
import { agreed, numberIn, toText, truthOf } from './convert';
import { textOf } from './string';
import type { Value } from './value';

const LAST_NUMERIC_START = '9'.charCodeAt(0);

/** `room` is how many nested entries may still be looked at: arrays that share parts can be vast when written out. */
type Equality = (a: Value, b: Value, room?: number) => boolean | undefined;

function overOptions(a: Value, b: Value, equal: Equality, room: number): boolean | undefined {
  if (a.kind === 'unknown' && a.options) return agreed(a.options, (option) => equal(option, b, room / 2));
  if (b.kind === 'unknown' && b.options) return agreed(b.options, (option) => equal(a, option, room / 2));
  return undefined;
}

/** Whether a partly known string cannot be this value. */
function differs(partial: Value, other: Value): boolean {
  if (partial.kind !== 'unknown' || !partial.parts || other.kind === 'unknown') return false;
  return other.kind !== 'string' || partial.parts.some((part) => !other.text.includes(textOf(part) ?? ''));
}

/** `===` */
export function identical(a: Value, b: Value, room = MAX_NESTED_ENTRIES): boolean | undefined {
  if (a.kind === 'unknown' || b.kind === 'unknown') {
    return differs(a, b) || differs(b, a) ? false : overOptions(a, b, identical, room);
  }
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (a.kind === 'string') return a.text === textOf(b);
  if (a.kind === 'array' && b.kind === 'array') return sameEntries(a, b, true, room);
  return 'value' in a && 'value' in b ? a.value === b.value : a.kind === 'null';
}

/** `==`, as PHP 8 has it. */
export function looselyEqual(a: Value, b: Value, room = MAX_NESTED_ENTRIES): boolean | undefined {
  if (a.kind === 'unknown' || b.kind === 'unknown') return overOptions(a, b, looselyEqual, room);
  if (a.kind === 'string' && b.kind === 'string' && a.text.charCodeAt(0) > LAST_NUMERIC_START) return a.text === b.text;
  if (a.kind === 'array' && b.kind === 'array') return sameEntries(a, b, false, room);
  if (a.kind === 'object' && b.kind === 'object') return a === b || (a.className === b.className && undefined);
  const order = compare(a, b);
  return order === undefined ? undefined : order === 0;
}

function sameEntries(a: PhpArray, b: PhpArray, strictly: boolean, room: number): boolean | undefined {
  if (a === b) return true;
  if (room < 1) return undefined;
  if (!a.exact || !b.exact)
    return agreed([a, b], (array) => truthOf(array) !== undefined) && truthOf(a) !== truthOf(b) ? false : undefined;
  if (a.size !== b.size) return false;
  const inOrder = strictly ? b.entries() : undefined;
  let same: boolean | undefined = true;
  let position = 0;
  for (const { slot, value } of a.entries()) {
    const other = inOrder ? inOrder[position++] : b.slots.get(slot);
    if (other?.slot !== slot) return false;
    const equal = (strictly ? identical : looselyEqual)(value, other.value, roomWithin(room, a.size));
    if (equal === false) return false;
    same &&= equal;
  }
  return same;
}

/** `<=>` */
export function compare(a: Value, b: Value): number | undefined {
  if (a.kind === 'unknown' || b.kind === 'unknown') return undefined;
  if (a.kind === 'null' && b.kind === 'string') return compareText('', b.text);
  if (a.kind === 'string' && b.kind === 'null') return compareText(a.text, '');
  if ([a, b].some(({ kind }) => kind === 'bool' || kind === 'null')) {
    const [left, right] = [truthOf(a), truthOf(b)];
    return left === undefined || right === undefined ? undefined : Number(left) - Number(right);
  }
  if (a.kind === 'array' || b.kind === 'array') return a.kind === b.kind ? undefined : a.kind === 'array' ? 1 : -1;
  const [left, right] = [numericValue(a), numericValue(b)];
  if (left !== undefined && right !== undefined) return Math.sign(left - right) + 0;
  const [first, second] = [textOf(toText(a)), textOf(toText(b))];
  return first === undefined || second === undefined ? undefined : compareText(first, second);
}

export function numericValue(value: Value): number | undefined {
  if (value.kind === 'string') return numberIn(value.text, true)?.value;
  return value.kind === 'int' || value.kind === 'float' ? value.value : undefined;
}

/** Byte by byte. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : Buffer.compare(Buffer.from(a), Buffer.from(b));
}
