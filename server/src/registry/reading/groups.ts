import type { FileIndex } from '../../php/symbols/file-index';
import type { Layout, Unit } from '../unit';

/** Each plugin is read by itself, and a child theme with its parent. In load order. */
export function groupsOf({ units }: Layout): Unit[][] {
  const active = units.filter((unit) => unit.active);
  const themes = active.filter(({ kind }) => kind === 'theme');
  return [
    ...active.filter(({ kind }) => kind !== 'theme').map((unit) => [unit]),
    ...(themes.length > 0 ? [themes] : []),
  ];
}

/**
 * The positions of the groups, with those that customise before those that they may customise: the site's own code,
 * then plugins from the smallest up. Each is read once, and its filters apply to all that come after it.
 */
export function readingOrder(groups: readonly Unit[][], index: FileIndex): number[] {
  const sizes = groups.map(([unit]) => (unit?.kind === 'plugin' ? index.countUnder(unit.root) : 0));
  return [...groups.keys()].sort((a, b) => sizes[a]! - sizes[b]! || b - a);
}
