import { bracketedMarkup } from './html';
import { Matcher } from './matcher';
import type { Shortcode, Span, Tags } from './shortcode';

/**
 * The shortcodes that `do_shortcode` finds, in the order of their openers, in linear time.
 * Escaped ones are among them, and so are those that another encloses.
 */
export function findShortcodes(text: string, tags: Tags): Shortcode[] {
  const matcher = new Matcher(text, tags);
  if (!matcher.hasTags) return [];
  const markup = bracketedMarkup(text);
  const inMarkup = markup.flatMap(({ slots }) => slots.flatMap((slot) => matcher.match(text, slot)));
  const inText = matcher.match(withoutBrackets(text, markup));
  return inMarkup.length === 0 ? inText : [...inMarkup, ...inText].sort((a, b) => a.start - b.start);
}

/** Blanks the square brackets inside some spans, which are in order, and keeps every offset. */
export function withoutBrackets(text: string, spans: readonly Span[]): string {
  return splice(text, spans, ({ start, end }) => text.slice(start, end).replace(/[[\]]/g, ' '));
}

/** Replaces spans that are in order and do not overlap. */
export function splice<S extends Span>(text: string, spans: readonly S[], replacement: (span: S) => string): string {
  let result = '';
  let from = 0;
  for (const span of spans) {
    result += text.slice(from, span.start) + replacement(span);
    from = span.end;
  }
  return result + text.slice(from);
}
