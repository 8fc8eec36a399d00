import type { Call } from '../evaluator/call';
import { callValue } from '../evaluator/calls';
import { PhpArray } from '../values/array';
import { compare } from '../values/compare';
import { integerOf, toArray } from '../values/convert';
import { FALSE, int, NULL, TRUE, type Value } from '../values/value';
import { bounds, edge, listOf, renumbered } from './arrays';
import { assignArgument, type Natives, onArray, sharing, unknownResult } from './natives';

const asEntries = (values: readonly Value[]) => PhpArray.list(values).entries();

/** A function that changes its first argument. Where `change` has no answer, that becomes unknown. */
const changing = (change: (array: PhpArray, call: Call) => [changed: PhpArray, result: Value] | undefined) =>
  onArray((array, call) => {
    const [changed, result] = change(array, call) ?? [unknownResult(call), undefined];
    assignArgument(call, 0, changed);
    return result;
  });

const adding = (add: (array: PhpArray, values: readonly Value[]) => PhpArray) =>
  changing((array, call) => {
    const changed = add(array, call.args.slice(1));
    if (call.given.rest?.kind === 'unknown') changed.rest ??= call.given.rest;
    return [changed, changed.exact ? int(changed.size) : unknownResult(call)];
  });

/** An order that cannot be worked out leaves two entries as they are. */
const sorting = (part: 'key' | 'value', keepsKeys: boolean, direction: 1 | -1 | 'callback') =>
  changing((array, call) => {
    const order = (a: Value, b: Value) =>
      direction === 'callback'
        ? integerOf(callValue(call.argument(1) ?? NULL, [a, b], call))
        : direction * (compare(a, b) ?? 0);
    const sorted = PhpArray.from(
      array.entries().sort((a, b) => order(a[part], b[part]) ?? 0),
      array.rest,
    );
    return [keepsKeys ? sorted : listOf(sorted, ({ value }) => value), TRUE];
  });

function pointedAt(array: PhpArray, part: 'key' | 'value', beyond: Value): Value | undefined {
  const entries = array.entries();
  const isKnown = array.exact || (array.pointer === 0 && !array.open && !entries[0]?.maybe);
  return isKnown ? (entries[array.pointer]?.[part] ?? beyond) : undefined;
}

const movingPointer = (to: (array: PhpArray) => number) =>
  onArray((array, call) => {
    const pointer = to(array);
    const moved = pointer === array.pointer ? array : Object.assign(array.copy(), { pointer });
    if (moved !== array && call.argument(0) === array) assignArgument(call, 0, moved);
    return pointedAt(moved, 'value', FALSE);
  });

const leavesUnknown = (position: number) => (call: Call) => {
  assignArgument(call, position, unknownResult(call));
  return unknownResult(call);
};

export const ARRAY_CHANGES: Natives = {
  array_push: adding((array, values) => values.reduce<PhpArray>((changed, value) => changed.push(value), array.copy())),
  array_unshift: adding((array, values) => renumbered([...asEntries(values), ...array.entries()], array)),
  array_pop: changing((array) => {
    const last = edge(array, true, 'value', NULL);
    return last && [PhpArray.from(array.entries().slice(0, -1)), last];
  }),
  array_shift: changing((array) => {
    const first = edge(array, false, 'value', NULL);
    return first && [renumbered(array.entries().slice(1)), first];
  }),
  array_splice: changing((array, call) => {
    const span = array.exact ? bounds(array.size, call) : undefined;
    const inserted = toArray(call.argument(3) ?? NULL);
    const entries = array.entries();
    const removed = span && entries.splice(span[0], span[1] - span[0], ...asEntries(inserted.values()));
    return removed && [renumbered(entries, inserted), renumbered(removed)];
  }),
  reset: movingPointer(() => 0),
  end: movingPointer(({ size }) => size - 1),
  next: movingPointer(({ pointer }) => pointer + 1),
  prev: movingPointer(({ pointer }) => pointer - 1),
  current: movingPointer(({ pointer }) => pointer),
  key: onArray((array) => pointedAt(array, 'key', NULL)),
  sort: sorting('value', false, 1),
  rsort: sorting('value', false, -1),
  asort: sorting('value', true, 1),
  arsort: sorting('value', true, -1),
  ksort: sorting('key', true, 1),
  krsort: sorting('key', true, -1),
  usort: sorting('value', false, 'callback'),
  uasort: sorting('value', true, 'callback'),
  uksort: sorting('key', true, 'callback'),
  ...sharing('shuffle settype array_walk_recursive', leavesUnknown(0)),
  ...sharing('parse_str mb_parse_str exec', leavesUnknown(1)),
  ...sharing('preg_match preg_match_all', leavesUnknown(2)),
};
