import { ANY, NOT_NEWLINE, single, VERTICAL_SPACE, type ByteSet } from './byte-set';
import type { Span } from './bytes';
import { readCharacterEscape } from './characters';
import { checkBracesAfterN } from './counts';
import type { Scanner } from './scanner';
import type { Anchor, Node } from './syntax';

const ANCHORS: Readonly<Record<string, Anchor>> = {
  A: 'start',
  G: 'start',
  Z: 'end',
  z: 'very-end',
  b: 'word-boundary',
  B: 'not-word-boundary',
};
const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '<': '>', "'": "'" };

export function literal(scanner: Scanner, byte: number): Node {
  const { start, end } = scanner.span();
  return { kind: 'byte', set: single(byte, scanner.flags.caseless), literal: byte, start, end };
}

export function backreference(scanner: Scanner, target: number | string, offset: number): Node {
  const span = scanner.span();
  const reference = scanner.groups.refer(target, span, offset);
  return { kind: 'backreference', reference, caseless: scanner.flags.caseless ?? false, ...span };
}

export function call(scanner: Scanner, target: number | string, offset: number): Node {
  const span = scanner.span();
  return { kind: 'call', reference: scanner.groups.refer(target, span, offset), ...span };
}

/** Reads an escape outside a class, from after its backslash. */
export function readEscape(scanner: Scanner): Node {
  const anchor = ANCHORS[scanner.peek()];
  if (anchor && scanner.next()) return { kind: 'anchor', anchor, ...scanner.span() };
  if (scanner.eat('K')) return { kind: 'keep', ...scanner.span() };
  if (scanner.eat('C')) return { kind: 'byte', set: ANY, ...scanner.span() };
  if (scanner.eat('R')) return crlfOr(VERTICAL_SPACE, scanner.span());
  if (scanner.eat('X')) return crlfOr(ANY, scanner.span());
  if (scanner.eat('N')) return readNotNewline(scanner);
  if (scanner.eat('g')) return readG(scanner);
  if (scanner.eat('k')) return readK(scanner);

  const digits = scanner.sees(/[1-9]\d*/y)?.[0];
  if (digits && isGroupNumber(digits, scanner.groups.count)) {
    return backreference(scanner, scanner.groupNumber()!, scanner.at - 1);
  }
  const meaning = readCharacterEscape(scanner);
  return typeof meaning === 'number' ? literal(scanner, meaning) : { kind: 'byte', set: meaning, ...scanner.span() };
}

/** Otherwise the digits are octal. */
function isGroupNumber(digits: string, groupsSoFar: number): boolean {
  return digits.length === 1 || (/^[89]/.test(digits) && digits.length < 9) || Number(digits) <= groupsSoFar;
}

function crlfOr(set: ByteSet, span: Span): Node {
  const items = [0x0d, 0x0a].map((byte): Node => ({ kind: 'byte', set: single(byte), ...span }));
  const branches: Node[] = [
    { kind: 'sequence', items, ...span },
    { kind: 'byte', set, ...span },
  ];
  return { kind: 'group', atomic: true, body: { kind: 'alternation', branches, ...span }, ...span };
}

function readNotNewline(scanner: Scanner): Node {
  checkBracesAfterN(scanner);
  return { kind: 'byte', set: NOT_NEWLINE, ...scanner.span() };
}

function readG(scanner: Scanner): Node {
  const opened = scanner.at;
  const closer = CLOSERS[scanner.peek()];
  if (closer) scanner.next();
  const calls = closer !== undefined && closer !== '}';
  const number = scanner.groupNumber(closer ? opened : undefined);
  if (number === undefined) {
    if (!closer) scanner.fail('bad-g');
    return (calls ? call : backreference)(scanner, scanner.name(closer), opened + 1);
  }
  if (closer && !scanner.eat(closer)) scanner.fail('bad-g', opened);
  if (calls) return call(scanner, number, scanner.at);
  return number === 0 ? scanner.fail('no-such-group') : backreference(scanner, number, scanner.at - 1);
}

function readK(scanner: Scanner): Node {
  const closer = CLOSERS[scanner.peek()] ?? scanner.fail('bad-k');
  const nameStart = ++scanner.at;
  return backreference(scanner, scanner.name(closer), nameStart);
}
