import { sameItems } from '../base/collections';
import type { LineIndex } from './line-index';
import { comparePositions, type Location, type Position } from './location';
import type { SourcedText } from './sourced-text';

interface Version {
  readonly uri: string;
  readonly text: string;
  readonly lines: LineIndex;
}

/** The one stretch in which two versions of a file differ. */
export interface Edit<File extends Version = Version> {
  readonly before: File;
  readonly after: File;
  readonly start: number;
  readonly oldEnd: number;
  readonly growth: number;
}

export function editBetween<File extends Version>(before: File, after: File): Edit<File> {
  const [a, b] = [before.text, after.text];
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  let tail = 0;
  while (start + tail < shortest && a.charCodeAt(a.length - 1 - tail) === b.charCodeAt(b.length - 1 - tail)) tail++;
  return { before, after, start, oldEnd: a.length - tail, growth: b.length - a.length };
}

export function movedOffset(offset: number, { start, oldEnd, growth }: Edit, isEnd = false): number {
  return offset < oldEnd || (isEnd && offset <= start) ? offset : offset + growth;
}

/**
 * Plain data with the locations in the edited file moved. The parts that hold none keep their identity.
 * `replace` may give another value for a text.
 */
export function moved<Data>(data: Data, edit: Edit, replace?: (text: SourcedText) => SourcedText | undefined): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) {
    const items = data.map((item: unknown) => moved(item, edit, replace));
    return sameItems(items, data) ? data : (items as Data);
  }
  if ('uri' in data && 'range' in data)
    return (data.uri === edit.before.uri ? movedLocation(data as Location, edit) : data) as Data;
  let copy = (replace && 'pieces' in data && 'text' in data ? replace(data as SourcedText) : undefined) as Data;
  if (copy) return copy;
  for (const key in data) {
    const item = moved(data[key], edit, replace);
    if (item !== data[key]) (copy ??= { ...data })[key] = item;
  }
  return copy ?? data;
}

function movedLocation(location: Location, edit: Edit): Location {
  const { start, end } = location.range;
  if (start.line === end.line && start.character === end.character) return location;
  const move = (position: Position, isEnd: boolean) =>
    edit.after.lines.positionAt(movedOffset(edit.before.lines.offsetAt(position), edit, isEnd));
  const range = { start: move(start, false), end: move(end, true) };
  return comparePositions(range.start, start) === 0 && comparePositions(range.end, end) === 0
    ? location
    : { uri: location.uri, range };
}
