import type { FunctionNode, PhpFile } from '../../php';
import { Lexer } from '../../php/syntax/lexer';
import { sameItems } from '../../text/collections';
import { comparePositions, type Location, type Position } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import { TRIGGER_PATTERN } from '../watched-names';

/** The one stretch in which two versions of a file differ. */
export interface Edit {
  readonly before: PhpFile;
  readonly after: PhpFile;
  readonly start: number;
  readonly oldEnd: number;
  readonly growth: number;
}

const DECLARES = /\bdefine\s*\(|\b(?:function\s+&?\w|class\s+\w+\s*(?:\{|extends|implements))/i;

export function editBetween(before: PhpFile, after: PhpFile): Edit {
  const [a, b] = [before.text, after.text];
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  let tail = 0;
  while (start + tail < shortest && a.charCodeAt(a.length - 1 - tail) === b.charCodeAt(b.length - 1 - tail)) tail++;
  return { before, after, start, oldEnd: a.length - tail, growth: b.length - a.length };
}

/** Whether an edit can change no more than where things are. `ran` is as in `Basis`. */
export function isHarmless(edit: Edit, ran: readonly number[] | null): boolean {
  if (ran === null || !edit.before.balanced || !edit.after.balanced) return false;
  return isInIdleBody(edit, ran) || (isBetweenTokens(edit) && !changesTriggers(edit));
}

function functionsOf({ functions, classes }: PhpFile): FunctionNode[] {
  return [...functions, ...classes.flatMap(({ methods }) => methods)];
}

function isInIdleBody({ before, after, start, oldEnd, growth }: Edit, ran: readonly number[]): boolean {
  const old = functionsOf(before).find(({ bodySpan }) => bodySpan && bodySpan.start < start && oldEnd < bodySpan.end);
  const now = old && functionsOf(after).find((node) => node.start === old.start && node.end === old.end + growth);
  if (!old || !now || ran.includes(old.start)) return false;
  const bodies = before.textOf(old.bodySpan!) + after.textOf(now.bodySpan!);
  return !DECLARES.test(bodies) && bodies.search(TRIGGER_PATTERN) < 0;
}

/** Whether the edit may draw the reader to another call. */
export function changesTriggers({ before, after }: Edit): boolean {
  return before.text.match(TRIGGER_PATTERN)?.length !== after.text.match(TRIGGER_PATTERN)?.length;
}

function isBetweenTokens({ before, after, start, oldEnd, growth }: Edit): boolean {
  const [old, now] = [before, after].map(({ text }) => new Lexer(text, 0, text.length, true)) as [Lexer, Lexer];
  for (; !old.has('end') || !now.has('end'); old.next(), now.next()) {
    const shift = old.end <= start ? 0 : old.start >= oldEnd ? growth : NaN;
    if (now.type !== old.type || now.start !== old.start + shift || now.end !== old.end + shift) return false;
  }
  return true;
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
    edit.after.lines.positionAt(movedOffset(edit.before.offsetAt(position), edit, isEnd));
  const range = { start: move(start, false), end: move(end, true) };
  return comparePositions(range.start, start) === 0 && comparePositions(range.end, end) === 0
    ? location
    : { uri: location.uri, range };
}
