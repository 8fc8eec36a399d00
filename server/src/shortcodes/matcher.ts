import type { Shortcode, Span, Tags } from './shortcode';
import { bracketedNames, CLOSER, OPENER } from './tag-name';

/**
 * Pairs openers with closers as WordPress's pattern does, in one pass where that pattern searches ahead from each opener.
 * It knows nothing of HTML.
 */
export class Matcher {
  /** The tags that WordPress would look for, each with its place in the order of registration. */
  private readonly ranks = new Map<string, number>();
  private readonly lengths: readonly number[];

  constructor(text: string, tags: Tags) {
    const present = new Set([...bracketedNames(text)].filter((name) => tags.has(name)));
    for (const tag of present.size > 1 ? tags.keys() : present) {
      if (present.has(tag)) this.ranks.set(tag, this.ranks.size);
    }
    this.lengths = [...new Set([...present].map((tag) => tag.length))].sort((a, b) => a - b);
  }

  get hasTags(): boolean {
    return this.ranks.size > 0;
  }

  /** The shortcodes of a stretch of text, enclosed ones included, in the order of their openers. */
  match(whole: string, { start: offset, end }: Span = { start: 0, end: whole.length }): Shortcode[] {
    const text = whole.slice(offset, end);
    const span = (start: number, end: number): Span => ({ start: start + offset, end: end + offset });
    const closers = closersOf(text);
    const found: Shortcode[] = [];
    const enclosing: { shortcode: Shortcode; limit: number }[] = [];
    let resume = 0;
    let bracket = -1;

    for (const { index: start, 1: word } of text.matchAll(OPENER)) {
      while (enclosing.length > 0 && start >= enclosing.at(-1)!.limit) enclosing.pop();
      const tag = start >= resume ? this.tagAtStartOf(word!) : undefined;
      if (tag === undefined) continue;

      if (bracket < start) bracket = text.indexOf(']', start);
      if (bracket < 0) break;
      const { shortcode: parent, limit = text.length } = enclosing.at(-1) ?? {};
      if (bracket >= limit) continue;

      const nameEnd = start + 1 + tag.length;
      const selfClosing = text[bracket - 1] === '/';
      const closerStart = selfClosing ? Infinity : firstAfter(closers.get(tag), bracket);
      const encloses = closerStart < limit;
      const end = encloses ? closerStart + tag.length + 3 : bracket + 1;
      const shortcode: Shortcode = {
        start: start + offset,
        end: end + offset,
        tag,
        opener: span(start, bracket + 1),
        nameSpan: span(start + 1, nameEnd),
        attributeSpan: span(nameEnd, selfClosing ? bracket - 1 : bracket),
        selfClosing,
        closer: encloses ? span(closerStart, end) : undefined,
        escaped: text[start - 1] === '[' && text[end] === ']',
        parent,
      };
      found.push(shortcode);
      resume = shortcode.escaped ? end : bracket + 1;
      if (encloses && !shortcode.escaped) enclosing.push({ shortcode, limit: closerStart });
    }
    return found;
  }

  /** A tag may stop short of the word's end, as `[note]` does in `[note:x]`. The one registered first wins. */
  private tagAtStartOf(word: string): string | undefined {
    let winner: string | undefined;
    for (const length of this.lengths) {
      if (length > word.length) break;
      if (/[\w-]/.test(word.charAt(length))) continue;
      const tag = word.slice(0, length);
      const rank = this.ranks.get(tag);
      if (rank !== undefined && (winner === undefined || rank < this.ranks.get(winner)!)) winner = tag;
    }
    return winner;
  }
}

/** Where each tag's closers start, the last first. */
function closersOf(text: string): Map<string, number[]> {
  const closers = new Map<string, number[]>();
  for (const { index, 1: tag } of [...text.matchAll(CLOSER)].reverse()) {
    const starts = closers.get(tag!);
    if (starts) starts.push(index);
    else closers.set(tag!, [index]);
  }
  return closers;
}

/** Drops the closers that lie behind, since openers come in order. */
function firstAfter(starts: number[] = [], offset: number): number {
  while ((starts.at(-1) ?? Infinity) < offset) starts.pop();
  return starts.at(-1) ?? Infinity;
}
