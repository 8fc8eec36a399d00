import { bracketedMarkup } from './html';
import { Matcher } from './matcher';
import type { Shortcode, Tags } from './shortcode';
import { withoutBrackets } from './spans';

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
