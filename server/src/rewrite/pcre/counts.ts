import { excessDigits, type Scanner } from './scanner';

export interface Counts {
  readonly min: number;
  readonly max: number;
}

const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const MAX_COUNT = 65535;

/** Reads a quantifier, less any `?` or `+` after it. `failAt` overrides the offset of errors. */
export function readCounts(scanner: Scanner, failAt?: number): Counts | undefined {
  const found = '*+?{'.includes(scanner.peek()) && scanner.take(QUANTIFIER);
  if (!found) return undefined;
  const [text, low, comma, high] = found;
  if (low === undefined) return { min: text === '+' ? 1 : 0, max: text === '?' ? 1 : Infinity };
  const count = (digits: string, end: number) => {
    const excess = excessDigits(digits, MAX_COUNT);
    return excess === undefined ? Number(digits) : scanner.fail('count-size', failAt ?? end - excess);
  };
  const min = count(low, found.index + 1 + low.length);
  const max = high ? count(high, scanner.at - 1) : comma ? Infinity : min;
  return max < min ? scanner.fail('count-order', failAt ?? scanner.at - 1) : { min, max };
}

/** After `\N`, braces must hold a quantifier: Perl's `\N{name}` is not supported. Reads nothing. */
export function checkBracesAfterN(scanner: Scanner): void {
  const { at } = scanner;
  if (scanner.sees(/\{U\+/y)) scanner.fail('unicode-name');
  if (scanner.peek() === '{' && !readCounts(scanner, at)) scanner.fail('perl-escape');
  scanner.at = at;
}
