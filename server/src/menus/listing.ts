// A menu's items in order, for the ways in which they are listed.
import { groupBy } from '../base/collections';
import { derived } from '../base/derived';
import type { MenuItem } from '../site/site';
import { displayTitle } from '../site/titles';
import { inTreeOrder, type Row } from './hierarchy';
import type { NavItem, NavMenu } from './nav-menu';

/** A stored item, sound or broken. */
export interface Entry {
  readonly stored: MenuItem;
  /** Absent when WordPress leaves it out. */
  readonly item?: NavItem;
  readonly label: string;
  readonly problem?: string;
  readonly children: readonly Entry[];
}

/** As core's walker prints them. Items that no top-level item leads to come last and flat, unless there is a depth. */
export function asPrinted(menu: NavMenu, depth = 0): Row<NavItem>[] {
  if (depth === -1) return menu.items.map((item) => ({ item, depth: 0 }));
  const byId = new Map(menu.items.map((item) => [item.id, item]));
  const top = menu.items.some(({ parent }) => parent === 0) ? 0 : menu.items[0]?.parent;
  // An item that is given itself for a parent is out of reach.
  const rows = inTreeOrder(menu.items, (item) => (item.parent === top ? undefined : (byId.get(item.parent) ?? item)));
  if (depth !== 0) return rows.filter((row) => row.depth < depth);
  const placed = new Set(rows.map(({ item }) => item));
  const orphans = groupBy(
    menu.items.filter((item) => !placed.has(item)),
    ({ parent }) => parent,
  );
  return [...rows, ...[...orphans.values()].flat().map((item) => ({ item, depth: 0 }))];
}

/** As a library nests them: an item whose parent is not among them goes to the top. */
export function asNested<T extends { readonly id: number; readonly parent: number }>(
  items: readonly T[],
  depth: number,
): Row<T>[] {
  const byId = new Map(items.map((item) => [item.id, item]));
  return inTreeOrder(items, ({ parent }) => byId.get(parent)).filter((row) => depth <= 0 || row.depth < depth);
}

/** Every stored item by its id, each under its stored parent where that is possible. */
export const entriesOf = derived((menu: NavMenu): { roots: readonly Entry[]; byId: ReadonlyMap<number, Entry> } => {
  const all: (Omit<Entry, 'children' | 'problem'> & { problem?: string; children: Entry[] })[] = [
    ...menu.items.map((item) => ({ stored: item.stored, item, label: item.label, children: [] })),
    ...menu.hidden.map(({ stored, reason }) => ({
      stored,
      label: displayTitle(stored),
      problem: `${reason} WordPress leaves it out.`,
      children: [],
    })),
  ].sort((a, b) => a.stored.order - b.stored.order);
  const byId = new Map(all.map((entry) => [entry.stored.id, entry]));
  const looping = idsInCycles(menu.storedParents);
  const roots: Entry[] = [];
  for (const entry of all) {
    const { id, parent: parentId } = entry.stored;
    const parent = looping.has(id) ? undefined : byId.get(parentId);
    (parent?.children ?? roots).push(entry);
    if (parentId === 0 || parentId === id || parent?.item) continue;
    const fault = parent ? 'is left out' : looping.has(id) ? 'is among its own descendants' : 'is not in the menu';
    entry.problem ??= `Its parent, item ${parentId}, ${fault}. WordPress prints it out of place.`;
  }
  return { roots, byId };
});

function idsInCycles(parents: ReadonlyMap<number, number>): Set<number> {
  const looping = new Set<number>();
  const firstReachedFrom = new Map<number, number>();
  for (const start of parents.keys()) {
    let id: number | undefined = start;
    for (; id !== undefined && !firstReachedFrom.has(id); id = parents.get(id)) firstReachedFrom.set(id, start);
    if (id === undefined || firstReachedFrom.get(id) !== start) continue;
    for (; id !== undefined && !looping.has(id); id = parents.get(id)) looping.add(id);
  }
  return looping;
}
