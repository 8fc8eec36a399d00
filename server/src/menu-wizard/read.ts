// From the attributes of `[cmwizard]` to a plan.
import { attributeValues, parseAttributes } from '../shortcodes';
import { isTruthy, toInteger, trim } from '../menus/formatting/php-strings';
import type { NavMenu } from '../menus/nav-menu';
import { readLook } from './look';
import {
  type Alternative,
  type Attributes,
  CHECKPOINTS,
  CONDITIONS,
  type Filters,
  type Plan,
  type PrimaryFilter,
} from './settings';
import * as values from './values';

export const CURRENT_WORDS: readonly string[] = ['current', 'current-item'];

/** `content` is what the shortcode encloses: the alternative's attributes. */
export function readPlan(attributes: Attributes, content: string, menu: NavMenu): Plan {
  const filters = readFilters(attributes, menu);
  const look = readLook(attributes, menu, values.cleanText);
  if (filters.primary.kind === 'unknown-title') return { menu, filters, look };
  return { menu, filters, look, alternative: readAlternative(attributes.alternative, content, menu) };
}

/** The condition and the checkpoint in `alternative`. It needs both. */
export function parseSwitch(value?: string): Pick<Alternative, 'when' | 'at'> | undefined {
  const list = values.words(value);
  const when = list.map((word) => values.oneOf(CONDITIONS, word)).findLast(Boolean);
  const at = list.map((word) => values.oneOf(CHECKPOINTS, word)).findLast(Boolean);
  return when && at && { when, at };
}

/** The enclosed text as far as the plugin reads it: up to a bracket, and less what an alternative cannot change. */
export function alternativeText(content: string): string {
  const [beforeBracket = ''] = trim(content, ' []/').split(/[[\]]/);
  const line = trim(beforeBracket.replace(/[ \t\r\n]+/g, ' '), ' /');
  return ` ${line.replace(/^cmwizard( |$)/, '')}`
    .replace(/ (menu|widget)=[^ ]*| alternative=("[^"]*"|[^ ]*)/g, ' ')
    .trim();
}

export function alternativeAttributes(content: string): Attributes {
  return attributeValues(parseAttributes(alternativeText(values.cleanText(alternativeText(content)))));
}

function readAlternative(value: string | undefined, content: string, menu: NavMenu): Alternative | undefined {
  const trigger = parseSwitch(value);
  if (!trigger) return undefined;
  const attributes = alternativeAttributes(content);
  const filters = readFilters(attributes, menu);
  if (filters.primary.kind === 'unknown-title') return undefined;
  return { ...trigger, filters, look: readLook(attributes, menu, values.cleanText) };
}

function readFilters(attributes: Attributes, menu: NavMenu): Filters {
  const { include_level: includeLevel, include_root: includeRoot } = attributes;
  const primary = readPrimary(attributes, menu);
  const followsCurrent = primary.kind === 'branch' && primary.item === 'current';
  return {
    version: 3,
    primary,
    start: values.parseStart(attributes.start_at),
    wholeLevel: values.cleanText(attributes.start_mode) === 'level',
    allowAllRoot: isTruthy(attributes.allow_all_root),
    depth: values.parseDepth(attributes),
    fallback: followsCurrent ? values.parseFallback(attributes.fallback) : undefined,
    ancestors: values.parseUpwardLevel(attributes.ancestors),
    ancestorSiblings: values.parseUpwardLevel(attributes.ancestor_siblings),
    siblings: isTruthy(attributes.siblings),
    includeLevels: values.parseLevels(!isTruthy(includeLevel) && isTruthy(includeRoot) ? '1' : includeLevel),
    exclude: values.parsePicks(attributes.exclude),
    excludeLevels: values.parseLevels(attributes.exclude_level),
    requireCurrent: values.oneOf(CHECKPOINTS, values.cleanText(attributes.contains_current)),
    titleFromCurrent: values.parseTitleSource(attributes.title_from, 'current'),
    titleFromBranch: values.parseTitleSource(attributes.title_from, 'branch'),
  };
}

function readPrimary({ items, branch, level }: Attributes, menu: NavMenu): PrimaryFilter {
  if (isTruthy(items)) return { kind: 'items', picks: values.parsePicks(items) };
  if (!isTruthy(branch)) return { kind: 'level', level: Math.max(1, toInteger(level)) };
  const id = CURRENT_WORDS.includes(branch) ? 0 : values.parseItem(branch, menu);
  if (id === undefined) return { kind: 'unknown-title', option: 'branch', title: branch };
  return { kind: 'branch', item: id === 0 ? 'current' : id };
}
