// The values that an attribute can take on one site, for completion and for the panel's form.
import type { Options } from '../../site/site';
import { plainText } from '../../site/titles';
import { plural } from '../../text/plural';
import { inNameOrder } from '../../menus/find-menu';
import type { NavMenu } from '../../menus/nav-menu';
import { outlineOf } from '../outline';
import { LEGACY_TAG } from '../request';
import { CHECKPOINTS } from '../settings';
import { PLACES } from '../stages/qualifier';
import { savedWidgets } from '../widget';

export interface Choice {
  readonly value: string;
  readonly label: string;
  /** Of a menu item. */
  readonly level?: number;
}

export interface ChoiceContext {
  readonly tag: string;
  readonly menus: readonly NavMenu[];
  readonly menu: NavMenu | undefined;
  readonly options: Options;
}

/** For a list, one set of choices for each word that it can hold; otherwise a single set, or none. */
export function choicesFor(name: string, context: ChoiceContext): Choice[][] {
  const { tag, menus, menu, options } = context;
  const nodes = menu ? outlineOf(menu).inTreeOrder() : [];
  const items = nodes.map(({ item, level }) => ({ value: String(item.id), label: item.label, level }));
  const deepest = nodes.reduce((most, { level }) => Math.max(most, level), 2);
  const each = (make: (count: number) => Record<string, string>, from = 1, to = deepest) =>
    Array.from({ length: to - from + 1 }, (_, index) => listed(make(from + index))).flat();
  const above = (make: (count: number) => Record<string, string>, from = 1) => each(make, from, deepest - 1);
  const titleSources = (source: string, noun: string) => [
    ...listed({
      [source]: noun,
      [`${source}-parent`]: `${noun}’s parent`,
      [`${source}-root`]: `${noun}’s top ancestor`,
    }),
    ...above((n) => ({ [`${source}-${n}`]: `${n} levels above ${noun}` }), 2),
    ...above((n) => ({ [`${source}${n}`]: `${noun}’s ancestor at level ${n}` }), 2),
  ];

  switch (name) {
    case 'menu':
      return [
        inNameOrder(menus).map((one) => ({
          value: one.slug,
          label: `${plainText(one.name)} (${plural(one.items.length, 'item')})`,
        })),
      ];
    case 'widget':
      return [
        [...savedWidgets(options)].map(([number, { title }]) => ({
          value: String(number),
          label: title || `widget ${number}`,
        })),
      ];
    case 'items':
    case 'exclude':
      return [items];
    case 'branch':
      return [[...listed({ current: 'the current item' }), ...items]];
    case 'children_of':
      return [[...listed({ current: 'the current item', parent: 'its parent', root: 'its top ancestor' }), ...items]];
    case 'level':
    case 'start_level':
      return [each((n) => ({ [n]: `level ${n}` }))];
    case 'depth':
      return [each((n) => ({ [n]: plural(n, 'level') }))];
    case 'start_at':
      return [
        [
          ...listed({ children: 'its children', parent: 'its parent', root: 'its top ancestor' }),
          ...above((n) => ({ [`+${n}`]: `${n} levels below it` }), 2),
          ...above((n) => ({ [`-${n}`]: `${n} levels above it` }), 2),
          ...each((n) => ({ [n]: `level ${n}` }), 2),
        ],
      ];
    case 'start_mode':
      return [listed({ level: 'the whole level' })];
    case 'ancestors':
    case 'ancestor_siblings':
      return [
        [...above((n) => ({ [n]: `up to level ${n}` })), ...above((n) => ({ [-n]: `${plural(n, 'level')} up` }))],
      ];
    case 'include_level':
    case 'exclude_level':
      return [
        each((n) => ({
          [n]: `level ${n}`,
          [`${n}+`]: `level ${n} and below`,
          ...(n > 1 && { [`${n}-`]: `level ${n} and above` }),
        })),
      ];
    case 'contains_current':
      return tag === LEGACY_TAG ? [] : [listed(PLACES)];
    case 'fallback':
      return [
        listed({ current: 'start at the item itself', parent: 'start at its parent', quit: 'show nothing' }),
        listed({ '': 'without siblings', '+siblings': 'with siblings' }),
        [...listed({ '': 'to the usual depth' }), ...each((n) => ({ [n]: `for ${plural(n, 'level')}` }))],
      ];
    case 'alternative':
      return [
        listed({
          current: 'if the current item is in',
          'no-current': 'if it is not in',
          'no-output': 'if nothing is left',
        }),
        CHECKPOINTS.map((value) => ({ value, label: `at the ${value} stage` })),
      ];
    case 'title_from':
      return tag === LEGACY_TAG
        ? [listed({ parent: 'the parent' }), listed({ current: 'the current item' })]
        : [titleSources('current', 'the current item'), titleSources('branch', 'the branch item')];
    case 'include':
      return [
        listed({ parent: 'the parent' }),
        listed({ siblings: 'its siblings' }),
        listed({ ancestors: 'its ancestors' }),
      ];
    case 'fallback_current':
    case 'fallback_parent':
      return [
        listed({
          1: 'fall back',
          parent: 'fall back, with the parent',
          siblings: 'fall back, with the parent’s siblings',
        }),
      ];
    case 'container':
      return [listed({ div: '<div>', nav: '<nav>', '': 'none' })];
    default:
      return [];
  }
}

function listed(labels: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}
