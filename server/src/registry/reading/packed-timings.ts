import { groupBy } from '../../text/collections';
import type { Timing } from '../registry';

/**
 * When each function runs. Thousands run at the same few moments, so the key of each list is all of their labels, in
 * lower case and between line breaks. That is quick to copy and to cache, and few labels are ever asked for.
 */
export type PackedTimings = ReadonlyMap<string, readonly Timing[]>;

export function packTimings(byLabel: ReadonlyMap<string, ReadonlyMap<string, Timing>>): PackedTimings {
  const lists = Array.from(byLabel, ([label, byHook]) => [label, [...byHook.values()]] as const);
  const groups = groupBy(lists, ([, timings]) => timings.map(keyOf).join('\n'));
  return new Map(
    [...groups.values()].map((group) => [`\n${group.map(([label]) => label).join('\n')}\n`, group[0]![1]]),
  );
}

export function timingsOf(label: string, packed: PackedTimings): readonly Timing[] {
  const line = `\n${label.toLowerCase()}\n`;
  for (const [labels, timings] of packed) if (labels.includes(line)) return timings;
  return [];
}

function keyOf(timing: Timing): string {
  return Object.values(timing).join(' ');
}
