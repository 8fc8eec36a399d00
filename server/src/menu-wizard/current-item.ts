import type { Marks } from '../menus/current';
import { ancestorsOf, type Node, type Outline } from './outline';
import type { Plan } from './settings';

/**
 * The one item that the plugin treats as current, when WordPress may have marked several.
 * It takes the first in the menu, but puts last those that are marked only through an item it cannot see.
 */
export function chooseCurrent(outline: Outline, marks: Marks, version: Plan['filters']['version']): Node | undefined {
  const candidates = outline.nodes.filter(({ item }) => marks.current.has(item));
  if (candidates.length === 0) {
    return version === 2 ? undefined : outline.nodes.find(({ item }) => marks.hasCurrentClass(item));
  }
  const isParent = ({ item }: Node) => marks.parents.has(item.id);
  const isAncestor = ({ item }: Node) => marks.ancestors.has(item.id);
  const innermost = candidates.filter((node) => !isParent(node) && !isAncestor(node));
  const favoured = new Set(innermost.flatMap((node) => [...ancestorsOf(node), node]));
  return candidates.find((node) => favoured.has(node)) ?? candidates.find(isParent) ?? candidates[0];
}
