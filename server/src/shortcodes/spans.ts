import type { Span } from './shortcode';

export interface Edit extends Span {
  readonly text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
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

/** Blanks the square brackets inside such spans, and keeps every offset. */
export function withoutBrackets(text: string, spans: readonly Span[]): string {
  return splice(text, spans, ({ start, end }) => text.slice(start, end).replace(/[[\]]/g, ' '));
}

export function spansOf(text: string, pattern: RegExp): Span[] {
  return Array.from(text.matchAll(pattern), ({ index, 0: { length } }) => ({ start: index, end: index + length }));
}

/** Tells whether an offset lies in any of some spans, which may overlap. */
export function coverage(spans: readonly Span[]): (offset: number) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = 0;
  const reach = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return (offset) => {
    let low = 0;
    let high = sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle]!.start <= offset) low = middle + 1;
      else high = middle;
    }
    return offset < (reach[low - 1] ?? 0);
  };
}
