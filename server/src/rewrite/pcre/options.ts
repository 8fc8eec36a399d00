import type { Flags, Scanner } from './scanner';

const LETTERS: Readonly<Record<string, keyof Flags>> = {
  i: 'caseless',
  m: 'multiline',
  n: 'explicitCapture',
  s: 'dotAll',
  x: 'extended',
  J: 'duplicateNames',
  U: 'ungreedy',
};

/** Reads the letters of `(?i-s)` or `(?i-s:`, and stops before the `)` or `:`. */
export function readOptions(scanner: Scanner): Flags {
  const reset = scanner.eat('^');
  const { duplicateNames, ungreedy } = scanner.flags;
  const flags: { -readonly [Name in keyof Flags]: boolean } = reset
    ? { duplicateNames, ungreedy }
    : { ...scanner.flags };
  let on = true;
  let doubled = false;
  while (!scanner.sees(/[):]/y)) {
    const letter = scanner.next() || scanner.fail('unclosed-group');
    if (letter === '-') {
      if (reset || !on) scanner.fail('option-hyphen', scanner.at - 1);
      on = false;
      continue;
    }
    flags[LETTERS[letter] ?? scanner.fail('unknown-option', scanner.at - 1)] = on;
    if (letter === 'x') {
      doubled = scanner.eat('x') || doubled;
      flags.extendedMore = on && doubled;
    }
  }
  return flags;
}
