import type { Call } from '../evaluator/call';
import { MAX_ARRAY_SIZE, PhpArray } from '../values/array';
import { identical, looselyEqual } from '../values/compare';
import { anyOf, not, toArray, toText } from '../values/convert';
import { elementOf } from '../evaluator/places';
import { either } from '../values/merge';
import type { Entry } from '../values/slots';
import { lower } from './strings';
import { bool, FALSE, int, NULL, unknownFrom, type Value } from '../values/value';
import { flagArgument, integerArgument, type Natives, onArray, sharing, unknownResult } from './natives';

type Truth = boolean | undefined;

/** Numbered anew, as by `array_merge`. */
export function renumbered(entries: Iterable<Entry>, source?: PhpArray): PhpArray {
  const array = new PhpArray();
  for (const entry of entries) array.append(entry);
  array.rest ??= source?.rest;
  return array;
}

export function filtered(array: PhpArray, keeps: (entry: Entry) => Truth): PhpArray {
  const entries = array.entries().flatMap((entry) => {
    const truth = keeps(entry);
    return truth === false ? [] : [{ ...entry, maybe: entry.maybe || truth === undefined }];
  });
  return PhpArray.from(entries, array.rest);
}

export function listOf(array: PhpArray, item: (entry: Entry) => Value): PhpArray {
  const list = PhpArray.from([], array.rest);
  for (const entry of array.entries()) list.push(item(entry), entry.maybe);
  return list;
}

export function merged(arrays: readonly PhpArray[], keepsNumbers = false, deep = false): PhpArray {
  const result = new PhpArray();
  for (const array of arrays) {
    for (const entry of array.entries()) {
      const isAppended = entry.key.kind === 'int' && !keepsNumbers;
      const old = isAppended ? undefined : result.entry(entry.key);
      if (isAppended) result.push(entry.value, entry.maybe);
      else if (deep && old?.value.kind === 'array' && entry.value.kind === 'array') {
        result.set(entry.key, merged([old.value, entry.value], keepsNumbers, true));
      } else if (old && entry.maybe) result.set(entry.key, either(old.value, entry.value), old.maybe);
      else result.set(entry.key, entry.value, entry.maybe);
    }
    result.rest ??= array.rest;
  }
  return result;
}

const merging = (keepsNumbers: boolean, deep: boolean) => (call: Call) => {
  const arrays = [...call.args, ...(call.given.rest ? [call.given.rest] : [])].map(toArray);
  call.machine.step(arrays.reduce((size, array) => size + array.size, 0) >> 4);
  return merged(arrays, keepsNumbers, deep);
};

/** The first entry that certainly has a value. `sure` is false when an earlier or an unknown one may have it. */
function search(array: PhpArray, call: Call): { found: Entry | undefined; sure: boolean } {
  const wanted = call.argument(0) ?? NULL;
  const equal = equality(call);
  let sure = true;
  for (const entry of array.entries()) {
    const matches = equal(wanted, entry.value);
    if (matches && !entry.maybe) return { found: entry, sure };
    sure &&= matches === false;
  }
  return { found: undefined, sure: sure && !array.open };
}

function hasKey(array: PhpArray, key: Value): Truth {
  const entry = key.kind === 'unknown' ? undefined : array.entry(key);
  if (entry) return !entry.maybe || entry.value.kind === 'object' || undefined;
  return elementOf(array, key) === undefined ? false : undefined;
}

/** Whether an array has a value, going by its text. */
function valueTest(array: PhpArray): (entry: Entry) => Truth {
  const texts = new PhpArray();
  for (const { value, maybe } of array.entries()) texts.set(toText(value), NULL, maybe);
  texts.rest ??= array.rest;
  return ({ value }) => hasKey(texts, toText(value));
}

const keyTest = (array: PhpArray) => (entry: Entry) => hasKey(array, entry.key);

const setOperation = (test: (array: PhpArray) => (entry: Entry) => Truth, keepsShared: boolean) =>
  onArray((first, call) => {
    const tests = call.args.slice(1).map((other) => test(toArray(other)));
    return filtered(first, (entry) => not(anyOf(tests.map((has) => (keepsShared ? not(has(entry)) : has(entry))))));
  });

const equality = (call: Call) => (flagArgument(call, 2) ? identical : looselyEqual);

export function edge(array: PhpArray, last: boolean, part: 'key' | 'value', empty: Value): Value | undefined {
  const entry = array.entries().at(last ? -1 : 0);
  return entry?.maybe || array.open ? undefined : (entry?.[part] ?? empty);
}

/** The start and end that an offset and a length stand for. */
export function bounds(size: number, call: Call): [number, number] | undefined {
  const offset = integerArgument(call, 1);
  const length = integerArgument(call, 2, size);
  if (offset === undefined || length === undefined) return undefined;
  const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
  return [start, Math.max(start, length < 0 ? size + length : start + length)];
}

function range(call: Call): Value {
  const [from, to] = call.args;
  const step = Math.abs(integerArgument(call, 2, 1) ?? 0);
  if (from?.kind !== 'int' || to?.kind !== 'int') return unknownResult(call);
  const length = Math.floor(Math.abs(to.value - from.value) / step) + 1;
  if (!(length <= MAX_ARRAY_SIZE)) return unknownResult(call);
  call.machine.step(length >> 4);
  return PhpArray.list(
    Array.from({ length }, (_, index) => int(from.value + index * step * Math.sign(to.value - from.value))),
  );
}

