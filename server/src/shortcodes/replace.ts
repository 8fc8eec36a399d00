import { attributeValues, parseAttributes } from './attributes';
import { bracketedMarkup, type Markup } from './html';
import { Matcher } from './matcher';
import type { Tags } from './shortcode';
import { splice } from './spans';

/** Stands for the callbacks. `content` is empty when the shortcode encloses nothing. */
export type Render = (tag: string, attributes: Record<string, string>, content: string) => string;

/**
 * `do_shortcode`, with `render` called in WordPress's order: inside HTML tags first, then in the text.
 * Output inside a quoted HTML attribute is escaped, but not held against the attributes and protocols that KSES allows.
 */
export function replaceShortcodes(content: string, tags: Tags, render: Render): string {
  const matcher = new Matcher(content, tags);
  if (!matcher.hasTags) return content;

  // Brackets inside markup sit out the second pass as entities, so the author's own entities take another spelling.
  const text = content.replace(/&#(9[13]);/g, '&#0$1;');
  const expandMarkup = ({ start, end, slots }: Markup) =>
    splice(
      text.slice(start, end),
      slots.map((slot) => ({ ...slot, start: slot.start - start, end: slot.end - start })),
      (slot) =>
        expand(text.slice(start + slot.start, start + slot.end), matcher, slot.quoted ? escaping(render) : render),
    ).replace(/[[\]]/g, (bracket) => `&#${bracket.charCodeAt(0)};`);

  return expand(splice(text, bracketedMarkup(text), expandMarkup), matcher, render).replace(/&#(9[13]);/g, (_, code) =>
    String.fromCharCode(Number(code)),
  );
}

function expand(text: string, matcher: Matcher, render: Render): string {
  const outermost = matcher
    .match(text)
    .filter(({ parent }) => !parent)
    .map((shortcode) => {
      const doubled = shortcode.escaped ? 1 : 0;
      return { start: shortcode.start - doubled, end: shortcode.end + doubled, shortcode };
    });
  return splice(text, outermost, ({ shortcode: { tag, start, end, opener, closer, attributeSpan, escaped } }) => {
    if (escaped) return text.slice(start, end);
    const content = closer ? text.slice(opener.end, closer.start) : '';
    return render(tag, attributeValues(parseAttributes(text, attributeSpan)), content);
  });
}

const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#039' };

function escaping(render: Render): Render {
  return (...call) => render(...call).replace(/[<>"']|&(?!#?\w+;)/g, (character) => `&${ENTITIES[character]};`);
}
