/** The words and symbols that the grammar asks for. Each is one string throughout, which then compares by identity. */

// prettier-ignore
const KEYWORDS = [
  'abstract', 'and', 'array', 'as', 'bool', 'break', 'callable', 'case', 'catch', 'class', 'clone', 'const', 'continue',
  'declare', 'default', 'die', 'do', 'echo', 'else', 'elseif', 'empty', 'enddeclare', 'endfor', 'endforeach', 'endif',
  'endswitch', 'endwhile', 'enum', 'exit', 'extends', 'false', 'final', 'finally', 'float', 'fn', 'for', 'foreach',
  'from', 'function', 'global', 'goto', '__halt_compiler', 'if', 'implements', 'include', 'include_once', 'instanceof',
  'insteadof', 'int', 'interface', 'isset', 'iterable', 'list', 'match', 'mixed', 'namespace', 'never', 'new', 'null',
  'object', 'or', 'print', 'private', 'protected', 'public', 'readonly', 'require', 'require_once', 'return', 'static',
  'string', 'switch', 'throw', 'trait', 'true', 'try', 'unset', 'use', 'var', 'void', 'while', 'xor', 'yield',
];

/** Longest first. */
// prettier-ignore
const SYMBOLS = [
  '?->', '...', '<=>', '===', '!==', '**=', '??=', '<<=', '>>=', '->', '=>', '::', '==', '!=', '**', '??', '<<', '>>',
  '++', '--', '&&', '||', '<>', '#[', '-=', '+=', '*=', '/=', '.=', '%=', '&=', '|=', '^=', '<=', '>=', '|>',
];

const CASE_BIT = 0x20;
const LONGEST_KEYWORD = Math.max(...KEYWORDS.map(({ length }) => length));

const bucketOf = (first: number, length: number) => (first & 0x1f) * LONGEST_KEYWORD + length - 1;

const KEYWORD_BUCKETS = Array.from({ length: 0x20 * LONGEST_KEYWORD }, (): string[] => []);
for (const keyword of KEYWORDS) KEYWORD_BUCKETS[bucketOf(keyword.charCodeAt(0), keyword.length)]!.push(keyword);

const SYMBOLS_BY_FIRST = Array.from({ length: 128 }, (_, code) => SYMBOLS.filter((one) => one.charCodeAt(0) === code));

/** The keyword that a name is, in lower case, or else the empty string. */
export function keywordAt(text: string, start: number, end: number): string {
  if (end - start > LONGEST_KEYWORD) return '';
  for (const keyword of KEYWORD_BUCKETS[bucketOf(text.charCodeAt(start), end - start)]!)
    if (isSpelt(keyword, text, start, CASE_BIT)) return keyword;
  return '';
}

/** Any ASCII character that starts no longer symbol is one itself. */
export function symbolAt(text: string, start: number): string {
  for (const symbol of SYMBOLS_BY_FIRST[text.charCodeAt(start)]!) if (isSpelt(symbol, text, start, 0)) return symbol;
  return text[start]!;
}

function isSpelt(word: string, text: string, start: number, ignoredBits: number): boolean {
  for (let at = 0; at < word.length; at++)
    if (((text.charCodeAt(start + at) ^ word.charCodeAt(at)) & ~ignoredBits) !== 0) return false;
  return true;
}
