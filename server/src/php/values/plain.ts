import { MAX_NESTED_ENTRIES, PhpArray, roomWithin } from './array';
import { toArray } from './convert';
import { str } from './string';
import { bool, float, int, NULL, unknown, type Value } from './value';

/** A value as data. `undefined` stands for one that could not be worked out. */
export type Plain = undefined | null | boolean | number | string | readonly Plain[] | { readonly [key: string]: Plain };

export function fromPlain(data: Plain): Value {
  if (data === undefined) return unknown('a value that was not given');
  if (data === null) return NULL;
  if (typeof data === 'boolean') return bool(data);
  if (typeof data === 'number') return Number.isInteger(data) ? int(data) : float(data);
  if (typeof data === 'string') return str(data);
  const array = new PhpArray();
  for (const [key, item] of Object.entries(data)) array.put(key, fromPlain(item));
  return array;
}

/** An array of which only some entries are known gives those. An entry that may be absent is `undefined`. */
export function toPlain(value: Value, room = MAX_NESTED_ENTRIES): Plain {
  if (value.kind === 'null') return null;
  if (value.kind === 'string') return value.text;
  if (value.kind === 'unknown' || value.kind === 'closure' || room < 1) return undefined;
  if (value.kind === 'object') return value.className === 'stdClass' ? toPlain(toArray(value), room / 2) : undefined;
  if (value.kind !== 'array') return value.value;
  const known = value.entries().filter(({ slot }) => typeof slot !== 'object');
  if (known.length === 0 && value.open) return undefined;
  const items = known.map(
    (entry) => [entry.slot, entry.maybe ? undefined : toPlain(entry.value, roomWithin(room, known.length))] as const,
  );
  return items.every(([slot], index) => slot === index) ? items.map(([, item]) => item) : Object.fromEntries(items);
}
