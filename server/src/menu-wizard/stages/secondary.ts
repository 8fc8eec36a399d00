import { ancestorAt, isBelow, named, type Node, withDescendants } from '../outline';
import { type Filters, resolveLevel } from '../settings';
import { limitDepth } from './depth';
import type { Pass } from './pass';

/** Moves the start of a branch up or down, and applies the depth. Listed items pass untouched. */
export function secondaryFilter(pass: Pass<Filters>): void {
  const { selection, anchor, filters } = pass;
  if (selection.size === 0) return;
  if (anchor) selection.endStage('secondary', reshapeBranch(pass, anchor));
  else if (filters.primary.kind === 'level') {
    selection.endStage('secondary', `Keeps ${limitDepth(pass, filters.depth, filters.primary.level, true)}.`);
  }
}

function reshapeBranch(pass: Pass<Filters>, anchor: Node): string {
  const { selection, outline, current, filters, fellBackTo } = pass;
  const fallback = fellBackTo && filters.fallback;
  const option = fallback ? 'fallback' : 'start_at';
  const first = resolveLevel(fallback ? { relative: fallback.to === 'parent' ? -1 : 0 } : filters.start, anchor.level);
  const top = ancestorAt(anchor, first);
  const mayWiden = first > 1 || filters.allowAllRoot;
  const widens = filters.wholeLevel && mayWiden && first <= anchor.level;
  const tops = widens ? outline.siblingsOf(top) : [top];

  selection.add(withDescendants([top]), { option, text: `is in the branch of ${named(top)}` });
  selection.add(withDescendants(tops), { option: 'start_mode', text: `is in a branch beside ${named(top)}` });
  selection.removeWhere((node) => node.level < first, { option, text: `is above level ${first}` });
  if (selection.size === 0) return `The branch of ${named(top)} has nothing at level ${first}, where it is to start.`;

  const inReach = current !== undefined && tops.some((node) => isBelow(current, node));
  const levels = fallback?.depth
    ? limitDepth(pass, { levels: fallback.depth, fromCurrent: true }, first, inReach, 'fallback')
    : limitDepth(pass, filters.depth, first, inReach);
  if (fallback?.siblings && mayWiden) {
    const reason = { option: 'fallback', text: `is a sibling of ${named(top)}` };
    selection.add(outline.siblingsOf(top), reason, 'cmw-an-included-sibling');
  }
  return `From the branch of ${named(top)}${widens ? ' and those beside it' : ''}, keeps ${levels}.`;
}
