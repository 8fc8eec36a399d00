import type { FileIndex } from '../../php';
import type { Layout, Unit } from '../unit';

/** What is read as one: a plugin, the loose files of a folder, or a child theme with its parent. */
export interface Group {
  readonly id: string;
  readonly units: readonly Unit[];
  /** The site as the group sees it. */
  readonly layout: Layout;
  /** All of that layout that reading depends on. */
  readonly signature: string;
}

/** In load order. */
export function groupsOf(whole: Layout, index: FileIndex): Group[] {
  // An untitled document, or a file from elsewhere, comes and goes without the site being read again.
  const isStray = ({ kind, root }: Unit) => kind === 'loose' && index.summaryOf(root) !== undefined;
  const active = whole.units.filter((unit) => unit.active);
  const themes = active.filter(({ kind }) => kind === 'theme');
  const all = [...active.filter(({ kind }) => kind !== 'theme').map((unit) => [unit]), themes];
  const described = (layout: Layout) => ({ layout, signature: signatureOf(layout) });
  const site = described({ ...whole, units: whole.units.filter((unit) => !isStray(unit)) });
  return all
    .filter((units) => units.length > 0)
    .map((units) => ({
      id: units.map(({ root }) => root).join(' '),
      units,
      ...(units.some(isStray) ? described(whole) : site),
    }));
}

function signatureOf({ units, core }: Layout): string {
  return JSON.stringify([core, units.map(({ kind, root, entries, active }) => [kind, root, entries, active])]);
}

function fileCountOf({ units }: Group, index: FileIndex): number {
  return units.reduce((count, { root }) => count + index.countUnder(root), 0);
}

/**
 * Those that customise come before those that they may customise: the site's own code, then plugins from the smallest
 * up. The filters of each apply to all that come after it.
 */
export function inReadingOrder(groups: readonly Group[], index: FileIndex): Group[] {
  const sizeOf = (group: Group) => (group.units[0]?.kind === 'plugin' ? fileCountOf(group, index) : 0);
  return groups.toReversed().sort((a, b) => sizeOf(a) - sizeOf(b));
}
