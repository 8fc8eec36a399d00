import { compileRegex } from '../rewrite/pcre';
import { rawUrlDecode } from '../rewrite/request/query-string';
import type { Location } from '../text/location';

/** What code does to the request's path before it compares it. */
const STEPS = {
  'drop-query': (text: string) => text.replace(/\?.*/s, ''),
  'trim-start': (text: string) => text.replace(/^\/+/, ''),
  'trim-end': (text: string) => text.replace(/\/+$/, ''),
  'add-slash': (text: string) => `${text}/`,
  'last-segment': (text: string) => /([^/]*)\/*$/.exec(text)![1]!,
  'lower-case': (text: string) => text.toLowerCase(),
  decode: rawUrlDecode,
};
export type PathStep = keyof typeof STEPS;

export interface PathSubject {
  readonly kind: 'path';
  /** `$_SERVER['REQUEST_URI']` or `$wp->request`. */
  readonly source: 'uri' | 'request';
  readonly steps: readonly PathStep[];
}

export interface VarSubject {
  readonly kind: 'var';
  readonly name: string;
}

export type PathTest = PathSubject & {
  readonly regex: string;
  readonly caseless: boolean;
  readonly location: Location;
};
/** Without a value, it asks that the var be there, and with `filled` that it be more than empty. */
export type VarTest = VarSubject & { readonly value?: string; readonly filled: boolean; readonly location: Location };

/** One thing that a handler asks of the request before it acts. */
export type RequestTest = PathTest | VarTest;

export interface TestedRequest extends Readonly<Record<PathSubject['source'], string>> {
  readonly queryVars: Readonly<Record<string, unknown>>;
}

export function passes(test: RequestTest, request: TestedRequest): boolean {
  if (test.kind === 'path') {
    const subject = test.steps.reduce((text, step) => STEPS[step](text), request[test.source]);
    return compileRegex(test.regex, test).pattern?.match(subject).kind === 'match';
  }
  if (!Object.hasOwn(request.queryVars, test.name)) return false;
  const value = String(request.queryVars[test.name]);
  return test.value === undefined ? !test.filled || value !== '' : value === test.value;
}

/** Whether a request that passes `test` has what `other` asks about, wherever each is written. */
export function implies(test: RequestTest, other: RequestTest): boolean {
  if (test.kind === 'path') return other.kind === 'path' && test.regex === other.regex;
  return other.kind === 'var' && test.name === other.name && (other.value ?? test.value) === test.value;
}
