import type { Span } from './shortcode';

/** A part of an HTML tag in which WordPress runs shortcodes. */
export interface Slot extends Span {
  /** The shortcode is inside a quoted value, so its output is escaped. */
  readonly quoted: boolean;
}

/** An HTML tag, comment or CDATA section that holds a square bracket. Outside its slots, brackets are plain text. */
export interface Markup extends Span {
  readonly slots: readonly Slot[];
}

/** Those that a paragraph cannot hold, as alternatives of a pattern. */
export const BLOCK_ELEMENTS =
  'div|section|article|aside|nav|header|footer|figure|form|table|t[rdh]|[uod]l|li|blockquote|details|h[1-6]|p|hr';

const SPACE = String.raw`[ \t-\r]`;
const IS_SPACE = new RegExp(SPACE);
const ELEMENT_NAME = new RegExp(`^<${SPACE}*[a-zA-Z0-9]+${SPACE}*`);
const STARTS_WITH_SHORTCODE = new RegExp(String.raw`^<${SPACE}*\[\[?[^[\]]+\]`);
const HTML_ATTRIBUTE = new RegExp(
  String.raw`(?:[_a-zA-Z][-\w:.]*|\[\[?[^[\]]+\]\]?)` +
    String.raw`(?:${SPACE}*=${SPACE}*(?:"[^"]*"|'[^']*'|[^ \t-\r"']+(?:${SPACE}|$))|${SPACE}|$)${SPACE}*`,
  'y',
);
const VERBATIM_SECTIONS = [
  { open: '<!--', close: '-->' },
  { open: '<![CDATA[', close: ']]>' },
];

/** For WordPress any `<` starts markup, which runs to the next `>` or to the end of the text. */
export function bracketedMarkup(text: string): Markup[] {
  const found: Markup[] = [];
  for (let start = text.indexOf('<'); start >= 0;) {
    const section = VERBATIM_SECTIONS.find(({ open }) => text.startsWith(open, start));
    const close = section?.close ?? '>';
    const closeAt = text.indexOf(close, start + (section ? 2 : 1));
    const end = closeAt < 0 ? text.length : closeAt + close.length;
    const element = text.slice(start, end);
    if (/[[\]]/.test(element)) found.push({ start, end, slots: section ? [] : slotsOf(element, start) });
    start = text.indexOf('<', end);
  }
  return found;
}

function slotsOf(element: string, offset: number): Slot[] {
  const attributes = attributesOf(element);
  if (!attributes) {
    return STARTS_WITH_SHORTCODE.test(element) ? [{ start: offset, end: offset + element.length, quoted: false }] : [];
  }
  return attributes.flatMap(({ start, end }) => {
    const attribute = element.slice(start, end);
    const bracket = attribute.indexOf('[');
    if (bracket < 0) return [];
    return { start: offset + start, end: offset + end, quoted: /["']/.test(attribute.slice(0, bracket)) };
  });
}

/** Undefined unless the element is an opening tag that is well formed throughout. */
function attributesOf(element: string): Span[] | undefined {
  const name = ELEMENT_NAME.exec(element);
  if (!name) return undefined;
  const body = withoutEnding(element);
  const attributes: Span[] = [];
  for (let start = name[0].length; start < body.length; start = HTML_ATTRIBUTE.lastIndex) {
    HTML_ATTRIBUTE.lastIndex = start;
    if (!HTML_ATTRIBUTE.test(body)) return undefined;
    attributes.push({ start, end: HTML_ATTRIBUTE.lastIndex });
  }
  return attributes;
}

/** Drops `>` or ` />`. A pattern anchored at the end would take quadratic time on a run of spaces. */
function withoutEnding(element: string): string {
  const beforeSpaces = (from: number) => {
    while (IS_SPACE.test(element.charAt(from - 1))) from--;
    return from;
  };
  const end = element.endsWith('>') ? element.length - 1 : element.length;
  const slash = beforeSpaces(end) - 1;
  return element.slice(0, element[slash] === '/' ? beforeSpaces(slash) : end);
}
