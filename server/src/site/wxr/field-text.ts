import { decodeXML } from 'entities';
import { LineIndex } from '../../text/line-index';
import type { Position } from '../../text/location';
import type { Piece, SourcedText } from '../../text/sourced-text';
import { CDATA_CLOSE, CDATA_OPEN } from './elements';

/** XML forbids these, and WordPress exports them all the same. */
const CONTROL = '[\\0-\\x08\\v\\f\\x0e-\\x1f]';
const CONTROLS = new RegExp(CONTROL, 'g');
const NEEDS_CLEANING = new RegExp(`${CONTROL}|\\r`);
/** Only XML's own entities: those of a DOCTYPE stay as they are written. */
const CONTROLS_AND_ENTITIES = new RegExp(`${CONTROL}|&(?:lt|gt|amp|quot|apos|#\\d{1,7}|#x[\\da-fA-F]{1,6});`, 'g');
const PADDING = new RegExp(`^(?:\\s|${CONTROL})*$`);

type Emit = (value: string, start: number, end: number, verbatim: boolean) => void;

/** The value of a field whose body is `raw`. */
export function fieldText(raw: string): string {
  if (!/[<&]/.test(raw) && !NEEDS_CLEANING.test(raw)) return raw;
  let text = '';
  readRuns(raw, (value) => (text += value));
  return text;
}

/** The same, with the place of each character. `origin` is where the body starts. */
export function sourcedFieldText(raw: string, uri: string, origin: Position): SourcedText {
  const lines = new LineIndex(raw);
  const pieces: Piece[] = [];
  let text = '';
  readRuns(raw, (value, start, end, verbatim) => {
    const range = { start: shifted(origin, lines.positionAt(start)), end: shifted(origin, lines.positionAt(end)) };
    pieces.push({ offset: text.length, length: value.length, location: { uri, range }, verbatim });
    text += value;
  });
  return { text, pieces };
}

/** A position that counts from `origin`, as one that counts from the start of the file. */
export function shifted(origin: Position, { line, character }: Position): Position {
  return { line: origin.line + line, character: line === 0 ? origin.character + character : character };
}

function readRuns(raw: string, emit: Emit): void {
  let at = 0;
  for (let open = raw.indexOf(CDATA_OPEN); open >= 0; open = raw.indexOf(CDATA_OPEN, at)) {
    const close = raw.indexOf(CDATA_CLOSE, open);
    if (close < 0) break;
    if (open > at && !PADDING.test(raw.slice(at, open))) readRun(raw, at, open, CONTROLS_AND_ENTITIES, emit);
    readRun(raw, open + CDATA_OPEN.length, close, CONTROLS, emit);
    at = close + CDATA_CLOSE.length;
  }
  if (at === 0 || !PADDING.test(raw.slice(at))) readRun(raw, at, raw.length, CONTROLS_AND_ENTITIES, emit);
}

/** Line endings become `\n`, as in any XML parser. Lines and columns stay the same, so such a run is still verbatim. */
function readRun(raw: string, start: number, end: number, special: RegExp, emit: Emit): void {
  let at = start;
  const flush = (until: number): void => {
    const run = raw.slice(at, until);
    if (run) emit(run.includes('\r') ? run.replace(/\r\n?/g, '\n') : run, at, until, true);
  };
  for (const { 0: written, index } of raw.slice(start, end).matchAll(special)) {
    flush(start + index);
    at = start + index + written.length;
    const value = decodeXML(written).replace(CONTROLS, '');
    if (value) emit(value, start + index, at, false);
  }
  flush(end);
}

/** What takes the place of `written`, the body or the empty tag of a post's content. */
export function contentField(text: string, written: string): string {
  const [, opening, name] = /^(<([\w.-]+:encoded)[^<>]*?)\s*\/>$/.exec(written) ?? [];
  return opening ? `${opening}>${cdata(text)}</${name}>` : cdata(text);
}

/** A field's body as WordPress writes it. */
export function cdata(text: string): string {
  return CDATA_OPEN + text.replaceAll(CDATA_CLOSE, `]]${CDATA_CLOSE}${CDATA_OPEN}>`) + CDATA_CLOSE;
}
