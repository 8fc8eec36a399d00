import type { Shortcode } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import { type QuotingFault, quotingFaults } from '../../shortcodes/quoting';
import type { Remark } from './written';

const WORDING: Record<QuotingFault['kind'], { message(value: string): string; fix: string }> = {
  curly: {
    message: (value) => `Only straight quotes count. WordPress keeps these in ${value} and ends it at the first space.`,
    fix: 'Use straight quotes',
  },
  bracket: {
    message: (value) =>
      `A shortcode ends at its first "]", even inside quotes, so ${value} is lost. Write &#91; and &#93;.`,
    fix: 'Write the brackets as entities',
  },
  unclosed: {
    message: (value) => `The quote is never closed, so ${value} does not reach the callback.`,
    fix: 'Close the quote',
  },
  unspaced: {
    message: (value) => `Only a space or "]" may follow a closing quote, so ${value} does not reach the callback.`,
    fix: 'Leave only a space after the quote',
  },
};

/** Help text that highlights a part of its example: `[list <em class="new">limit="3"</em>]`. */
const MARKUP_BETWEEN_ATTRIBUTES = /^[^"'<]*(?:(?:"[^"]*"|'[^']*')[^"'<]*)*<\/?[a-z]|["']<\/[a-z]+>\s*\]$/i;

export function quotingRemarks(
  { text, origin }: Passage,
  shortcodes: readonly Shortcode[],
): (Remark & { readonly id: 'shortcode/bad-quoting' })[] {
  return shortcodes.flatMap((shortcode) => {
    if (shortcode.escaped) return [];
    const opener = text.slice(shortcode.start, shortcode.opener.end);
    const mayBeShown = origin === 'string' || origin === 'prose';
    if (mayBeShown && MARKUP_BETWEEN_ATTRIBUTES.test(opener)) return [];
    const isComputed = opener.includes(HOLE);
    return quotingFaults(text, shortcode).flatMap(({ kind, name, edits, ...span }) => {
      // A computed part may bring the quote or the space. Other strings may be HTML, which shows `&quot;` as a quote.
      if (isComputed && kind !== 'curly' && kind !== 'bracket') return [];
      if (text[span.start] === '&' && mayBeShown) return [];
      const { message, fix } = WORDING[kind];
      const value = name ? `the value of "${name}"` : 'the value';
      return {
        id: 'shortcode/bad-quoting' as const,
        span,
        message: message(value),
        fixes: [{ title: fix, edits }],
      };
    });
  });
}
