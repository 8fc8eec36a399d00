// Changes to a written shortcode that leave the rest of it as its author had it.
import { type Attribute, findShortcodes, type Span } from '../shortcodes';
import { type Edit, insertion } from '../shortcodes/spans';
import type { Attributes } from './settings';
import type { Written } from './written';

/** `avoid` is the quote of the string that the shortcode stands in, if any. */
function formatAttribute(name: string, value: string, avoid?: string): string {
  if (/^[\w+,-]+$/.test(value)) return `${name}=${value}`;
  const quote = (avoid === '"' ? ["'", '"'] : ['"', "'"]).find((candidate) => !value.includes(candidate)) ?? '"';
  return `${name}=${quote}${withoutSyntax(value).replaceAll(quote, '&quot;')}${quote}`;
}

/** Self-closed, so that it never swallows the text up to a later closer. */
export function formatShortcode(tag: string, attributes: Attributes, avoid?: string): string {
  const parts = Object.entries(attributes).map(([name, value]) => formatAttribute(name, value, avoid));
  return `[${[tag, ...parts].join(' ')}/]`;
}

/** Takes a space along with it. */
export function removal(text: string, { start, end }: Span): Edit {
  let from = start;
  while (/\s/.test(text.charAt(from - 1))) from--;
  return from < start ? { start: from, end, text: '' } : { start, end: text[end] === ' ' ? end + 1 : end, text: '' };
}

/** The value in its own quotes where they will do, else the whole attribute anew. */
export function replacement(text: string, attribute: Attribute, value: string, avoid?: string): Edit {
  const fits = attribute.quoted && !value.includes(text.charAt(attribute.valueSpan.end));
  if (fits) return { ...attribute.valueSpan, text: withoutSyntax(value) };
  return { start: attribute.start, end: attribute.end, text: formatAttribute(attribute.name, value, avoid) };
}

/** An undefined value removes the attribute. */
export function setAttribute(
  written: Written,
  inAlternative: boolean,
  name: string,
  value: string | undefined,
  avoid?: string,
): Edit[] {
  const { text, shortcode, enclosed } = written;
  const part = inAlternative ? enclosed : { span: shortcode.attributeSpan, attributes: written.attributes };
  const existing = part?.attributes.filter((attribute) => attribute.name === name) ?? [];
  if (value === undefined) return joined(existing.map((attribute) => removal(text, attribute)));
  const last = existing.at(-1);
  if (last) return [replacement(text, last, value, avoid)];

  const added = formatAttribute(name, value, avoid);
  if (!part) return enclose(written, added);
  const before = text.slice(part.span.start, part.span.end).trimEnd();
  const at = part.span.start + before.length;
  return [insertion(at, inAlternative && before === '' ? added : ` ${added}`)];
}

/** The new closer would also close any earlier shortcode that is open, so those close themselves. */
function enclose({ text, shortcode }: Written, content: string): Edit[] {
  const { tag, attributeSpan, opener } = shortcode;
  const open = findShortcodes(text, new Set([tag])).filter(
    ({ start, closer, selfClosing }) => start < shortcode.start && !closer && !selfClosing,
  );
  return [
    ...open.map(({ attributeSpan: { end } }) => insertion(end, '/')),
    { start: attributeSpan.end, end: opener.end, text: `]${content}[/${tag}]` },
  ];
}

/** Neighbouring removals may both claim the space between them. */
function joined(removals: readonly Edit[]): Edit[] {
  return removals.map((edit, index) => ({ ...edit, start: Math.max(edit.start, removals[index - 1]?.end ?? 0) }));
}

/** A value as it was typed, before the characters that cannot stand in a shortcode or in PHP became entities. */
export function asTyped(value: string): string {
  return value.replace(/&quot;|&#(36|9[1-3]);/g, (_, code = '34') => String.fromCharCode(Number(code)));
}

/** A bracket would end the shortcode, and a backslash would be eaten. */
function withoutSyntax(value: string): string {
  return value.replace(/[[\]\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}
