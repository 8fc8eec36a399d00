import { createHash } from 'node:crypto';
import type { Call } from '../evaluator/call';
import { PhpArray } from '../values/array';
import { compareText } from '../values/compare';
import { toArray, toText } from '../values/convert';
import { fromPlain, type Plain } from '../values/plain';
import { EMPTY_STRING, joinStrings, MAX_STRING_LENGTH, type PhpString, str, textOf } from '../values/string';
import { FALSE, int, NULL, type Unknown, type Value } from '../values/value';
import { flagArgument, integerArgument, type Natives, onString, sharing, textArgument, unknownResult } from './natives';

const BLANK = ' \t\n\r\0\v';

export const lower = (text: string): string => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
const upper = (text: string): string => text.replace(/[a-z]+/g, (run) => run.toUpperCase());
const isAscii = (text: string) => Buffer.byteLength(text) === text.length;
const respelling = (change: (text: string) => string) => onString((string) => string.respelt(change(string.text)));
const percent = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
const rawUrlEncode = (text: string) => encodeURIComponent(Buffer.from(text).toString()).replace(/[!'()*]/g, percent);

export function trimmed(string: PhpString, characters: string, left: boolean, right: boolean): PhpString {
  const { text } = string;
  let start = 0;
  let end = text.length;
  while (left && start < end && characters.includes(text[start]!)) start++;
  while (right && end > start && characters.includes(text[end - 1]!)) end--;
  return string.slice(start, end);
}

const trimming = (left: boolean, right: boolean) =>
  onString((string, call) => {
    const characters = textArgument(call, 1, BLANK);
    return characters === undefined || characters.includes('..') ? undefined : trimmed(string, characters, left, right);
  });

/** A function of two strings. */
const onPair = (compute: (first: string, second: string, call: Call) => Plain) =>
  onString(({ text }, call) => {
    const second = textArgument(call, 1);
    const result = second === undefined ? undefined : compute(text, second, call);
    return result === undefined ? undefined : fromPlain(result);
  });

const position = (find: (text: string, needle: string, from: number) => number) =>
  onPair((text, needle, call) => {
    const from = integerArgument(call, 2, 0);
    if (from === undefined || from < 0 || (from > 0 && !isAscii(text))) return undefined;
    const at = find(text, needle, from);
    return at < 0 ? false : Buffer.byteLength(text.slice(0, at));
  });

function split(string: PhpString, separator: string, limit = Infinity): PhpString[] {
  const parts: PhpString[] = [];
  let from = 0;
  for (
    let at;
    parts.length + 1 < limit && (at = string.text.indexOf(separator, from)) >= 0;
    from = at + separator.length
  ) {
    parts.push(string.slice(from, at));
  }
  return [...parts, string.slice(from)];
}

function glued(parts: readonly (PhpString | Unknown)[], glue: PhpString | Unknown): PhpString | Unknown {
  return joinStrings(parts.flatMap((part, index) => (index > 0 ? [glue, part] : [part])));
}

function replaceIn(subject: Value, call: Call): Value {
  const [search = NULL, replacement = NULL] = call.args;
  if (subject.kind === 'array') {
    const entries = subject.entries().map((entry) => ({ ...entry, value: replaceIn(entry.value, call) }));
    return PhpArray.from(entries, subject.rest);
  }
  const needles = search.kind === 'array' ? search : PhpArray.list([search]);
  const replacements = replacement.kind === 'array' ? replacement.values() : undefined;
  let result = toText(subject);
  for (const [index, needle] of needles.values().entries()) {
    const text = textOf(toText(needle));
    if (result.kind !== 'string' || text === undefined || !needles.exact) return unknownResult(call);
    call.machine.step(result.text.length >> 8);
    if (text) result = glued(split(result, text), toText(replacements ? (replacements[index] ?? NULL) : replacement));
  }
  return result;
}

function implode(call: Call): Value {
  const [first = NULL, second] = call.args;
  const [glue, list] = !second ? [EMPTY_STRING, first] : first.kind === 'array' ? [second, first] : [first, second];
  const array = toArray(list);
  call.machine.step(array.size >> 4);
  return array.exact ? glued(array.values().map(toText), toText(glue)) : unknownResult(call);
}

function translate({ text }: PhpString, call: Call): Value | undefined {
  const [, from = NULL, to] = call.args;
  const [letters = '', images = ''] = [textOf(from), textOf(to)];
  if (to ? !letters || !images || !isAscii(letters + images) : from.kind !== 'array' || !from.exact) return undefined;
  const pairs = new Map(
    to
      ? [...letters.slice(0, images.length)].map((letter, index) => [letter, images[index]])
      : toArray(from)
          .entries()
          .map(({ key, value }) => [textOf(toText(key)) ?? '', textOf(toText(value))]),
  );
  if ([...pairs.values()].includes(undefined)) return undefined;
  const needles = [...pairs.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(needles.map((needle) => needle.replace(/\W/g, '\\$&')).join('|') || '(?!)', 'g');
  return str(text.replace(pattern, (found) => pairs.get(found)!));
}

function substring(string: PhpString, call: Call): Value | undefined {
  const size = string.text.length;
  const offset = integerArgument(call, 1);
  const length = integerArgument(call, 2, size);
  if (offset === undefined || length === undefined || !isAscii(string.text)) return undefined;
  const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
  return string.slice(start, Math.max(start, length < 0 ? size + length : start + length));
}

export const STRING_FUNCTIONS: Natives = {
  strtolower: respelling(lower),
  strtoupper: respelling(upper),
  mb_strtolower: respelling((text) => text.toLowerCase()),
  mb_strtoupper: respelling((text) => text.toUpperCase()),
  ucfirst: respelling((text) => upper(text.slice(0, 1)) + text.slice(1)),
  lcfirst: respelling((text) => lower(text.slice(0, 1)) + text.slice(1)),
  ucwords: onPairOr(' \t\r\n\f\v', (text, separators) =>
    text.replace(/[a-z]/g, (letter, at: number) =>
      at === 0 || separators.includes(text[at - 1]!) ? upper(letter) : letter,
    ),
  ),
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  strlen: onString(({ text }) => int(Buffer.byteLength(text))),
  mb_strlen: onString(({ text }) => int([...text].length)),
  ...sharing('substr mb_substr', onString(substring)),
  strpos: position((text, needle, from) => text.indexOf(needle, from)),
  stripos: position((text, needle, from) => lower(text).indexOf(lower(needle), from)),
  strrpos: position((text, needle, from) => (text.lastIndexOf(needle) >= from ? text.lastIndexOf(needle) : -1)),
  str_contains: onPair((text, needle) => text.includes(needle)),
  str_starts_with: onPair((text, needle) => text.startsWith(needle)),
  str_ends_with: onPair((text, needle) => text.endsWith(needle)),
  substr_count: onPair((text, needle) => text.split(needle).length - 1),
  strcmp: onPair(compareText),
  strcasecmp: onPair((a, b) => compareText(lower(a), lower(b))),
  strstr: onPair((text, needle, call) => {
    const at = text.indexOf(needle);
    return at >= 0 && (flagArgument(call, 2) ? text.slice(0, at) : text.slice(at));
  }),
  strrchr: onPair((text, [letter = '\0']) => text.includes(letter) && text.slice(text.lastIndexOf(letter))),
  str_repeat: onString(({ text }, call) => {
    const times = integerArgument(call, 1) ?? -1;
    return times >= 0 && times * text.length <= MAX_STRING_LENGTH ? str(text.repeat(times)) : undefined;
  }),
  str_replace: (call) => replaceIn(call.argument(2) ?? NULL, call),
  strtr: onString(translate),
  ...sharing('implode join', implode),
  explode: onString((string, call) => {
    const separator = textArgument(call, 0);
    const limit = integerArgument(call, 2, Infinity);
    if (!separator || limit === undefined) return separator === '' ? FALSE : undefined;
    return PhpArray.list(limit < 0 ? split(string, separator).slice(0, limit) : split(string, separator, limit));
  }, 1),
  preg_quote: onPairOr('', (text, delimiter) =>
    text.replace(/[^\w\s]/g, (mark) =>
      '.\\+*?[^]$(){}=!<>|:-#'.includes(mark) || mark === delimiter[0] ? `\\${mark}` : mark,
    ),
  ),
  addslashes: respelling((text) => text.replace(/['"\\]/g, '\\$&')),
  stripslashes: respelling((text) => text.replace(/\\(.?)/gs, '$1')),
  rawurlencode: respelling(rawUrlEncode),
  urlencode: respelling((text) => rawUrlEncode(text).replaceAll('~', '%7E').replaceAll('%20', '+')),
  ...sharing(
    'urldecode rawurldecode',
    onString((string) => (/[%+]/.test(string.text) ? undefined : string)),
  ),
  ...sharing(
    'htmlspecialchars strip_tags html_entity_decode',
    onString((string) => (/[<>&'"]/.test(string.text) ? undefined : string)),
  ),
  ...sharing(
    'md5 sha1',
    onString(({ text }, call) => str(createHash(call.name.toLowerCase()).update(text).digest('hex'))),
  ),
};

/** A function of a string and of a second one that may be left out. */
function onPairOr(otherwise: string, compute: (first: string, second: string) => string) {
  return onString((string, call) => {
    const second = textArgument(call, 1, otherwise);
    return second === undefined ? undefined : string.respelt(compute(string.text, second));
  });
}
