import { countWhile } from '../../base/collections';
import { derived } from '../../base/derived';
import { escapedAt } from '../../php';
import type { Span } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import { coverage, type Edit, spansOf } from '../../shortcodes/spans';
import { comparePositions, type Location } from '../../text/location';
import type { SourceFile } from '../project';
import { locationIn } from './uses';

export interface PlacedEdit {
  readonly location: Location;
  readonly newText: string;
}

/** A passage's edits as changes to its file, or undefined when one falls where no single stretch of source is. */
export function editsInFile(file: SourceFile, passage: Passage, edits: readonly Edit[]): PlacedEdit[] | undefined {
  const placed: PlacedEdit[] = [];
  for (const edit of edits) {
    const location = locationIn(passage, edit);
    if (location?.uri !== file.uri || !isWrittenInOnePiece(passage, edit)) return undefined;
    const newText = encoded(file, passage, edit, location);
    if (newText === undefined) return undefined;
    placed.push({ location, newText });
  }
  return placed;
}

/** Between the pieces of a PHP concatenation lies code, which an edit must not swallow. */
function isWrittenInOnePiece({ source: { pieces }, text }: Passage, { start, end }: Span): boolean {
  const first = countWhile(pieces, ({ offset, length }) => offset + length <= start);
  const ranges = pieces
    .slice(
      first,
      countWhile(pieces, ({ offset }) => offset < end),
    )
    .map(({ location }) => location.range);
  const adjoins = ranges.every((range, at) => at === 0 || comparePositions(ranges[at - 1]!.end, range.start) === 0);
  return adjoins && !text.slice(start, end).includes(HOLE);
}

/** New text in the language of the file that it goes into. */
function encoded(file: SourceFile, passage: Passage, { start, text }: Edit, { range }: Location): string | undefined {
  const { php } = passage;
  if (php) return escapedAt(php, { start: php.offsetAt(range.start), end: php.offsetAt(range.end) }, text);
  const quote = passage.delimiterAt?.(start);
  if (quote) return text.replaceAll(quote, `\\${quote}`);
  const isEscaped = file.kind === 'site' && /[&<]/.test(text) && !cdataIn(file)(file.lines.offsetAt(range.start));
  return isEscaped ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : text;
}

/** Whether an offset is in CDATA. An export too large to look into is taken to be as WordPress writes them. */
const cdataIn = derived(({ text }: SourceFile) =>
  text === '' ? () => true : coverage(spansOf(text, /(?<=<!\[CDATA\[)[^]*?\]\]>/g)),
);
