import { derived } from '../../base/derived';
import type { Pattern, Span } from '../pcre';
import { descendantsOf } from '../pcre/syntax';
import { exampleSubjects } from './examples';
import { searchPaths } from './path-search';

/** Why a pattern will not match the URLs that it was written for. */
export interface DeadEnd extends Span {
  readonly cause:
    | 'host'
    /** `/^…$/`, as for `preg_match`. */
    | 'delimiters'
    | 'tag'
    | 'dash'
    /** A required `\?`. */
    | 'query'
    /** `page.php?id=`, where the `?` only makes the character before it optional. */
    | 'unescaped-query'
    | 'leading-slash'
    | 'trailing-slash'
    | 'empty'
    | 'contradiction';
}

const HOST =
  /(?<=^\^?)(?:(?:\(?https?\??\)?:(?:\\?\/){2}|www\\?\.)[^/(]*|(?:[\w-]+\\?\.)+(?:com|org|net|test|local)(?=\\?\/))\\?\/?/;
/** Two hex digits between percent signs are an escape, not a tag. */
const TAG = /%(?![\da-f]{2}%)[a-z_][\w-]+%/i;
const UNESCAPED_QUERY = /(?<=[a-z/])(?<!\\[a-z])\?\w+=/;
const DELIMITED = /^([/~@!])(?:\^.*|.*\$)\1[imsxu]*$/;
const DASH = /(?<=\w)[\u2010-\u2015\u2212](?=\w)/g;

export const deadEndsOf = derived((pattern: Pattern): readonly DeadEnd[] => {
  const { source } = pattern;
  const written = found('host', HOST, source) ?? found('tag', TAG, source);
  const first = written ?? unmatchable(pattern) ?? found('unescaped-query', UNESCAPED_QUERY, source);
  return [...(first ? [first] : []), ...falseRanges(pattern)];
});

function found(cause: DeadEnd['cause'], test: RegExp, source: string): DeadEnd | undefined {
  const match = test.exec(source);
  return match ? { cause, start: match.index, end: match.index + match[0].length } : undefined;
}

/** Typographic dashes inside a class, where a range was meant. */
function falseRanges({ source, tree }: Pattern): DeadEnd[] {
  const classes = descendantsOf(tree).filter((node) => node.kind === 'byte' && source[node.start] === '[');
  return [...source.matchAll(DASH)]
    .filter(({ index }) => source[index - 1]! < source[index + 1]!)
    .filter(({ index }) => classes.some(({ start, end }) => start < index && index < end))
    .map(({ index }) => ({ cause: 'dash', start: index, end: index + 1 }));
}

/** Proves that no path matches, then finds the cause by allowing one thing at a time. */
function unmatchable(pattern: Pattern): DeadEnd | undefined {
  const { source, tree } = pattern;
  const search = (slashes: { leading?: boolean; trailing?: boolean }) =>
    searchPaths({ matching: pattern, slashes: { ...slashes, doubled: true } }).kind;
  if (exampleSubjects(pattern).length > 0 || search({}) !== 'none') return undefined;

  const whole = { start: 0, end: source.length };
  const only = (byte: number) => descendantsOf(tree).filter((node) => node.kind === 'byte' && node.literal === byte);
  const at = (cause: DeadEnd['cause'], { start, end }: Span = whole): DeadEnd => ({ cause, start, end });
  if (DELIMITED.test(source)) return at('delimiters');
  if (pattern.match('').kind === 'match') return at('empty');
  if (search({ trailing: true }) === 'found') return at('trailing-slash', only(0x2f).at(-1));
  if (search({ leading: true, trailing: true }) === 'found') return at('leading-slash', only(0x2f)[0]);
  const mark = found('query', /\\\?|\[\?\]/, source);
  if (mark) return mark;
  // A fragment or a control character can still arrive percent-encoded.
  return /\\[#tnrx0]/.test(source) ? undefined : at('contradiction');
}
