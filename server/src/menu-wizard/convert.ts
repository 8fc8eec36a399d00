// From `[custom_menu_wizard]` to `[cmwizard]`. The two differ in many corners, so each likely spelling is tried
// against the menu itself, with every item as the current one and with none.
import { isTruthy } from '../menus/formatting/php-strings';
import { optionsOf } from './options/catalogue';
import { outlineOf } from './outline';
import { readPlan } from './read';
import { LEGACY_TAG } from './request';
import type { Attributes, LegacyFilters, Plan, Relatives } from './settings';
import { type Simulation, simulate } from './simulate';
import { formatPicks } from './values';

export interface Conversion {
  readonly attributes: Attributes;
  /** False when the heading differs for some current item. */
  readonly keepsTitle: boolean;
}

/** Ways to say one thing, the most faithful first. */
type Spellings = readonly Attributes[];

/** The old shortcode's `attributes` as those of a new one that shows the same items, if there is one. */
export function convert(attributes: Attributes, plan: Plan): Conversion | undefined {
  const { filters, menu } = plan;
  if (filters.version !== 2) return undefined;
  const currents = [undefined, ...outlineOf(menu).nodes];
  const expected = currents.map((current) => outcomeOf(simulate(plan, current)));
  // A branch that the menu lacks is a mistake to fix, not one to carry over.
  if (expected.every(({ items }) => items === '')) return undefined;

  const copied = optionsOf(LEGACY_TAG).filter(({ name, group }) => group === 'Markup' || name === 'title');
  const rest = {
    ...(filters.requireCurrent && { contains_current: 'output' }),
    ...titleFrom(filters),
    ...Object.fromEntries(Object.entries(attributes).filter(([name]) => copied.some((option) => option.name === name))),
  };
  let lastMismatch = 0;
  for (const spelling of filterSpellings(filters, attributes.children_of ?? '')) {
    const candidate = { ...(isTruthy(attributes.menu) && { menu: attributes.menu }), ...spelling, ...rest };
    const candidatePlan = readPlan(candidate, '', menu);
    let keepsTitle = true;
    const differsAt = (index: number) => {
      const { items, title } = outcomeOf(simulate(candidatePlan, currents[index]));
      keepsTitle &&= title === expected[index]?.title;
      return items !== expected[index]?.items;
    };
    // What defeated the last spelling most likely defeats this one.
    const mismatch: number = differsAt(lastMismatch)
      ? lastMismatch
      : currents.findIndex((_, index) => differsAt(index));
    if (mismatch < 0) return { attributes: candidate, keepsTitle };
    lastMismatch = mismatch;
  }
  return undefined;
}

function outcomeOf({ shown, titleFrom: source }: Simulation): { items: string; title?: number } {
  return { items: shown.map(({ node, depth }) => `${node.item.id}@${depth}`).join(), title: source?.item.id };
}

function titleFrom({ primary, titleFromParent, titleFromCurrent }: LegacyFilters): Attributes {
  if (!titleFromParent || primary.kind !== 'children') return titleFromCurrent ? { title_from: 'current' } : {};
  return { title_from: primary.of === 'parent' || primary.of === 'root' ? `current-${primary.of}` : 'branch' };
}

function filterSpellings(filters: LegacyFilters, written: string): Spellings {
  const { primary, startLevel, include } = filters;
  if (primary.kind === 'unknown-title') return [];
  if (primary.kind === 'items') return [{ items: formatPicks(primary.picks) }];
  if (primary.kind === 'level')
    return combine([startLevel > 1 ? { level: String(startLevel) } : {}], depths(filters, 0));

  const branch = typeof primary.of === 'number' ? written : 'current';
  const hasParent = include.parent || include.siblings || include.ancestors;
  const shapes = (withParent: boolean): Spellings => {
    if (primary.of === 'parent') return [{ start_mode: 'level', allow_all_root: '1', ...relatives(include, true) }];
    if (primary.of === 'root') return [withParent ? { start_at: 'root' } : { start_at: '2', start_mode: 'level' }];
    return [withParent ? relatives(include, false) : { start_at: 'children' }];
  };
  const spellings = combine(
    [{ branch }],
    shapes(hasParent),
    depths(filters, hasParent && primary.of !== 'parent' ? 1 : 0),
    extras(filters, hasParent),
  );
  if (startLevel === 1) return spellings;
  return combine(spellings, [{}, { start_at: String(startLevel) }, { exclude_level: `${startLevel - 1}-` }]);
}

/** Where the parent joins the output, it takes up a level of the depth. */
function depths({ depth: { levels, fromCurrent } }: LegacyFilters, added: number): Spellings {
  if (levels === 0) return [{}];
  const plain = { depth: String(levels + added) };
  return fromCurrent ? [{ depth: String(levels), depth_rel_current: '1' }, plain] : [plain];
}

/** `fromChild` is true when the new branch item is a child of the old parent, and not that parent itself. */
function relatives({ parent, siblings, ancestors }: Relatives, fromChild: boolean): Attributes {
  if (!fromChild) return { ...(siblings && { siblings: '1' }), ...(ancestors && { ancestors: '1' }) };
  return {
    ...((parent || siblings || ancestors) && { ancestors: ancestors ? '1' : '-1' }),
    ...(siblings && { ancestor_siblings: '-1' }),
  };
}

function extras({ primary, fallback, include, depth }: LegacyFilters, hasParent: boolean): Spellings {
  if (primary.kind !== 'children') return [{}];
  if (primary.of === 'root') return [include.siblings ? { include_level: '1' } : {}];
  if (primary.of !== 'current') return [{}];
  if (!fallback) return [hasParent ? { fallback: 'quit' } : {}];
  const levels = depth.levels > 0 ? `,${depth.levels}` : '';
  if (fallback.siblings || include.siblings) return [{ fallback: `parent,+siblings${levels}`, allow_all_root: '1' }];
  if (fallback.parent || hasParent) return [{ fallback: `parent${levels}` }];
  return [{ fallback: 'current', start_mode: 'level', allow_all_root: '1' }];
}

function combine(...parts: Spellings[]): Spellings {
  return parts.reduce((all, part) => all.flatMap((start) => part.map((end) => ({ ...start, ...end }))), [{}]);
}
