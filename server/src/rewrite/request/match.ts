import { derived } from '../../base/derived';
import { compileRule, fromBytes, type Span } from '../pcre';
import type { Rule } from '../setup';
import { isWritten, type TableRule } from '../table/rule';
import type { RuleTable } from '../table/table';
import type { Subject } from './address';
import { addSlashes, urlDecode, urlEncode } from './query-string';
import { requiredStartOf, requiredWordOf } from './required-start';

export interface RuleMatch {
  readonly rule: TableRule;
  /** The bytes that matched: the path, or on the second try the path decoded. */
  readonly subject: string;
  readonly decoded: boolean;
  /** Offsets in `subject`, by group. The first is the whole match. */
  readonly captures: readonly (Span | undefined)[];
}

/** A rule that WordPress tries and goes on from, though not because it fails to match. */
export type Skip =
  | { readonly kind: 'no-page'; readonly rule: TableRule; readonly page: string }
  | { readonly kind: 'invalid'; readonly rule: TableRule; readonly message: string }
  | { readonly kind: 'too-slow'; readonly rule: TableRule };

export type Attempt = Skip | ({ readonly kind: 'match' } & RuleMatch);

export interface PathMatch {
  readonly match?: RuleMatch;
  /** Those ahead of the match. */
  readonly skipped: readonly Skip[];
}

export const compiled = derived((rule: Rule) => compileRule(rule.regex.text));

/** A broken pattern is reported whatever the path. */
const startsIn = derived(({ rules }: RuleTable) =>
  rules.map((rule) => {
    const regex = compiled(rule).pattern ? rule.regex.text : '';
    return { rule, start: requiredStartOf(regex), word: isWritten(rule) ? '' : requiredWordOf(regex) };
  }),
);

/** The first rule that takes a path. */
export function matchPath(table: RuleTable, subject: Subject, hasPage: (path: string) => boolean): PathMatch {
  const skipped: Skip[] = [];
  for (const attempt of attempts(table, subject, hasPage)) {
    // PHP takes the pattern `0` for no match at all.
    if (attempt.kind === 'match') return { match: attempt.rule.regex.text === '0' ? undefined : attempt, skipped };
    skipped.push(attempt);
  }
  return { skipped };
}

/** Every rule that matches or is skipped, in order, going on past the first match. */
export function* attempts(
  table: RuleTable,
  { path, file }: Subject,
  hasPage: (path: string) => boolean,
): Generator<Attempt> {
  if (isEmptyPath(path)) {
    const rule = table.rules.find(({ regex }) => regex.text === '$');
    if (rule) yield { kind: 'match', rule, subject: '', decoded: false, captures: [] };
    return;
  }
  let forms = formsOf(path);
  for (const { rule, start, word } of startsIn(table)) {
    // From the first rule that starts with the script's name, all are matched with that name in front.
    if (file !== path && file !== '' && rule.regex.text.startsWith(file)) forms = formsOf(`${file}/${path}`);
    const attempt = forms.some((form) => form.startsWith(start) && form.includes(word)) && attemptRule(rule, forms);
    if (!attempt) continue;
    const group = pageGroupOf(table, rule);
    const page = attempt.kind === 'match' && group !== undefined ? fromBytes(captured(attempt, group)) : undefined;
    yield page === undefined || hasPage(page) ? attempt : { kind: 'no-page', rule, page };
  }
}

/** As PHP's `empty`. */
export function isEmptyPath(path: string): boolean {
  return path === '' || path === '0';
}

/** The path as it is and, where that differs, decoded. */
export function formsOf(path: string): readonly string[] {
  const decoded = /[%+]/.test(path) ? urlDecode(path) : path;
  return decoded === path ? [path] : [path, decoded];
}

export function attemptRule(rule: TableRule, forms: readonly string[]): Attempt | undefined {
  const { pattern, error } = compiled(rule);
  if (error) return { kind: 'invalid', rule, message: error.message };
  let tooSlow = false;
  for (const subject of forms) {
    const result = pattern.match(subject);
    if (result.kind === 'match') {
      return { kind: 'match', rule, subject, decoded: subject !== forms[0], captures: result.captures };
    }
    tooSlow ||= result.kind === 'limit';
  }
  return tooSlow ? { kind: 'too-slow', rule } : undefined;
}

/** The group that must name an existing page for the rule to count, if the table makes that check. */
export function pageGroupOf({ checksPages }: RuleTable, { query }: Rule): number | undefined {
  const group = checksPages ? /pagename=\$matches\[(\d+)\]/.exec(query.text)?.[1] : undefined;
  return group === undefined ? undefined : Number(group);
}

/** As bytes. Empty for a group that took no part. */
export function captured({ subject, captures }: Pick<RuleMatch, 'subject' | 'captures'>, group: number): string {
  const span = captures[group];
  return span ? subject.slice(span.start, span.end) : '';
}

const MATCHES_REFERENCE = /\$matches\[([1-9]\d*)\]/g;

/** All up to the target's last `?` is dropped. */
export function queryOf(target: string): string {
  return target.replace(/^[^\n]+\?/, '');
}

/** `$wp->matched_query`, given the target as bytes. */
export function substitute(target: string, match: RuleMatch): string {
  const fill = (_: string, group: string) => urlEncode(captured(match, Number(group)));
  return addSlashes(queryOf(target).replace(MATCHES_REFERENCE, fill));
}
