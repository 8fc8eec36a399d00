import type { Attribute, Span } from './shortcode';

// PCRE's white space, and the two invisible characters that WordPress turns into spaces first.
const BLANK = String.raw` \t-\r\u00a0\u200b`;
const NAME = String.raw`([\w-]+)[${BLANK}]*=[${BLANK}]*`;
const END = `(?![^${BLANK}])`;
const ATTRIBUTE = new RegExp(`(?:${NAME})?("[^"]*"|'[^']*')${END}|${NAME}([^${BLANK}'"]+)${END}|[^${BLANK}]+`, 'g');

const C_ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** What `shortcode_parse_atts` makes of a stretch of text, in written order. A name may come more than once. */
export function parseAttributes(text: string, span: Span = { start: 0, end: text.length }): Attribute[] {
  const attributes: Attribute[] = [];
  let nextIndex = 0;
  for (const match of text.slice(span.start, span.end).matchAll(ATTRIBUTE)) {
    const [whole, quotedName, quotedValue, bareName, bareValue] = match;
    const name = quotedName ?? bareName;
    // WordPress tests both with `empty`, and so loses them.
    if (name === '0' || (name === undefined && quotedValue?.length === 2)) continue;

    const start = span.start + match.index;
    const end = start + whole.length;
    const quote = quotedValue ? 1 : 0;
    const valueSpan = { start: end - (quotedValue ?? bareValue ?? whole).length + quote, end: end - quote };
    if (name && /^[1-9]\d{0,14}$/.test(name)) nextIndex = Math.max(nextIndex, Number(name) + 1);
    attributes.push({
      start,
      end,
      name: name?.toLowerCase() ?? String(nextIndex++),
      value: valueOf(text.slice(valueSpan.start, valueSpan.end)),
      nameSpan: name ? { start, end: start + name.length } : undefined,
      valueSpan,
      quoted: quote > 0,
    });
  }
  return attributes;
}

/** The callback's `$atts`: of two with one name, the last wins. */
export function attributeValues(attributes: readonly Attribute[]): Record<string, string> {
  return Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
}

function valueOf(written: string): string {
  const value = withoutEscapes(written.replace(/[\u00a0\u200b]+/g, ' '));
  const leavesHtmlOpen = value.lastIndexOf('<') > value.lastIndexOf('>');
  return leavesHtmlOpen ? '' : value;
}

/** PHP's `stripcslashes`. Its numeric escapes stand for bytes. */
function withoutEscapes(value: string): string {
  if (!value.includes('\\')) return value;
  const bytes = Buffer.from(value)
    .toString('latin1')
    .replace(/\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|(.))/gs, (_, hex?: string, octal?: string, other: string = '') => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      return octal ? String.fromCharCode(parseInt(octal, 8) & 0xff) : (C_ESCAPES[other] ?? other);
    });
  return Buffer.from(bytes, 'latin1').toString();
}
