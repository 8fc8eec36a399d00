/** 256 flags, one for each byte. Never changed once built. */
export type ByteSet = Readonly<Uint8Array>;

export function setWhere(test: (byte: number) => unknown): ByteSet {
  const set = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) if (test(byte)) set[byte] = 1;
  return set;
}

export function setMatching(test: RegExp): ByteSet {
  return setWhere((byte) => test.test(String.fromCharCode(byte)));
}

export function complement(set: ByteSet): ByteSet {
  const others = new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) others[byte] = set[byte]! ^ 1;
  return others;
}

const MAX_INTERNED = 1024;
const internedSets = new Map<string, ByteSet>();

/** A table writes `[^/]` thousands of times. Sharing the set saves memory, and work in each analysis. */
export function interned(set: ByteSet): ByteSet {
  const key = Buffer.from(set).toString('latin1');
  if (!internedSets.has(key) && internedSets.size < MAX_INTERNED) internedSets.set(key, set);
  return internedSets.get(key) ?? set;
}

export function membersOf(set: ByteSet): number[] {
  const members: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (set[byte]) members.push(byte);
  return members;
}

/** PHP runs in the C locale, so only ASCII letters have another case. */
export function otherCase(byte: number): number {
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x7a ? byte ^ 0x20 : byte;
}

const singles: ByteSet[] = [];

export function single(byte: number, caseless = false): ByteSet {
  return (singles[caseless ? byte + 256 : byte] ??= setWhere(
    (other) => other === byte || (caseless && other === otherCase(byte)),
  ));
}

export const ANY = setWhere(() => true);
export const NOT_NEWLINE = complement(single(0x0a));
export const DIGIT = setMatching(/\d/);
export const WORD = setMatching(/\w/);
export const SPACE = setMatching(/[\t-\r ]/);
export const VERTICAL_SPACE = setMatching(/[\n-\r\x85]/);
const HORIZONTAL_SPACE = setMatching(/[\t \xa0]/);

/** By the letter after the backslash. */
export const SHORTHANDS: ReadonlyMap<string, ByteSet> = new Map(
  Object.entries({ d: DIGIT, w: WORD, s: SPACE, h: HORIZONTAL_SPACE, v: VERTICAL_SPACE }).flatMap(([letter, set]) => [
    [letter, set],
    [letter.toUpperCase(), complement(set)],
  ]),
);

export const POSIX_CLASSES: ReadonlyMap<string, ByteSet> = new Map([
  ['alpha', setMatching(/[A-Za-z]/)],
  ['lower', setMatching(/[a-z]/)],
  ['upper', setMatching(/[A-Z]/)],
  ['alnum', setMatching(/[A-Za-z\d]/)],
  ['ascii', setWhere((byte) => byte < 0x80)],
  ['blank', setMatching(/[\t ]/)],
  ['cntrl', setWhere((byte) => byte < 0x20 || byte === 0x7f)],
  ['digit', DIGIT],
  ['graph', setMatching(/[!-~]/)],
  ['print', setMatching(/[ -~]/)],
  ['punct', setMatching(/[!-/:-@[-`{-~]/)],
  ['space', SPACE],
  ['word', WORD],
  ['xdigit', setMatching(/[\dA-Fa-f]/)],
]);
