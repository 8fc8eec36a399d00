import { derived } from '../../base/derived';
import type { Pattern, Span } from '../pcre';
import { descendantsOf, itemsOf, type Group, type Node } from '../pcre/syntax';
import { encodePath } from './alphabet';
import { exampleSubjects } from './examples';

/** Dots that stand among plain text, as in `api.php`, and yet match any character. */
export function bareDotsOf({ source, tree }: Pattern): Span[] {
  const isText = (node: Node | undefined): boolean =>
    node !== undefined && (node.kind === 'byte' ? /\w/.test(source[node.start]!) : startsWithText(node));
  const startsWithText = (node: Node): boolean => {
    if (node.kind === 'alternation') return node.branches.every(isText);
    return node.kind === 'sequence'
      ? isText(node.items[0])
      : (node.kind === 'capture' || node.kind === 'group') && isText(node.body);
  };
  return descendantsOf(tree).flatMap((node) =>
    node.kind === 'sequence'
      ? node.items.filter(
          (item, index) =>
            item.kind === 'byte' &&
            item.literal === undefined &&
            source[item.start] === '.' &&
            isText(node.items[index + 1]),
        )
      : [],
  );
}

/** A path that the pattern takes although its end is left over, unless the pattern reads as a prefix on purpose. */
export const overrunOf = derived((pattern: Pattern): string | undefined => {
  const last = itemsOf(pattern.tree).at(-1);
  if (last?.kind === 'byte' && last.literal === 0x2f) return undefined;
  const [example] = exampleSubjects(pattern);
  if (example === undefined) return undefined;
  const path = `${example}x/y`;
  const result = pattern.match(path);
  return result.kind === 'match' && result.captures[0]!.end < path.length ? encodePath(path) : undefined;
});

/** Groups that serve no purpose as captures, given the numbers that the target uses. */
export function idleGroupsOf({ tree, groups }: Pattern, usedByTarget: readonly number[]): Group[] {
  const used = new Set(usedByTarget);
  for (const node of descendantsOf(tree)) {
    const holder = node.kind === 'conditional' ? node.condition : node;
    if ('reference' in holder) for (const index of holder.reference?.groups ?? []) used.add(index);
  }
  const busy = groups.filter(({ index }) => used.has(index));
  // One that holds or sits in a busy group is there to group, and its text does reach the target.
  return groups.filter((group) => !busy.some(({ start, end }) => start < group.end && group.start < end));
}
