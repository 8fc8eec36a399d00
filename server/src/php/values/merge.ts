import { MAX_NESTED_ENTRIES, type PhpArray, roomWithin } from './array';
import { identical } from './compare';
import { alternativesOf, NULL, unknown, unknownFrom, type Value } from './value';

const MAX_OPTIONS = 8;

/** The value of something that is `a` on one path and `b` on another. */
export function either(a: Value, b: Value): Value {
  return eitherWithin(a, b, MAX_NESTED_ENTRIES);
}

/** `room` is how many nested entries may still be merged. */
function eitherWithin(a: Value, b: Value, room: number): Value {
  if (a === b) return a;
  if (room < 1) return unknown('an array over the size limit');
  if (a.kind === 'array' && b.kind === 'array') return eitherArray(a, b, eitherWithin, room);
  if (a.kind === b.kind && isSameOption(a, b)) return a;
  let options = alternativesOf(a);
  for (const option of alternativesOf(b)) {
    const same = positionOf(option, options);
    // Neither of these takes more room than it needs, as `push` would.
    if (same < 0) options = options.toSpliced(options.length, 0, option);
    else if (option.kind === 'array') options = options.with(same, eitherWithin(options[same]!, option, room));
  }
  if (options.length === 1) return options[0]!;
  const { reason } = unknownFrom([a, b], 'a condition');
  return unknown(reason, options.length > MAX_OPTIONS ? undefined : options);
}

function positionOf(option: Value, options: readonly Value[]): number {
  for (let at = 0; at < options.length; at++) if (isSameOption(option, options[at]!)) return at;
  return -1;
}

function isSameOption(a: Value, b: Value): boolean {
  return a === b || (a.kind === b.kind && (a.kind === 'array' || (a.kind !== 'unknown' && identical(a, b) === true)));
}

/** The value of something that a loop of unknown length changes from `a` to `b` in one round. */
export function widened(a: Value, b: Value, room = MAX_NESTED_ENTRIES): Value {
  if (a === b) return a;
  const more = unknown('a loop over unknown values');
  if (a.kind !== 'array' || b.kind !== 'array' || room < 1) return either(eitherWithin(a, b, room), more);
  const merged = eitherArray(a, b, widened, room);
  return merged.rest ? merged : Object.assign(merged.copy(), { rest: more });
}

/** An object that is made on first use is there whichever path made it. Otherwise each use would make another. */
export function eitherStored(a: Value | undefined, b: Value | undefined, merge: typeof either): Value | undefined {
  if (a === b) return a;
  if (a?.kind === 'object' && isVacant(b)) return a;
  if (b?.kind === 'object' && isVacant(a)) return b;
  return merge(a ?? NULL, b ?? NULL);
}

function isVacant(value: Value | undefined): boolean {
  return !value || value.kind === 'null' || (value.kind === 'bool' && !value.value);
}

/** Most merges change nothing, and then give the larger array itself. */
function eitherArray(a: PhpArray, b: PhpArray, merge: typeof eitherWithin, room: number): PhpArray {
  const larger = a.size >= b.size ? a : b;
  const smaller = larger === a ? b : a;
  const inner = roomWithin(room, smaller.size);
  let merged = larger;
  const changed = () => (merged === larger ? (merged = larger.copy()) : merged);
  if (smaller.rest && !larger.rest) changed().rest = smaller.rest;
  let common = 0;
  for (const entry of larger.slots.values()) {
    const { slot, key } = entry;
    const other = smaller.slots.get(slot);
    if (other) common++;
    if (other === entry) continue;
    const value = other ? merge(entry.value, other.value, inner) : entry.value;
    const maybe = !other || other.maybe || entry.maybe;
    if (value !== entry.value || maybe !== entry.maybe) changed().slots.set(slot, { slot, key, value, maybe });
  }
  if (common < smaller.size)
    for (const { slot, key, value } of smaller.entries()) if (!larger.slots.get(slot)) changed().set(key, value, true);
  // It now has a second holder, so neither may change it in place.
  merged.holder = undefined;
  return merged;
}

/** Applies `work` to each thing that a value may be. */
export function mapOptions(value: Value, work: (option: Value) => Value): Value {
  return value.kind === 'unknown' && value.options ? value.options.map(work).reduce(either) : work(value);
}
