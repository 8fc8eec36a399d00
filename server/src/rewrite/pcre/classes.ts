import { complement, interned, otherCase, POSIX_CLASSES, type ByteSet } from './byte-set';
import { readCharacterEscape } from './characters';
import { checkBracesAfterN } from './counts';
import type { Scanner } from './scanner';
import type { Node } from './syntax';

/** What follows the `[` of `[:name:]`, `[.name.]` or `[=name=]`. */
const POSIX_ITEM = /([:.=])((?:\\[\]\\]|(?!\[\1|\\[\]\\])[^\]])*?)\1\]/y;

/** Reads a class from after its `[`. */
export function readClass(scanner: Scanner): Node {
  const start = scanner.itemStart;
  if (scanner.eat('[:<:]]')) return { kind: 'anchor', anchor: 'word-start', ...scanner.span() };
  if (scanner.eat('[:>:]]')) return { kind: 'anchor', anchor: 'word-end', ...scanner.span() };
  const bare = scanner.take(POSIX_ITEM);
  if (bare) scanner.fail(bare[1] === ':' ? 'posix-outside' : 'posix-collating', start);

  const nothing = scanner.flags.extendedMore ? /(?:\\E|\\Q\\E|[ \t])*/y : /(?:\\E|\\Q\\E)*/y;
  scanner.take(nothing);
  const negated = scanner.eat('^');
  scanner.take(nothing);
  if (scanner.done && scanner.bytes.endsWith('\\E')) scanner.fail('trailing-backslash');
  const set = readMembers(scanner, start);
  return { kind: 'byte', set: interned(negated ? complement(set) : set), ...scanner.span(start) };
}

function readMembers(scanner: Scanner, classStart: number): ByteSet {
  const set = new Uint8Array(256);
  const add = (from: number, to: number) => {
    set.fill(1, from, to + 1);
    if (scanner.flags.caseless) for (let byte = from; byte <= to; byte++) set[otherCase(byte)] = 1;
  };
  /** The last single byte, which a hyphen may turn into the start of a range. */
  let low: { byte: number; start: number; hyphen: boolean } | undefined;

  for (let first = true; ; first = false) {
    skipIgnored(scanner);
    if (scanner.done) scanner.fail('unclosed-class', scanner.at, scanner.span(classStart, classStart + 1));
    if (!scanner.quoting && !first && scanner.eat(']')) break;
    if (!scanner.quoting && low && !low.hyphen && scanner.eat('-')) {
      low.hyphen = true;
      continue;
    }
    scanner.itemStart = low?.hyphen ? low.start : scanner.at;
    const member = readMember(scanner, low?.hyphen ?? false);
    if (typeof member !== 'number') {
      if (scanner.sees(/-[^\]]/y)) scanner.fail('bad-range', scanner.at, scanner.span(undefined, scanner.at + 2));
      for (let byte = 0; byte < 256; byte++) set[byte]! |= member[byte]!;
      low = undefined;
    } else if (low?.hyphen) {
      if (member < low.byte) scanner.fail('range-order', scanner.at - 1);
      add(low.byte, member);
      low = undefined;
    } else {
      add(member, member);
      low = { byte: member, start: scanner.itemStart, hyphen: false };
    }
  }
  if (low?.hyphen) add(0x2d, 0x2d);
  return set;
}

function skipIgnored(scanner: Scanner): void {
  for (;;) {
    if (scanner.eat('\\E')) scanner.quoting = false;
    else if (scanner.quoting) return;
    else if (scanner.eat('\\Q')) scanner.quoting = true;
    else if (!scanner.flags.extendedMore || !scanner.take(/[ \t]/y)) return;
  }
}

function readMember(scanner: Scanner, endsRange: boolean): number | ByteSet {
  const character = scanner.next();
  if (scanner.quoting) return character.charCodeAt(0);
  if (character === '[' && scanner.sees(POSIX_ITEM)) return readPosixClass(scanner, endsRange);
  if (character !== '\\') return character.charCodeAt(0);
  if (scanner.eat('b')) return 8;
  if (scanner.eat('g')) return 'g'.charCodeAt(0);
  if (scanner.take(/[BRX]/y)) scanner.fail('class-escape', scanner.at - 1);
  if (scanner.eat('N')) {
    checkBracesAfterN(scanner);
    scanner.fail('class-newline');
  }
  if (endsRange && scanner.take(/[ACGKZkzpP]/y)) scanner.fail('bad-range');
  if (scanner.take(/[ACGKZkz]/y)) scanner.fail('class-escape', scanner.at - 1);
  const member = readCharacterEscape(scanner);
  return endsRange && typeof member !== 'number' ? scanner.fail('bad-range') : member;
}

function readPosixClass(scanner: Scanner, endsRange: boolean): ByteSet {
  const opened = scanner.at;
  const [, mark, written = ''] = scanner.take(POSIX_ITEM)!;
  if (endsRange) scanner.fail('bad-range', opened);
  if (mark !== ':') scanner.fail('posix-collating', opened - 1);
  const negated = written.startsWith('^');
  const name = negated ? written.slice(1) : written;
  const folded = scanner.flags.caseless && (name === 'upper' || name === 'lower');
  const set = POSIX_CLASSES.get(folded ? 'alpha' : name) ?? scanner.fail('posix-name', opened + (negated ? 2 : 1));
  return negated ? complement(set) : set;
}
