import { nearest } from '../text/nearest';
import { parseAttributes } from './attributes';
import { findShortcodes } from './find';
import { bracketedMarkup } from './html';
import type { Passage } from './passage';
import type { Shortcode, Tags } from './shortcode';
import { coverage } from './spans';
import { bracketedNames } from './tag-name';

export interface Unregistered {
  readonly shortcode: Shortcode;
  /** The registered tag that it is probably a slip for. */
  readonly near?: string;
}

/** How much a pair of brackets looks like a shortcode, from the most to the least. */
enum Likeness {
  /** It has named attributes, a closer or `/]`. */
  Syntax,
  /** It is a paragraph to itself, or its name is no word of prose: `[my_form]`. */
  Setting,
  /** One word in running text, or inside an HTML tag. */
  Word,
  /** An aside, a label, a link, an index or a selector. */
  None,
}

const PLAUSIBLE_TAG = /^(?!data-|aria-)\p{L}[\p{L}\p{N}_-]{0,62}[\p{L}\p{N}]$/u;
/** What writers put in brackets. */
const ASIDE =
  /^(?:sic|edit|update|note|source|link|more|snip|todo|emphasis|applause|laughter|inaudible|optional|\p{Lu}.*|\p{L}+(?:ed|ing|ly))$/u;
/** Names of their own, though a letter or two from WordPress's tags. The plugin directory runs `[vimeo]` in readme files. */
const NO_SLIPS = new Set(['vimeo', 'galleria']);
const SHORTEST_WORD = 5;
const SHORTEST_LONE_WORD = 7;
const CONTEXT = 40;

export function isPlausibleTag(name: string): boolean {
  return PLAUSIBLE_TAG.test(name);
}

/** What was meant as a shortcode and has a tag that is not registered. The less sure it is that a passage runs, the more it takes. */
export function findUnregistered(passage: Passage, tags: Tags, registered: readonly Shortcode[]): Unregistered[] {
  const { text, origin } = passage;
  const names = new Set([...bracketedNames(text)].filter((name) => isPlausibleTag(name) && !tags.has(name)));
  if (names.size === 0) return [];
  const openers = registered.map((shortcode) => (shortcode.escaped ? shortcode : shortcode.opener));
  const isTaken = coverage([...openers, ...passage.examples()]);
  const likenessOf = judge(passage, registered);
  const nearTags = new Map<string, string | undefined>();

  return findShortcodes(text, names).flatMap((shortcode) => {
    const { tag, start, escaped } = shortcode;
    const likeness = escaped || isTaken(start) ? Likeness.None : likenessOf(shortcode);
    if (likeness === Likeness.None) return [];
    if (!nearTags.has(tag)) nearTags.set(tag, NO_SLIPS.has(tag) ? undefined : nearest(tag, tags.keys()));
    const near = nearTags.get(tag);
    const isMeant = {
      call: true,
      content: likeness < Likeness.Word || tag.length >= (near ? SHORTEST_WORD : SHORTEST_LONE_WORD),
      prose: near !== undefined && likeness < Likeness.Word,
      string: near !== undefined && likeness === Likeness.Syntax,
    }[origin];
    return isMeant ? { shortcode, near } : [];
  });
}

function judge({ text, origin }: Passage, registered: readonly Shortcode[]): (shortcode: Shortcode) => Likeness {
  const isInMarkup = coverage(bracketedMarkup(text));
  const edges = new Set(
    registered.flatMap(({ start, end, opener, closer }) => [start, end, opener.end, closer?.start]),
  );

  return ({ start, end, tag, nameSpan, attributeSpan, closer, selfClosing }) => {
    if (!/[\s/\]]/.test(text.charAt(nameSpan.end))) return Likeness.None;
    const attributes = parseAttributes(text, attributeSpan);
    if (closer || selfClosing || attributes[0]?.nameSpan) return isInMarkup(start) ? Likeness.Word : Likeness.Syntax;

    const before = text.slice(Math.max(0, start - CONTEXT), start);
    const after = text.slice(end, end + CONTEXT);
    const followsCode = !edges.has(start) && /[\p{L}\p{N}_)$\\*]$/u.test(before);
    // Two side by side are a Markdown reference or a chain of indexes, except where PHP says that they are shortcodes.
    const isChained = (!edges.has(start) && before.endsWith(']')) || (!edges.has(end) && after.startsWith('['));
    if (followsCode || /^(?:[(:+]|[ \t]*[{=])/.test(after) || (isChained && origin !== 'call')) return Likeness.None;
    if (origin === 'call' && start === 0) return Likeness.Setting;

    const hasWords = attributes.some(({ quoted, value }) => !quoted && /^[^/\d]+$/.test(value));
    if (hasWords || ASIDE.test(tag)) return Likeness.None;
    const isNamedLikeCode = /[_-]/.test(tag);
    if (isInMarkup(start)) return isNamedLikeCode && origin === 'call' ? Likeness.Word : Likeness.None;
    const isAlone =
      /(?:^|\n|<p>|<div>|-->)[ \t]*$/.test(before) && /^[ \t]*(?:$|[\r\n]|<\/(?:p|div)>|<!--)/.test(after);
    if (isAlone || isNamedLikeCode) return Likeness.Setting;
    return attributes.length === 0 ? Likeness.Word : Likeness.None;
  };
}
