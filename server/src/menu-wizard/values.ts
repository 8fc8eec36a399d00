// The small languages of attribute values.
import { stripTags } from '../site/titles';
import { isNumeric, isTruthy, lowerAscii, toInteger, trim } from '../menus/formatting/php-strings';
import type { NavMenu } from '../menus/nav-menu';
import type { Attributes, Depth, Fallback, Level, LevelRange, Pick } from './settings';

const WORD = /[^ \t-\r,]+/g;
/** The older shortcode splits its lists of words at hyphens too. */
export const LEGACY_WORD = /[^ \t-\r,-]+/g;

export const START_WORDS: ReadonlyMap<string, string> = new Map([
  ['branch', '0'],
  ['children', '+1'],
  ['parent', '-1'],
  ['root', '1'],
]);

export const FALLBACK_TARGETS = ['quit', 'parent', 'current'] as const;

const TITLE_SOURCE = /^(branch|current)(-root|-parent|[+-]?\d+)?$/;

export function cleanText(value = ''): string {
  return stripTags(trim(value));
}

/** A word of a list, in lower case, and its offset in the value. */
export interface Word {
  readonly text: string;
  readonly offset: number;
}

export function placedWords(value = '', word = WORD): Word[] {
  return [...lowerAscii(value).matchAll(word)].map((match) => ({ text: match[0], offset: match.index }));
}

export function words(value?: string, word?: RegExp): string[] {
  return placedWords(value, word).map(({ text }) => text);
}

export function oneOf<T extends string>(choices: readonly T[], value: string): T | undefined {
  return choices.find((choice) => choice === value);
}

export function parsePick(word: string): Pick | undefined {
  const id = /^-?\d+\+?$/.test(word) ? toInteger(word) : 0;
  return id === 0 ? undefined : { id, descendants: word.endsWith('+') };
}

export function parsePicks(value?: string): Pick[] {
  return words(value).flatMap((word) => parsePick(word) ?? []);
}

export function formatPicks(picks: readonly Pick[]): string {
  return picks.map(({ id, descendants }) => `${id}${descendants ? '+' : ''}`).join(',');
}

/** `2`, `2+` (and deeper) or `2-` (and higher). */
export function parseLevels(value?: string): LevelRange | undefined {
  const [, digits, sign] = /^(\d+)([+-])?$/.exec(cleanText(value)) ?? [];
  const level = toInteger(digits);
  return level === 0 ? undefined : { from: sign === '-' ? 1 : level, to: sign === '+' ? Infinity : level };
}

/** Any sign makes `start_at` relative. */
export function parseStart(value = ''): Level {
  const written = cleanText(START_WORDS.get(value) ?? value);
  const number = toInteger(written);
  return number === 0 || /^[+-]/.test(written) ? { relative: number } : { absolute: number };
}

/** Elsewhere only a minus does, and 0 means none. */
export function parseUpwardLevel(value?: string): Level | undefined {
  const number = toInteger(value);
  if (number === 0) return undefined;
  return number < 0 ? { relative: number } : { absolute: number };
}

export function parseDepth(attributes: Attributes): Depth {
  const levels = Math.max(0, toInteger(attributes.depth));
  return { levels, fromCurrent: levels > 0 && isTruthy(attributes.depth_rel_current) };
}

export function parseFallback(value?: string): Fallback | undefined {
  const list = words(value);
  const to = FALLBACK_TARGETS.find((target) => list.includes(target));
  const depth = toInteger(list.find((word) => /^\d*[1-9]\d*$/.test(word)));
  return to && { to, siblings: list.includes('+siblings'), depth };
}

/** The last mention of `source` in `title_from` that names a level. */
export function parseTitleSource(value: string | undefined, source: 'branch' | 'current'): Level | undefined {
  const levels = words(value).map((word) => {
    const [, name, suffix] = TITLE_SOURCE.exec(word) ?? [];
    if (name !== source) return undefined;
    if (suffix === undefined) return { relative: 0 };
    return parseUpwardLevel(suffix.replace('-root', '1').replace('-parent', '-1'));
  });
  return levels.findLast(Boolean);
}

/** An id, whether or not the menu has it, or the id of the first item with that title. */
export function parseItem(value: string, menu: NavMenu): number | undefined {
  if (isNumeric(value)) return toInteger(value);
  const title = lowerAscii(value);
  return menu.items.find((item) => lowerAscii(item.title) === title)?.id;
}
