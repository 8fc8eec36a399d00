// The stages of `[custom_menu_wizard]`, in their order.
import { plural } from '../../text/plural';
import { ancestorAt, ancestorsOf, isBelow, named, type Node, withDescendants } from '../outline';
import type { LegacyFilters } from '../settings';
import { currentItem } from '../stages/current';
import { limitDepth } from '../stages/depth';
import type { Pass } from '../stages/pass';
import { primaryFilter } from '../stages/primary';
import { qualifier } from '../stages/qualifier';
import { takeTitle } from '../stages/title';

type LegacyPass = Pass<LegacyFilters>;
type Parent = Extract<LegacyFilters['primary'], { kind: 'children' }>['of'];

export function runLegacyPipeline(pass: LegacyPass): void {
  const { selection, filters } = pass;
  const { primary } = filters;
  const followsCurrent = primary.kind === 'children' && typeof primary.of === 'string';
  if (!currentItem(pass, followsCurrent ? 'children_of' : undefined)) return;

  if (primary.kind === 'children') childrenFilter(pass, primary.of);
  else primaryFilter(pass, primary, 'start_level');
  if (selection.size > 0 && primary.kind !== 'items') levelsFilter(pass);
  if (selection.size > 0 && pass.anchor) includeRelatives(pass, pass.anchor);
  if (selection.size > 0 && filters.requireCurrent) qualifier(pass, 'output', selection.has(pass.current));
}

/** Here the parent comes before the current item. */
export function legacyTitleItem(pass: LegacyPass): Node | undefined {
  const { titleFromParent, titleFromCurrent } = pass.filters;
  if (!titleFromParent && !titleFromCurrent) return undefined;
  return takeTitle(pass, [titleFromParent ? pass.anchor : undefined, titleFromCurrent ? pass.current : undefined]);
}

/** With no anchor, the parent is the menu itself: that is what lies above a top-level item. */
function childrenFilter(pass: LegacyPass, of: Parent): void {
  const { selection, outline, current } = pass;
  if (typeof of === 'number') pass.anchor = outline.get(of);
  else if (current) pass.anchor = fallBack(pass, of, current) ? fallbackParent(pass, current) : relative(of, current);

  const { anchor } = pass;
  if (anchor) {
    const below = withDescendants(anchor.children);
    selection.narrow(
      (node) => below.has(node),
      'children_of',
      `is below ${named(anchor)}`,
      `is not below ${named(anchor)}`,
    );
    selection.endStage(
      'primary',
      below.size > 0 ? `Takes all below ${named(anchor)}.` : `${named(anchor)} has no children.`,
    );
  } else if (typeof of === 'number') {
    selection.clear({ option: 'children_of', text: 'is not below the item, which the menu lacks' });
    selection.endStage('primary', `The menu has no item ${of}.`);
  } else selection.endStage('primary', 'The current item is at the top, so this takes the whole menu.');
}

function relative(of: Exclude<Parent, number>, current: Node): Node | undefined {
  if (of === 'current') return current;
  return current.parent && (of === 'parent' ? current.parent : ancestorAt(current, 1));
}

function fallBack(pass: LegacyPass, of: Exclude<Parent, number>, current: Node): boolean {
  const isStuck = of === 'current' ? current.children.length === 0 : !current.parent;
  if (!isStuck || !pass.filters.fallback) return false;
  pass.fellBackTo = of === 'current' ? 'parent' : 'current';
  const outcome = of === 'current' ? 'no children, so its parent’s' : 'no parent, so its own children';
  pass.selection.endStage('fallback', `${named(current)} has ${outcome} are shown.`);
  return true;
}

function fallbackParent({ fellBackTo }: LegacyPass, current: Node): Node | undefined {
  return fellBackTo === 'parent' ? current.parent : current;
}

function levelsFilter(pass: LegacyPass): void {
  const { selection, anchor, current, filters } = pass;
  const first = Math.max(filters.startLevel, (anchor?.level ?? 0) + 1);
  selection.removeWhere(({ level }) => level < first, { option: 'start_level', text: `is above level ${first}` });
  if (selection.size === 0)
    return selection.endStage('secondary', `Nothing is at level ${first}, where it is to start.`);
  const inReach = !anchor || (current !== undefined && isBelow(current, anchor));
  selection.endStage('secondary', `Keeps ${limitDepth(pass, filters.depth, first, inReach)}.`);
}

function includeRelatives({ selection, outline, filters, fellBackTo }: LegacyPass, parent: Node): void {
  const { include } = filters;
  const extra = fellBackTo && filters.fallback;
  const fallbackOption = fellBackTo === 'parent' ? 'fallback_current' : 'fallback_parent';
  const before = selection.size;
  const add = (asked: boolean, byFallback = false, nodes: readonly Node[], text: string, className: string) => {
    if (asked || byFallback) selection.add(nodes, { option: asked ? 'include' : fallbackOption, text }, className);
  };
  add(include.parent || include.ancestors, extra?.parent, [parent], 'is the parent', 'cmw-the-included-parent');
  add(
    include.siblings,
    extra?.siblings,
    outline.siblingsOf(parent),
    'is the parent or beside it',
    'cmw-an-included-parent-sibling',
  );
  add(include.ancestors, false, ancestorsOf(parent), 'is above the parent', 'cmw-an-included-parent-ancestor');
  if (selection.size > before) selection.endStage('inclusions', `Adds ${plural(selection.size - before, 'item')}.`);
}
