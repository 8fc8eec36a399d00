import type { Location, Position, Range } from 'vscode-languageserver-types';

export type { Location, Position, Range };

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

export function compareLocations(a: Location, b: Location): number {
  if (a.uri !== b.uri) return a.uri < b.uri ? -1 : 1;
  return comparePositions(a.range.start, b.range.start);
}

/** Both ends count, as they do for a cursor. */
export function contains(range: Range, position: Position): boolean {
  return comparePositions(range.start, position) <= 0 && comparePositions(position, range.end) <= 0;
}

export function overlaps(a: Range, b: Range): boolean {
  return comparePositions(a.start, b.end) <= 0 && comparePositions(b.start, a.end) <= 0;
}

export function locationKey({ uri, range: { start, end } }: Location): string {
  return `${uri}:${start.line}:${start.character}-${end.line}:${end.character}`;
}

export function startOfLine(uri: string, line: number): Location {
  const position = { line, character: 0 };
  return { uri, range: { start: position, end: position } };
}
