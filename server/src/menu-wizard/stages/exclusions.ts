import { plural } from '../../text/plural';
import { covers, type Filters } from '../settings';
import type { Pass } from './pass';
import { pickedNodes } from './primary';

/** Removes items and whole levels. The children of a removed item stay, and move up. */
export function exclusions({ selection, outline, filters }: Pass<Filters>): void {
  if (filters.exclude.length === 0 && !filters.excludeLevels) return;
  const before = selection.size;
  const excluded = pickedNodes(outline, filters.exclude);
  selection.removeWhere((node) => excluded.has(node), { option: 'exclude', text: 'is excluded' });
  selection.removeWhere(({ level }) => covers(filters.excludeLevels, level), {
    option: 'exclude_level',
    text: 'is at an excluded level',
  });
  const removed = plural(before - selection.size, 'item');
  selection.endStage(
    'exclusions',
    selection.size > 0 ? `Removes ${removed}.` : `Removes all that was left: ${removed}.`,
  );
}
