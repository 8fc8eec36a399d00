import { countWhile } from '../base/collections';
import { type Edit, splice } from '../shortcodes/spans';
import { lineEndAt, withLineFeeds } from '../text/line-ends';

/** `after`, with the line ends that its lines have in `before`. */
export function revised(before: string, after: string): string {
  return splice(before, differences(before, after), ({ start, text }) =>
    text.replaceAll('\n', lineEndAt(before, start)),
  );
}

/** The stretches of `before` that differ from `after`, in order. How a line ends is no difference. */
export function differences(before: string, after: string): Edit[] {
  const [old, wanted] = [linesOf(before), linesOf(after)];
  const starts = [0];
  for (const line of old) starts.push(starts.at(-1)! + line.length);
  const pairs = Array.from(before.matchAll(/\r\n/g), ({ index }, earlier) => index - earlier);
  const inBefore = (offset: number) => offset + countWhile(pairs, (pair) => pair < offset);

  return hunks(old, wanted, 0).map(({ line, removed, added }) => {
    const [a, b] = [[...removed.join('')], [...added.join('')]];
    const { head, tail } = sharedEnds(a, b);
    const start = starts[line]! + a.slice(0, head).join('').length;
    const end = start + a.slice(head, a.length - tail).join('').length;
    return { start: inBefore(start), end: inBefore(end), text: b.slice(head, b.length - tail).join('') };
  });
}

interface Hunk {
  readonly line: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Splits at a line that stands once on each side, as a patience diff does. */
function hunks(old: readonly string[], wanted: readonly string[], firstLine: number): Hunk[] {
  const { head, tail } = sharedEnds(old, wanted);
  const [removed, added] = [old.slice(head, old.length - tail), wanted.slice(head, wanted.length - tail)];
  const line = firstLine + head;
  if (removed.length + added.length === 0) return [];
  const inAdded = singles(added);
  const anchors = [...singles(removed)].filter(([text]) => inAdded.has(text));
  if (anchors.length === 0) return [{ line, removed, added }];
  const [anchor, from] = anchors[anchors.length >> 1]!;
  const to = inAdded.get(anchor)!;
  return [
    ...hunks(removed.slice(0, from), added.slice(0, to), line),
    ...hunks(removed.slice(from + 1), added.slice(to + 1), line + from + 1),
  ];
}

/** The place of each line that stands only once. */
function singles(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  lines.forEach((line, index) => places.set(line, places.has(line) ? -1 : index));
  return new Map([...places].filter(([, index]) => index >= 0));
}

function sharedEnds(a: readonly string[], b: readonly string[]): { head: number; tail: number } {
  const shortest = Math.min(a.length, b.length);
  let head = 0;
  while (head < shortest && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

function linesOf(text: string): string[] {
  return withLineFeeds(text).match(/[^\n]*\n|[^\n]+/g) ?? [];
}
