import { plural } from '../../text/plural';
import { ancestorsOf, named, type Node } from '../outline';
import { covers, type Filters, resolveLevel } from '../settings';
import type { Pass } from './pass';

/** Adds the branch item's ancestors and siblings, and whole levels. */
export function inclusions(pass: Pass<Filters>): void {
  const { selection, outline, anchor, filters } = pass;
  if (!filters.includeLevels && !(anchor && (filters.ancestors || filters.siblings))) return;
  const before = selection.size;
  const wasLeftOut = anchor && (filters.ancestors || filters.siblings) && !selection.has(anchor);
  if (anchor) includeAncestors(pass, anchor);
  if (anchor && filters.siblings && selection.has(anchor)) {
    const reason = { option: 'siblings', text: `is a sibling of ${named(anchor)}` };
    selection.add(outline.siblingsOf(anchor), reason, 'cmw-an-included-sibling');
  }
  selection.add(
    outline.nodes.filter(({ level }) => covers(filters.includeLevels, level)),
    { option: 'include_level', text: 'is at an included level' },
    'cmw-an-included-level',
  );
  const caveat = wasLeftOut ? ` The output does not hold ${named(anchor)}, which limits what is added for it.` : '';
  selection.endStage('inclusions', `Adds ${plural(selection.size - before, 'item')}.${caveat}`);
}

/** An output that starts below the branch item gets no ancestors, and none come from below the depth. */
function includeAncestors({ selection, outline, filters, lastLevel }: Pass<Filters>, anchor: Node): void {
  if (!filters.ancestors || !(selection.has(anchor) || anchor.level > lastLevel)) return;
  const from = resolveLevel(filters.ancestors, anchor.level);
  const siblingsFrom = filters.ancestorSiblings ? resolveLevel(filters.ancestorSiblings, anchor.level) : Infinity;
  const ancestors = ancestorsOf(anchor).filter(({ level }) => from <= level && level <= lastLevel);
  selection.add(ancestors, { option: 'ancestors', text: `is above ${named(anchor)}` }, 'cmw-an-included-ancestor');
  selection.add(
    ancestors.filter(({ level }) => level >= siblingsFrom).flatMap((node) => outline.siblingsOf(node)),
    { option: 'ancestor_siblings', text: `is beside an ancestor of ${named(anchor)}` },
    'cmw-an-included-ancestor-sibling',
  );
}
