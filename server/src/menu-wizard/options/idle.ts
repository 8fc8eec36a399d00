// Attributes that the plugin accepts and then has no use for.
import { isTruthy, toInteger } from '../../menus/formatting/php-strings';
import { RELATIVE_WORDS } from '../legacy/read';
import { CURRENT_WORDS, parseSwitch } from '../read';
import { LEGACY_TAG, TAG } from '../request';
import type { Attributes } from '../settings';
import { cleanText, parseFallback, parseTitleSource } from '../values';
import { optionOf, OUTER_ONLY } from './catalogue';

/** Attributes, whether they are idle, and the words that say why. The first row that holds for an attribute speaks. */
type Row = readonly [names: string, isIdle: boolean, why: string];

/** Why an attribute changes nothing beside the others, in words that follow "has no effect". */
export function whyIdle(tag: string, name: string, attributes: Attributes): string | undefined {
  if (!optionOf(tag, name)) return undefined;
  if (tag !== LEGACY_TAG && isTruthy(attributes.findme) && name !== 'findme') {
    return name === 'title' ? undefined : 'with findme, which prints no menu';
  }
  const rows = [...(tag === LEGACY_TAG ? legacyRows(attributes) : currentRows(attributes)), ...sharedRows(attributes)];
  return rows.find(([names, isIdle]) => isIdle && names.split(' ').includes(name))?.[2];
}

/** The reasons that hold whatever the other attributes are. */
export function whyAlwaysIdle(name: string, inAlternative: boolean): string | undefined {
  if (name === 'fallback_ci_parent' || name === 'fallback_ci_lifo') {
    return 'in a shortcode: the manual lists it, but the plugin reads it only in a sidebar widget';
  }
  if (inAlternative && !optionOf(TAG, name)) return 'in an alternative: the plugin has no such attribute';
  return inAlternative && OUTER_ONLY.has(name)
    ? 'in an alternative, which keeps that of the outer shortcode'
    : undefined;
}

function currentRows(attributes: Attributes): Row[] {
  const has = (name: string) => isTruthy(attributes[name]);
  const { branch = '', title_from: titleFrom } = attributes;
  const byBranch = has('branch') && !has('items');
  const widens = has('start_mode') || parseFallback(attributes.fallback)?.siblings === true;
  const onlyBranchTitle = parseTitleSource(titleFrom, 'branch') && !parseTitleSource(titleFrom, 'current');
  const branchOptions = 'start_at start_mode allow_all_root ancestors ancestor_siblings siblings fallback';
  return [
    [`level branch ${branchOptions}`, has('items'), 'with items, which chooses the items by itself'],
    ['level', has('branch'), 'with branch: use start_at to choose where a branch starts'],
    [branchOptions, !byBranch, 'without branch'],
    ['fallback', !CURRENT_WORDS.includes(branch), 'unless branch is current'],
    ['allow_all_root', !widens, 'without start_mode=level or a fallback with +siblings'],
    ['ancestor_siblings', !has('ancestors'), 'without ancestors'],
    ['include_root', has('include_level'), 'with include_level, which replaces it'],
    ['title_from', !byBranch && Boolean(onlyBranchTitle), 'when it names the branch and there is no branch filter'],
    ['title_linked', !has('title_from'), 'without title_from'],
    ['title_tag', !has('title') && !has('title_from') && !parseSwitch(attributes.alternative), 'without a title'],
    ['inactive orphaned', !has('widget'), 'without widget'],
  ];
}

function legacyRows({ items, children_of: parent = '' }: Attributes): Row[] {
  const relative = RELATIVE_WORDS.get(parent);
  const isCode = toInteger(parent) < 0;
  return [
    [
      'children_of start_level include fallback_current fallback_parent',
      isTruthy(items),
      'with items, which chooses the items by itself',
    ],
    ['include', !isTruthy(parent), 'without children_of'],
    ['fallback_current', relative !== 'current', 'unless children_of is current'],
    [
      'fallback_parent',
      relative !== 'parent' && relative !== 'root' && !isCode,
      'unless children_of is parent or root',
    ],
  ];
}

function sharedRows(attributes: Attributes): Row[] {
  const container = cleanText(attributes.container ?? 'div');
  return [
    ['depth depth_rel_current', isTruthy(attributes.items), 'on which items show when they are listed in items'],
    ['depth_rel_current', toInteger(attributes.depth) <= 0, 'without a depth'],
    ['ol_sub', isTruthy(attributes.flat_output), 'in a flat list'],
    ['container_id container_class', !isTruthy(container), 'without a container'],
  ];
}
