import { parseAttributes } from './attributes';
import { findShortcodes } from './find';
import { bracketedMarkup } from './html';
import type { Shortcode, Tags } from './shortcode';
import { coverage } from './spans';
import { bracketedNames } from './tag-name';

/** How much a pair of brackets looks like a shortcode, from the most to the least. */
export type Likeness =
  /** It has named attributes, a closer or `/]`. */
  | 'syntax'
  /** It is a paragraph to itself, or its name is no word of prose: `[my_form]`. */
  | 'setting'
  /** One word in running text. */
  | 'word'
  /** Several words, or inside an HTML tag. */
  | 'faint';

export interface Unregistered {
  readonly shortcode: Shortcode;
  readonly likeness: Likeness;
}

const PLAUSIBLE_TAG = /^\p{L}[\p{L}\p{N}_-]{1,63}$/u;

export function isPlausibleTag(name: string): boolean {
  return PLAUSIBLE_TAG.test(name);
}

/** What would be a shortcode if its tag were registered, less links, array indexes and CSS selectors. */
export function findUnregistered(text: string, tags: Tags, registered: readonly Shortcode[]): Unregistered[] {
  const names = new Set([...bracketedNames(text)].filter((name) => isPlausibleTag(name) && !tags.has(name)));
  if (names.size === 0) return [];
  const isTaken = coverage(registered.map((shortcode) => (shortcode.escaped ? shortcode : shortcode.opener)));
  const isInMarkup = coverage(bracketedMarkup(text));
  const edges = new Set(
    registered.flatMap(({ start, end, opener, closer }) => [start, end, opener.end, closer?.start]),
  );

  return findShortcodes(text, names).flatMap((shortcode) => {
    const { start, end, tag, nameSpan, attributeSpan, escaped } = shortcode;
    if (escaped || isTaken(start) || !/[\s/\]]/.test(text.charAt(nameSpan.end))) return [];
    const attributes = parseAttributes(text, attributeSpan);
    const before = text.slice(Math.max(0, start - 40), start);
    const after = text.slice(end, end + 40);
    const hasSyntax = shortcode.closer || shortcode.selfClosing || attributes[0]?.nameSpan;
    const isJoined =
      (!edges.has(start) && /[\p{L}\p{N}_\])$\\*]$/u.test(before)) ||
      (!edges.has(end) && /^(?:[[(:=]|\s*[{=])/.test(after));
    if (isJoined && !hasSyntax) return [];

    const isAlone =
      /(?:^|\n|<p>|<div>|-->)[ \t]*$/.test(before) && /^[ \t]*(?:$|[\r\n]|<\/(?:p|div)>|<!--)/.test(after);
    const isNamedLikeCode = /_|\p{L}-\p{L}/u.test(tag) && tag === tag.toLowerCase();
    const isProse = attributes.some(
      ({ quoted, value }) => !quoted && /^[\p{L}\p{P}]+$/u.test(value) && !value.includes('/'),
    );
    let likeness: Likeness = 'word';
    if (isInMarkup(start)) likeness = hasSyntax ? 'word' : 'faint';
    else if (hasSyntax) likeness = 'syntax';
    else if (isProse) likeness = 'faint';
    else if (isAlone || isNamedLikeCode) likeness = 'setting';
    return { shortcode, likeness };
  });
}
