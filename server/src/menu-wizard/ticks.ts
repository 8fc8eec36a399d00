// The lists of ids in `items` and `exclude`, as ticks against a menu.
import type { Tick } from '../protocol';
import { ancestorsOf, type Node, type Outline } from './outline';
import type { Pick } from './settings';

export function ticksOf(outline: Outline, picks: readonly Pick[]): Map<number, Tick> {
  const ticks = new Map<number, Tick>();
  for (const { id, descendants } of picks)
    if (ticks.get(id) !== 'branch') ticks.set(id, descendants ? 'branch' : 'item');
  for (const { item, parent } of outline.nodes) {
    const above = parent && ticks.get(parent.item.id);
    if (above === 'branch' || above === 'inherited') ticks.set(item.id, 'inherited');
  }
  return ticks;
}

/** A click goes from no tick to the item alone, then to the item with its descendants if it can, then back. */
export function afterClick(outline: Outline, picks: readonly Pick[], node: Node, allowsBranches: boolean): Pick[] {
  const { id } = node.item;
  const tick = ticksOf(outline, picks).get(id);
  const others = picks.filter((pick) => pick.id !== id);
  if (tick === undefined) return [...picks, { id, descendants: false }];
  if (tick === 'inherited') return releasing(others, node);
  const growsToBranch = tick === 'item' && allowsBranches && node.children.length > 0;
  return growsToBranch ? picks.map((pick) => (pick.id === id ? { id, descendants: true } : pick)) : others;
}

/** Spells out the branch that covers a node, so that all of it but that node stays in the list. */
function releasing(picks: readonly Pick[], node: Node): Pick[] {
  const ancestors = ancestorsOf(node);
  const top = ancestors.findIndex(({ item }) => picks.some(({ id, descendants }) => descendants && id === item.id));
  const path = [...ancestors.slice(top), node];
  const spelledOut = path.flatMap((step) => [
    ...(step === node ? [] : [{ id: step.item.id, descendants: false }]),
    ...step.children
      .filter((child) => !path.includes(child))
      .map(({ item, children }) => ({ id: item.id, descendants: children.length > 0 })),
  ]);
  return [...picks.filter((pick) => !spelledOut.some(({ id }) => id === pick.id)), ...spelledOut];
}
