import type { Pattern } from '../pcre';
import { complement, single, type ByteSet } from '../pcre/byte-set';
import { PREFERRED_BYTES } from './alphabet';
import { languageOf } from './language';
import { Terms, TooComplex, type Term } from './terms';

type PathSearch =
  /** A lead, in bytes. Where a pattern is not regular it may be a false one, so try it with the matcher. */
  | { readonly kind: 'found'; readonly path: string }
  /** A proof that there is no such path. */
  | { readonly kind: 'none' }
  | { readonly kind: 'unknown' };

interface PathQuestion {
  readonly matching: Pattern;
  readonly avoiding?: readonly Pattern[];
  /** Where a slash may stand besides between two segments. WordPress trims both ends before it matches. */
  readonly slashes?: { readonly leading?: boolean; readonly trailing?: boolean; readonly doubled?: boolean };
}

const SLASH = single(0x2f);
const NOT_SLASH = complement(SLASH);

/** Finds the shortest path that one pattern matches and the others do not, or proves that there is none. */
export function searchPaths({ matching, avoiding = [], slashes = {} }: PathQuestion): PathSearch {
  const terms = new Terms();
  try {
    const avoided = avoiding.map((pattern) => terms.not(languageOf(terms, pattern, 'lower')));
    return breadthFirst(terms, terms.and([paths(terms, slashes), languageOf(terms, matching, 'upper'), ...avoided]));
  } catch (error) {
    // Thousands of optional copies in a row, as in `(a?){9000}`, overflow the stack before they use up the budget.
    if (error instanceof TooComplex || error instanceof RangeError) return { kind: 'unknown' };
    throw error;
  }
}

function paths(terms: Terms, { leading, trailing, doubled }: NonNullable<PathQuestion['slashes']>): Term {
  const afterSlash = (inSegment: Term) =>
    terms.loop((again) =>
      terms.or([
        terms.byte(NOT_SLASH, inSegment),
        trailing ? terms.end : terms.nothing,
        doubled ? terms.byte(SLASH, again) : terms.nothing,
      ]),
    );
  const inSegment = terms.loop((again) =>
    terms.or([terms.end, terms.byte(NOT_SLASH, again), terms.byte(SLASH, afterSlash(again))]),
  );
  return terms.or([
    terms.byte(NOT_SLASH, inSegment),
    leading ? terms.byte(SLASH, afterSlash(inSegment)) : terms.nothing,
  ]);
}

function breadthFirst(terms: Terms, question: Term): PathSearch {
  const alphabet = distinctBytes([...terms.sets]);
  const seen = new Set([terms.nothing]);
  const queue = [{ term: question, path: '' }];
  for (const { term, path } of queue) {
    if (terms.step(term, undefined, path === '') === terms.everything) return { kind: 'found', path };
    for (const byte of alphabet) {
      const next = terms.step(term, byte, path === '');
      if (seen.has(next)) continue;
      seen.add(next);
      queue.push({ term: next, path: path + String.fromCharCode(byte) });
    }
  }
  return { kind: 'none' };
}

/** One byte for each group of bytes that no set tells apart. */
function distinctBytes(sets: readonly ByteSet[]): number[] {
  const firstBySignature = new Map<string, number>();
  for (const byte of PREFERRED_BYTES) {
    const signature = sets.map((set) => set[byte]).join('');
    if (!firstBySignature.has(signature)) firstBySignature.set(signature, byte);
  }
  return [...firstBySignature.values()];
}
