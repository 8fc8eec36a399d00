// How PHP reads the strings that a shortcode's attributes arrive as.

const NUMBER = /^[ \t\n\r\v\f]*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i;

/** `'0'` is as false as `''`; `'false'` and `'no'` are true. */
export function isTruthy(value: string | undefined): value is string {
  return value !== undefined && value !== '' && value !== '0';
}

/** The number that the text starts with, else 0. */
export function toInteger(value = ''): number {
  return Math.trunc(Number(NUMBER.exec(value)?.[0] ?? 0)) || 0;
}

export function isNumeric(value: string): boolean {
  return value !== '' && NUMBER.exec(value)?.[0] === value;
}

/** Unlike JavaScript's, PHP's white space is ASCII only. */
export function trim(value: string, characters = ' \t\n\r\0\v'): string {
  let start = 0;
  let end = value.length;
  while (start < end && characters.includes(value.charAt(start))) start++;
  while (end > start && characters.includes(value.charAt(end - 1))) end--;
  return value.slice(start, end);
}

export function lowerAscii(value: string): string {
  return value.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** What is left of a value that code prints only `if ( ! empty( … ) )`. */
export function unlessEmpty(value: string): string {
  return isTruthy(value) ? value : '';
}
