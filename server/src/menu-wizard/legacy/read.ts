// From the attributes of `[custom_menu_wizard]` to a plan.
import { isTruthy, toInteger, trim } from '../../menus/formatting/php-strings';
import type { NavMenu } from '../../menus/nav-menu';
import { readLook } from '../look';
import type { Attributes, LegacyFilters, Plan, Relatives } from '../settings';
import { LEGACY_WORD, parseDepth, parseItem, words } from '../values';

export const RELATIVE_WORDS: ReadonlyMap<string, 'current' | 'parent' | 'root'> = new Map([
  ['current', 'current'],
  ['current-item', 'current'],
  ['parent', 'parent'],
  ['current-parent', 'parent'],
  ['root', 'root'],
  ['current-ancestor', 'root'],
]);

export function readLegacyPlan(attributes: Attributes, menu: NavMenu): Plan {
  const primary = readPrimary(attributes, menu);
  const titleFrom = words(attributes.title_from, LEGACY_WORD);
  const filters: LegacyFilters = {
    version: 2,
    primary,
    startLevel: Math.max(1, toInteger(attributes.start_level)),
    depth: parseDepth(attributes),
    include: readRelatives(attributes.include),
    fallback: readFallback(attributes, primary),
    requireCurrent: isTruthy(attributes.contains_current),
    titleFromParent: titleFrom.includes('parent'),
    titleFromCurrent: titleFrom.includes('current'),
  };
  return { menu, filters, look: { ...readLook(attributes, menu, trim), titleTag: 'h2', titleLinked: false } };
}

/** Here an id counts only as PHP would write it: no `+`, and no leading zero. */
export function isLegacyId(word: string): boolean {
  return /^[1-9]\d*$/.test(word);
}

function readPrimary(attributes: Attributes, menu: NavMenu): LegacyFilters['primary'] {
  const { items, children_of: parent } = attributes;
  if (isTruthy(items)) {
    const ids = words(items).filter(isLegacyId);
    return { kind: 'items', picks: ids.map((id) => ({ id: Number(id), descendants: false })) };
  }
  if (!isTruthy(parent)) return { kind: 'level', level: Math.max(1, toInteger(attributes.start_level)) };
  const of = RELATIVE_WORDS.get(parent) ?? parseItem(parent, menu);
  if (of === undefined) return { kind: 'unknown-title', option: 'children_of', title: parent };
  if (typeof of === 'string' || of > 0) return { kind: 'children', of };
  // The widget's own codes for the three words work in a shortcode too.
  return { kind: 'children', of: of === 0 ? 'current' : of === -1 ? 'parent' : 'root' };
}

function readFallback(attributes: Attributes, primary: LegacyFilters['primary']): Relatives | undefined {
  if (primary.kind !== 'children' || typeof primary.of === 'number') return undefined;
  const value = primary.of === 'current' ? attributes.fallback_current : attributes.fallback_parent;
  return isTruthy(value) ? { ...readRelatives(value), ancestors: false } : undefined;
}

function readRelatives(value?: string): Relatives {
  const list = words(value, LEGACY_WORD);
  return {
    parent: list.includes('parent'),
    siblings: list.includes('siblings'),
    ancestors: list.includes('ancestors'),
  };
}
