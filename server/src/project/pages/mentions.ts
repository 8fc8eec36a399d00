import { alternativesOf, type Expression, type PhpArray, type PhpFile, type Value } from '../../php';
import type { Range } from '../../text/location';
import { concat, locate, type SourcedText, unsourced } from '../../text/sourced-text';
import type { PageArguments, PageParameter } from './parameters';

/** A page's id or path as code gives it. */
export interface Mention {
  readonly parameter: PageParameter;
  /** Empty where one is still to be typed. */
  readonly text: string;
  readonly range: Range;
  /** `text` stands inside a string, `code` is a number or nothing yet, and `computed` is any other expression. */
  readonly spelling: 'text' | 'code' | 'computed';
}

export interface TypedMentions {
  readonly mentions: readonly Mention[];
  /** The `post_type` that is given with them: empty when none is, and undefined when that is unknown. */
  readonly postType: string | undefined;
}

/** Stands for the parts of a string that could not be worked out. */
const HOLE = '\0';

/** In an array of arguments or a query string, which `written` gives. */
export function mentionsInArguments(
  value: Value,
  keys: PageArguments,
  file: PhpFile,
  written: Expression,
): TypedMentions[] {
  return alternativesOf(value).flatMap((given) => {
    if (given.kind === 'array') return mentionsInArray(given, keys, file, written);
    const query = withHoles(given);
    return query ? mentionsInQuery(query, keys, file.uri) : [];
  });
}

export function mentionsInQuery(query: SourcedText, keys: PageArguments, uri: string): TypedMentions {
  const pairs = [...query.text.matchAll(/(?<=^|[?&])\s*(\w+)=([^&]*)/g)];
  const mentions = pairs.flatMap(({ 0: pair, 1: key = '', 2: value = '', index }) => {
    const end = index + pair.length;
    return Object.hasOwn(keys, key) ? mentionsInText(query, end - value.length, end, keys[key]!, uri) : [];
  });
  const postType = pairs.findLast(([, key]) => key === 'post_type')?.[2] ?? '';
  // A part that is unknown, and is not a value, may be more arguments.
  const isOpen = /(?:^|&)[^=&]*\0/.test(query.text) && !postType;
  return { mentions, postType: isOpen || /[\0$]/.test(postType) ? undefined : postType };
}

/** In one value, which `written` gives. */
export function mentionsInValue(value: Value, parameter: PageParameter, file: PhpFile, written: Expression): Mention[] {
  const mention = (text: string, spelling: Mention['spelling'], { start, end } = written): Mention[] => [
    { parameter, text, spelling, range: file.lines.rangeOf(start, end) },
  ];
  if (written.kind === 'string' && written.value === '') return mention('', 'text', { ...written, ...written.content });
  if (written.kind === 'missing' || (written.kind === 'constant' && value.kind === 'unknown'))
    return mention('', 'code');
  return alternativesOf(value).flatMap((given) => {
    if (given.kind === 'int') return mention(String(given.value), written.kind === 'number' ? 'code' : 'computed');
    if (given.kind === 'array' && parameter.list) {
      const items = written.kind === 'array' && written.items.length === given.size ? written.items : [];
      const inside =
        written.kind === 'array'
          ? mention('', 'code', { ...written, start: written.end - 1, end: written.end - 1 })
          : [];
      return [
        ...given.values().flatMap((item, at) => mentionsInValue(item, parameter, file, items[at]?.value ?? written)),
        ...inside,
      ];
    }
    const text = withHoles(given);
    const found = text ? mentionsInText(text, 0, text.text.length, parameter, file.uri) : [];
    const isElsewhere = found.length === 0 && given.kind === 'string' && /^[^\s,]+$/.test(given.text);
    return isElsewhere ? mention(given.text, 'computed') : found;
  });
}

function mentionsInArray(array: PhpArray, keys: PageArguments, file: PhpFile, written: Expression): TypedMentions {
  const mentions = array.entries().flatMap(({ key, value }) => {
    if (key.kind !== 'string' || !Object.hasOwn(keys, key.text)) return [];
    return mentionsInValue(value, keys[key.text]!, file, expressionFor(key.sourced, file) ?? written);
  });
  const type = array.get('post_type');
  return { mentions, postType: type?.kind === 'string' ? type.text : type || array.open ? undefined : '' };
}

/** Numbers do not remember where they were written, but the key that they stand under does. */
function expressionFor(key: SourcedText, file: PhpFile): Expression | undefined {
  const place = locate(key);
  if (place?.uri !== file.uri) return undefined;
  const [holder, parent] = file.pathAt(file.offsetAt(place.range.start)).slice(-3, -1).reverse();
  if (holder?.kind === 'item') return holder.value;
  return holder?.kind === 'index' && parent?.kind === 'assign' && parent.target === holder ? parent.value : undefined;
}

function mentionsInText(
  whole: SourcedText,
  start: number,
  end: number,
  parameter: PageParameter,
  uri: string,
): Mention[] {
  const isSplit = parameter.list && parameter.form === 'id';
  const words = whole.text.slice(start, end).matchAll(isSplit ? /(?<=^|[\s,])[^\s,]*/g : /^[^]*/g);
  return [...words].flatMap(({ 0: text, index }) => {
    const place = /[\0$]/.test(text) ? undefined : locate(whole, start + index, start + index + text.length);
    if (place?.uri !== uri) return [];
    const inOnePiece = whole.pieces.some(
      ({ offset, length }) => offset <= start + index && start + index + text.length <= offset + length,
    );
    return { parameter, text, range: place.range, spelling: inOnePiece ? 'text' : 'computed' };
  });
}

function withHoles(value: Value): SourcedText | undefined {
  if (value.kind === 'string') return value.sourced;
  const parts = value.kind === 'unknown' ? value.parts : undefined;
  return parts && concat(parts.map((part) => (part.kind === 'string' ? part.sourced : unsourced(HOLE))));
}
