import type { FileIndex } from '../../php';
import type { StoredRegistrations } from '../plugin-data';
import type { Layout, Unit } from '../unit';

/** What is read as one: a plugin, the loose files of a folder, a child theme with its parent, or a plugin's data. */
export interface Group {
  readonly id: string;
  readonly units: readonly Unit[];
  readonly stored?: StoredRegistrations;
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

/** What a plugin registers from its data comes where the plugin does, and else before all. */
export function withStored(groups: readonly Group[], layout: Layout, all: readonly StoredRegistrations[]): Group[] {
  const after = (root: string | undefined) =>
    all
      .filter((stored) => stored.root === root && stored.types.length > 0)
      .map((stored) => ({
        id: stored.name,
        units: [],
        stored,
        layout,
        signature: signatureOf(layout) + JSON.stringify(stored),
      }));
  return [...after(undefined), ...groups.flatMap((group) => [group, ...after(group.id)])];
}

function signatureOf({ units, core }: Layout): string {
  const described = units.map(({ kind, root, entries, active, headers }) => [
    kind,
    root,
    entries,
    active,
    headers.Template,
    headers['Requires Plugins'],
  ]);
  return JSON.stringify([core, described]);
}

function fileCountOf({ units }: Group, index: FileIndex): number {
  return units.reduce((count, { root }) => count + index.countUnder(root), 0);
}

/**
 * Those that customise come before those that they may customise: the site's own code, then plugins from the smallest
 * up, then what is stored. The filters of each apply to all that come after it.
 */
export function inReadingOrder(groups: readonly Group[], index: FileIndex): Group[] {
  const sizeOf = (group: Group) =>
    group.stored ? Number.MAX_SAFE_INTEGER : group.units[0]?.kind === 'plugin' ? fileCountOf(group, index) : 0;
  return groups.toReversed().sort((a, b) => sizeOf(a) - sizeOf(b));
}
