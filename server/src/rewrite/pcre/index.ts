import { WeakCache } from '../../base/weak-cache';
import { assemble } from './assembler';
import { delimiterError } from './delimiter';
import { Rejection, type PatternError } from './errors';
import { run, type MatchResult } from './machine';
import { parse } from './parse';
import type { Program } from './program';
import type { Flags } from './scanner';
import type { Syntax } from './syntax';

export { fromBytes, toBytes, type Span } from './bytes';
export type { MatchResult, PatternError };

export interface Pattern extends Syntax {
  /** As its author wrote it: the spans of the tree point into this. */
  readonly source: string;
  /** `subject` has one character for each byte: see `toBytes`. */
  match(subject: string, stepLimit?: number): MatchResult;
}

export type Compiled =
  | { readonly pattern: Pattern; readonly error?: undefined }
  | { readonly error: PatternError; readonly pattern?: undefined };

/** A few milliseconds, and far more than any sound rule needs. */
const STEP_LIMIT = 200_000;
/** The rules of a table hold their patterns, so the next table finds those compiled, with all that is memoized on them. */
const cache = new WeakCache<Compiled>();

/** A rewrite rule's pattern, as `WP::parse_request` runs it: `preg_match( "#^$regex#", … )`. */
export function compileRule(regex: string): Compiled {
  return cache.get(`#${regex}`, () => {
    const error = delimiterError(regex);
    return error ? { error } : compile(regex, '^', {});
  });
}

/** What stands between the delimiters of any other `preg_match`. */
export function compileRegex(source: string, { caseless = false }: { readonly caseless?: boolean } = {}): Compiled {
  return cache.get(`${caseless ? 'i' : '/'}${source}`, () => compile(source, '', { caseless }));
}

function compile(source: string, prefix: string, flags: Flags): Compiled {
  try {
    const syntax = parse(source, prefix, flags);
    let program: Program | undefined;
    const match = (subject: string, stepLimit = STEP_LIMIT) => run((program ??= assemble(syntax)), subject, stepLimit);
    return { pattern: { ...syntax, source, match } };
  } catch (thrown) {
    if (thrown instanceof Rejection) return { error: thrown.error };
    throw thrown;
  }
}
