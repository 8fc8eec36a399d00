import { derived } from '../base/derived';
import { LineIndex } from './line-index';
import { contains, type Location, type Position } from './location';

/** A run of a value that was written in one place. */
export interface Piece {
  /** Where the run starts in the value. */
  readonly offset: number;
  readonly length: number;
  readonly location: Location;
  /** True when the source has the same characters; false for an escape or an entity, which maps as a whole. */
  readonly verbatim: boolean;
}

/**
 * A decoded value (a PHP string, a post's content) that remembers where its characters were written.
 * Pieces are in order and may leave gaps for computed parts. Plain data, so it can be cached.
 */
export interface SourcedText {
  readonly text: string;
  readonly pieces: readonly Piece[];
}

const linesOf = derived((value: SourcedText) => new LineIndex(value.text));

const NO_PIECES: readonly Piece[] = [];

export function unsourced(text: string): SourcedText {
  return { text, pieces: NO_PIECES };
}

/** Text that stands in `uri` exactly as it is, from `start` on. */
export function verbatim(text: string, uri: string, start: Position = { line: 0, character: 0 }): SourcedText {
  const end = advance(start, { line: 0, character: 0 }, new LineIndex(text).positionAt(text.length));
  return {
    text,
    pieces: [{ offset: 0, length: text.length, location: { uri, range: { start, end } }, verbatim: true }],
  };
}

export function concat(parts: readonly SourcedText[]): SourcedText {
  let text = '';
  const pieces: Piece[] = [];
  for (const part of parts) {
    for (const piece of part.pieces) pieces.push({ ...piece, offset: piece.offset + text.length });
    text += part.text;
  }
  return { text, pieces };
}

/** Where `text.slice(start, end)` was written, or undefined when no single stretch of source holds it. */
export function locate(value: SourcedText, start = 0, end = value.text.length): Location | undefined {
  const first = pieceAt(value, start) ?? (start === end ? pieceAt(value, start - 1) : undefined);
  const last = start === end ? first : pieceAt(value, end - 1);
  if (!first || !last || first.location.uri !== last.location.uri) return undefined;
  const range = {
    start: first.verbatim ? positionIn(value, first, start) : first.location.range.start,
    end: last.verbatim ? positionIn(value, last, end) : last.location.range.end,
  };
  return contains(range, range.start) ? { uri: first.location.uri, range } : undefined;
}

/** The offset in the value of the character written at `position`. */
export function offsetAt(value: SourcedText, uri: string, position: Position): number | undefined {
  const piece = value.pieces.findLast(({ location }) => location.uri === uri && contains(location.range, position));
  if (!piece?.verbatim) return piece?.offset;
  const lines = linesOf(value);
  return lines.offsetAt(advance(lines.positionAt(piece.offset), piece.location.range.start, position));
}

function pieceAt({ pieces }: SourcedText, offset: number): Piece | undefined {
  let low = 0;
  let high = pieces.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const piece = pieces[middle]!;
    if (offset < piece.offset) high = middle - 1;
    else if (offset >= piece.offset + piece.length) low = middle + 1;
    else return piece;
  }
  return undefined;
}

function positionIn(value: SourcedText, piece: Piece, offset: number): Position {
  const lines = linesOf(value);
  return advance(piece.location.range.start, lines.positionAt(piece.offset), lines.positionAt(offset));
}

/** Moves `origin` by the distance between `from` and `to`. */
function advance(origin: Position, from: Position, to: Position): Position {
  return to.line === from.line
    ? { line: origin.line, character: origin.character + to.character - from.character }
    : { line: origin.line + to.line - from.line, character: to.character };
}