export const ARRAY_FUNCTIONS: Natives = {
  array_merge: merging(false, false),
  array_merge_recursive: merging(false, true),
  array_replace: merging(true, false),
  array_replace_recursive: merging(true, true),
  array_keys: onArray((array, call) => {
    const wanted = call.argument(1);
    return listOf(wanted ? filtered(array, ({ value }) => equality(call)(value, wanted)) : array, ({ key }) => key);
  }),
  array_values: onArray((array) => listOf(array, ({ value }) => value)),
  array_flip: onArray((array) =>
    PhpArray.from(
      array.entries().map(({ key, value, maybe }) => ({ key: value, value: key, maybe })),
      array.rest,
    ),
  ),
  array_reverse: onArray((array, call) => {
    const entries = array.entries().reverse();
    return flagArgument(call, 1) ? PhpArray.from(entries, array.rest) : renumbered(entries, array);
  }),
  array_unique: onArray((array) => {
    const seen = new Set<string>();
    return filtered(array, ({ value, maybe }) => {
      const text = value.kind === 'array' ? undefined : toText(value);
      if (text?.kind !== 'string') return true;
      return !seen.has(text.text) && (maybe || !!seen.add(text.text));
    });
  }),
  array_slice: onArray((array, call) => {
    const span = array.exact ? bounds(array.size, call) : undefined;
    const entries = span && array.entries().slice(...span);
    return entries && (flagArgument(call, 3) ? PhpArray.from(entries) : renumbered(entries));
  }),
  array_fill_keys: onArray((keys, call) =>
    PhpArray.from(
      keys.entries().map(({ value, maybe }) => ({ key: value, value: call.argument(1) ?? NULL, maybe })),
      keys.rest,
    ),
  ),
  array_fill: (call) => {
    const [start, count] = [integerArgument(call, 0), integerArgument(call, 1)];
    if (start !== 0 || count === undefined || count > MAX_ARRAY_SIZE) return unknownResult(call);
    call.machine.step(Math.max(0, count) >> 4);
    return PhpArray.list(Array.from({ length: count }, () => call.argument(2) ?? NULL));
  },
  array_pad: onArray((array, call) => {
    const length = integerArgument(call, 1);
    if (!array.exact || length === undefined || Math.abs(length) > MAX_ARRAY_SIZE) return undefined;
    if (Math.abs(length) <= array.size) return array;
    call.machine.step(Math.abs(length) >> 4);
    const padding = PhpArray.list(new Array<Value>(Math.abs(length) - array.size).fill(call.argument(2) ?? NULL));
    return merged(length < 0 ? [padding, array] : [array, padding]);
  }),
  array_combine: onArray((keys, call) => {
    const values = toArray(call.argument(1) ?? NULL).values();
    const other = unknownFrom(call.args);
    return PhpArray.from(
      keys.entries().map(({ value, maybe }, at) => ({ key: value, value: values[at] ?? other, maybe })),
      keys.rest,
    );
  }),
  array_column: onArray((rows, call) => column(rows, call.argument(1) ?? NULL, call.argument(2))),
  array_change_key_case: onArray((array, call) => {
    if (flagArgument(call, 1) !== false) return undefined;
    const lowered = (key: Value) => (key.kind === 'string' ? key.respelt(lower(key.text)) : key);
    return PhpArray.from(
      array.entries().map((entry) => ({ ...entry, key: lowered(entry.key) })),
      array.rest,
    );
  }),
  array_diff: setOperation(valueTest, false),
  array_intersect: setOperation(valueTest, true),
  array_diff_key: setOperation(keyTest, false),
  array_intersect_key: setOperation(keyTest, true),
  in_array: onArray((array, call) => {
    const { found, sure } = search(array, call);
    return bool(found !== undefined || (sure ? false : undefined));
  }, 1),
  array_search: onArray((array, call) => {
    const { found, sure } = search(array, call);
    return sure ? (found?.key ?? FALSE) : undefined;
  }, 1),
  ...sharing(
    'array_key_exists key_exists',
    onArray((array, call) => bool(hasKey(array, call.argument(0) ?? NULL)), 1),
  ),
  ...sharing('count sizeof', (call) => {
    const [array] = call.args;
    if (array?.kind === 'array') call.machine.step(array.size >> 8);
    return array?.kind === 'array' && array.exact ? int(array.size) : unknownResult(call);
  }),
  array_key_first: onArray((array) => edge(array, false, 'key', NULL)),
  array_key_last: onArray((array) => edge(array, true, 'key', NULL)),
  array_is_list: onArray((array) =>
    bool(array.exact ? array.entries().every(({ slot }, at) => slot === at) : undefined),
  ),
  iterator_to_array: onArray((array, call) => (call.argument(0)?.kind === 'object' ? undefined : array)),
  range,
};

/** One field of each row. With no `index`, `keepsKeys` keeps the rows' own keys. */
export function column(rows: PhpArray, field: Value, index: Value | undefined, keepsKeys = false): PhpArray {
  const result = PhpArray.from([], rows.rest);
  for (const { key, value: row, maybe } of rows.entries()) {
    const fields = toArray(row);
    const value = field.kind === 'null' ? row : elementOf(fields, field);
    const name = index && index.kind !== 'null' ? elementOf(fields, index) : keepsKeys ? key : undefined;
    if (value) result.set(name ?? result.nextKey, value, maybe);
  }
  return result;
}
