import { SHORTHANDS, type ByteSet } from './byte-set';
import { readProperty } from './properties';
import type { Scanner } from './scanner';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

/** Reads, from after its backslash, an escape that means the same inside and outside a class: a byte or a set. */
export function readCharacterEscape(scanner: Scanner): number | ByteSet {
  if (scanner.done) scanner.fail('trailing-backslash');
  const octal = scanner.take(/[0-7]{1,3}/y);
  if (octal) {
    const value = parseInt(octal[0], 8);
    return value > 0xff ? scanner.fail('octal-size') : value;
  }
  const letter = scanner.next();
  if (!/[a-z]/i.test(letter)) return letter.charCodeAt(0);
  switch (letter) {
    case 'p':
    case 'P':
      return readProperty(scanner, letter === 'P');
    case 'c':
      return readControl(scanner);
    case 'o':
      return scanner.eat('{') ? readBraced(scanner, 8) : scanner.fail('octal-brace', scanner.at - Number(scanner.done));
    case 'x':
      return scanner.eat('{') ? readBraced(scanner, 16) : parseInt(scanner.take(/[\da-f]{1,2}/iy)?.[0] ?? '0', 16);
    default:
      if ('FLlUu'.includes(letter)) scanner.fail('perl-escape');
      return CONTROLS[letter] ?? SHORTHANDS.get(letter) ?? scanner.fail('unknown-escape', scanner.at - 1);
  }
}

function readControl(scanner: Scanner): number {
  if (scanner.done) scanner.fail('trailing-control');
  const character = scanner.take(/[ -~]/y) ?? scanner.fail('bad-control');
  return character[0].toUpperCase().charCodeAt(0) ^ 0x40;
}

function readBraced(scanner: Scanner, radix: 8 | 16): number {
  if (scanner.done || scanner.peek() === '}') scanner.fail('no-digits');
  const value = parseInt(scanner.take(radix === 8 ? /[0-7]+/y : /[\da-f]+/iy)?.[0] ?? '0', radix);
  if (value > 0xff) scanner.fail('code-size');
  if (!scanner.eat('}')) scanner.fail(radix === 8 ? 'octal-digit' : 'hex-digit', scanner.at - Number(scanner.done));
  return value;
}
