// Page builders and blocks keep HTML inside other formats: serialized PHP, JSON, and the JSON of a block's comment.
import { countWhile, groupBy } from '../base/collections';
import type { Span } from './shortcode';
import type { Edit } from './spans';

const MAX_DEPTH = 8;

const LOOKS_SERIALIZED = /^\s*(?:a:\d+:\{|[OCs]:\d+:")/;
const SERIALIZED_TOKEN = /s:(\d+):"|N;|[bidrR]:[^;]*;|a:\d+:\{|O:\d+:"[^"]*":\d+:\{|E:\d+:"[^"]*";|\}|\s+$/y;
const JSON_PART = /"|\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;
const BLOCK_OPENER = /<!--\s+wp:[a-z][\w/-]*\s+(?=\{)/g;

/** How many bytes a character took in the database. */
type Size = (character: string) => number;

/** An export may be in a code page, and reading XML turns CRLF into LF, so the lengths themselves say which holds. */
const SIZES: readonly Size[] = [
  (character: string) => Buffer.byteLength(character),
  () => 1,
  (character: string) => (character < '\x80' ? 1 : 2),
].flatMap((size) => [size, (character: string) => (character === '\n' ? 2 : size(character))]);

/** A string inside a packed value. */
interface Inner {
  readonly text: string;
  /** Where an offset of it is written in the value. */
  outer(offset: number): number;
  /** The number that says how long it is. */
  readonly length?: Span & { readonly value: number; readonly size: Size };
}

/** A text in which shortcodes may stand: a whole value, or a string unpacked from it. */
export interface Unpacked {
  readonly text: string;
  /** The strings that hold it, outermost first. */
  readonly path: readonly Inner[];
}

/** Only those with a `[`. A damaged serialized value has none, since no change to it can be trusted. */
export function unpack(text: string, path: readonly Inner[] = []): Unpacked[] {
  if (!text.includes('[') || path.length > MAX_DEPTH) return [];
  const within = (strings: readonly Inner[]) => strings.flatMap((inner) => unpack(inner.text, [...path, inner]));
  if (LOOKS_SERIALIZED.test(text)) return within(serializedStrings(text));
  if (isJson(text)) return within(jsonStrings(text, 0, text.length));
  return [{ text, path }, ...within(blockAttributeStrings(text))];
}

export function spanInValue({ path }: Unpacked, span: Span): Span {
  return path.reduceRight(({ start, end }, inner) => ({ start: inner.outer(start), end: inner.outer(end) }), span);
}

/** Edits to the texts of one value, as edits to that value that keep it valid. The new text must need no escapes. */
export function repack(edits: readonly (readonly [Unpacked, Edit])[], depth = 0): Edit[] {
  return [...groupBy(edits, ([{ path }]) => path[depth])].flatMap(([inner, group]) => {
    if (!inner) return group.map(([, edit]) => edit);
    const inside = repack(group, depth + 1);
    const moved = inside.map(({ start, end, text }) => ({ start: inner.outer(start), end: inner.outer(end), text }));
    if (!inner.length) return moved;
    const { start, end, value, size } = inner.length;
    const sizeOf = (text: string) => [...text].reduce((sum, character) => sum + size(character), 0);
    const growth = inside.reduce(
      (sum, edit) => sum + sizeOf(edit.text) - sizeOf(inner.text.slice(edit.start, edit.end)),
      0,
    );
    return growth === 0 ? moved : [{ start, end, text: String(value + growth) }, ...moved];
  });
}

function serializedStrings(text: string): Inner[] {
  for (const size of SIZES) {
    const strings = stringsMeasuredBy(size, text);
    if (strings) return strings;
  }
  return [];
}

function stringsMeasuredBy(size: Size, text: string): Inner[] | undefined {
  const strings: Inner[] = [];
  for (let at = text.search(/\S/); at < text.length;) {
    SERIALIZED_TOKEN.lastIndex = at;
    const token = SERIALIZED_TOKEN.exec(text);
    if (!token) return undefined;
    const start = (at = SERIALIZED_TOKEN.lastIndex);
    if (token[1] === undefined) continue;
    const value = Number(token[1]);
    let rest = value;
    while (rest > 0 && at < text.length) {
      const character = String.fromCodePoint(text.codePointAt(at)!);
      rest -= size(character);
      at += character.length;
    }
    if (rest !== 0 || !text.startsWith('";', at)) return undefined;
    const length = { start: token.index + 's:'.length, end: start - ':"'.length, value, size };
    strings.push({ text: text.slice(start, at), outer: (offset) => start + offset, length });
    at += '";'.length;
  }
  return strings;
}

function isJson(text: string): boolean {
  if (!/^\s*(?:\[\s*["[{]|\{\s*"|")/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function blockAttributeStrings(html: string): Inner[] {
  const strings: Inner[] = [];
  let end = 0;
  for (const { index, 0: opener } of html.matchAll(BLOCK_OPENER)) {
    if (index < end) continue;
    end = html.indexOf('-->', index);
    if (end < 0) break;
    for (const string of jsonStrings(html, index + opener.length, end)) strings.push(string);
  }
  return strings;
}

/** By its quotes alone, as a pattern's JSON has holes where PHP fills it in. */
function jsonStrings(value: string, from: number, to: number): Inner[] {
  const strings: Inner[] = [];
  let open: { start: number; escapes: { offset: number; extra: number }[] } | undefined;
  for (const { index, 0: part } of value.slice(from, to).matchAll(JSON_PART)) {
    const at = from + index;
    if (part !== '"') {
      const extra = open?.escapes.at(-1)?.extra ?? 0;
      open?.escapes.push({ offset: at - open.start - extra, extra: extra + part.length - 1 });
    } else if (!open) {
      open = { start: at + 1, escapes: [] };
    } else {
      const { start, escapes } = open;
      strings.push({
        text: value.slice(start, at).replace(JSON_PART, (escape) => JSON.parse(`"${escape}"`) as string),
        outer: (offset) =>
          start + offset + (escapes[countWhile(escapes, (each) => each.offset < offset) - 1]?.extra ?? 0),
      });
      open = undefined;
    }
  }
  return strings;
}
