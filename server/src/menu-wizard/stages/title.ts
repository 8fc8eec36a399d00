import { isTruthy } from '../../menus/formatting/php-strings';
import { ancestorAt, named, type Node } from '../outline';
import { type Filters, type Level, resolveLevel } from '../settings';
import type { AnyPass, Pass } from './pass';

/** The item that gives the title, which need not be in the output. The current item comes before the branch. */
export function titleItem(pass: Pass<Filters>): Node | undefined {
  const { current, anchor, filters } = pass;
  if (!filters.titleFromCurrent && !filters.titleFromBranch) return undefined;
  const above = (node?: Node, level?: Level) => node && level && ancestorAt(node, resolveLevel(level, node.level));
  return takeTitle(pass, [above(current, filters.titleFromCurrent) ?? above(anchor, filters.titleFromBranch)]);
}

/** The first candidate that has a title. */
export function takeTitle({ selection }: AnyPass, candidates: readonly (Node | undefined)[]): Node | undefined {
  const source = candidates.find((node) => isTruthy(node?.item.title));
  selection.endStage('title', source ? `The title is ${named(source)}.` : 'No item can give the title.');
  return source;
}
