import { derived } from '../../base/derived';
import { nearest } from '../../text/nearest';
import { type Pattern, toBytes } from '../pcre';
import type { Settings } from '../settings';
import { isWritten, type TableRule } from '../table/rule';
import { compiled, formsOf } from './match';
import type { ParsedRequest } from './parse-request';
import { requiredStartOf } from './required-start';

/** How a rule that does not match falls short. All but `partial` name a change that would make it match. */
export type Shortfall =
  | { readonly kind: 'leading-slash' | 'trailing-slash' | 'query-string' | 'home-path' }
  | { readonly kind: 'letter-case' | 'spelling' | 'front' | 'prefix'; readonly path: string }
  | { readonly kind: 'partial' };

export interface NearMiss {
  readonly rule: TableRule;
  readonly shortfall: Shortfall;
  /** How many bytes of the path it got through, in whole directories. */
  readonly reached: number;
}

interface Candidate {
  readonly rule: TableRule;
  readonly pattern: Pattern;
  readonly opening: string;
  /** Those of the opening. */
  readonly directories: readonly string[];
  /** The same, or where it starts with a choice such as `(en|de)/`, those of its first branch. */
  readonly leading: readonly string[];
  readonly written: boolean;
}

const startOf = derived(({ source }: Pattern) => requiredStartOf(source));

/** Of the rules that WordPress composes, only those that start in a definite way can be near. */
const candidatesIn = derived((rules: readonly TableRule[]) =>
  rules.flatMap((rule): Candidate[] => {
    const { pattern } = compiled(rule);
    const opening = openingOf(rule.regex.text);
    const written = isWritten(rule);
    const directories = opening.split('/');
    const leading = openingOf(rule.regex.text.replace(/^\^?\((?:\?:)?([\w-]+)(?:\|[\w-]+)*\)(?=\/)/, '$1')).split('/');
    return pattern && (written || opening !== '') ? [{ rule, pattern, opening, directories, leading, written }] : [];
  }),
);

/** The rule that the URL was most likely meant for. */
export function nearMissOf(
  request: ParsedRequest,
  rules: readonly TableRule[],
  settings: Settings,
): NearMiss | undefined {
  const { path } = request.subject;
  let best: (NearMiss & { score: number }) | undefined;
  const slipOf = slipFinder(path, settings);
  for (const candidate of candidatesIn(rules)) {
    const { rule, pattern, opening, written } = candidate;
    const reached = reachedBy(pattern, path);
    if (reached === undefined || matchesPath(pattern, path)) continue;
    const shortfall =
      (written ? mistakeOf(pattern, request, settings) : undefined) ??
      slipOf(candidate) ??
      (isPartial(rule, opening, path, reached) ? ({ kind: 'partial' } as const) : undefined);
    if (!shortfall) continue;
    // Of rules that do equally well, a written one or a short one says more than the feed rule of an attachment.
    const distance = shortfall.kind === 'partial' ? (written ? reached : opening.length) : path.length + 1;
    const score = distance + (written ? 0.5 : 0) + 0.4 / rule.regex.text.length;
    if (!best || score > best.score) best = { rule, shortfall, reached: wholeDirectories(path, reached), score };
  }
  return best;
}

/** How many bytes of a path that it does not match a pattern gets through. Most stop within their plain start. */
function reachedBy(pattern: Pattern, path: string): number | undefined {
  const start = startOf(pattern);
  for (let at = 0; at < start.length; at++) if (path[at] !== start[at]) return at;
  const result = pattern.match(path);
  return result.kind === 'none' ? result.reached : undefined;
}

function wholeDirectories(path: string, reached: number): number {
  return reached >= path.length || path[reached] === '/' ? reached : path.lastIndexOf('/', reached) + 1;
}

/** The plain text that a pattern starts with, up to its last whole directory or word. */
function openingOf(regex: string): string {
  const [, literal = ''] = /^\^?\\?\/?((?:(?:[^\\^$.|?*+()[{]|\\\W)(?![?*{]))*)/.exec(regex)!;
  return toBytes(literal.replace(/\\(.)/g, '$1').replace(/\/$/, ''));
}

/** Whether a path starts with the plain text that a rule starts with. */
export function opensPath({ regex }: TableRule, path: string): boolean {
  return startsWithDirectory(path, openingOf(regex.text));
}

function startsWithDirectory(path: string, opening: string): boolean {
  return opening !== '' && formsOf(`${path}/`).some((form) => form.startsWith(`${opening}/`));
}

export function matchesPath(pattern: Pattern, path: string): boolean {
  const start = startOf(pattern);
  if (!path.startsWith(start) && !/[%+]/.test(path)) return false;
  return formsOf(path).some((form) => form.startsWith(start) && pattern.match(form).kind === 'match');
}

/** The rule expects something that WordPress takes off first. */
function mistakeOf(
  pattern: Pattern,
  { subject: { path }, address }: ParsedRequest,
  { homePath }: Settings,
): Shortfall | undefined {
  const expects = (...forms: string[]) => forms.some((form) => matchesPath(pattern, form));
  if (expects(`${path}/`)) return { kind: 'trailing-slash' };
  if (expects(`/${path}`, `/${path}/`)) return { kind: 'leading-slash' };
  if (address.query && expects(`${path}?${address.query}`, `${path}/?${address.query}`))
    return { kind: 'query-string' };
  return homePath && expects(`${homePath}/${path}`) ? { kind: 'home-path' } : undefined;
}

/** Tells whether the path is a slip away from one that a rule takes. */
function slipFinder(path: string, { structure }: Settings): (candidate: Candidate) => Shortfall | undefined {
  const lower = path.replace(/%[\da-fA-F]{2}|[A-Z]/g, (found) => (found.length > 1 ? found : found.toLowerCase()));
  const segments = path.split('/');
  const heads: string[] = [];
  return ({ pattern, opening, directories, leading }) => {
    if (lower !== path && matchesPath(pattern, lower)) return { kind: 'letter-case', path: lower };

    const missing = leading.indexOf(segments[0]!);
    const prefix = missing > 0 ? leading.slice(0, missing).join('/') : '';
    if (prefix && matchesPath(pattern, `${prefix}/${path}`)) {
      return { kind: structure.startsWith(`/${prefix}/%`) ? 'front' : 'prefix', path: `${prefix}/${path}` };
    }

    const typed = (heads[directories.length] ??= segments.slice(0, directories.length).join('/'));
    const fixed = opening + path.slice(typed.length);
    return nearest(typed, [opening]) && matchesPath(pattern, fixed) ? { kind: 'spelling', path: fixed } : undefined;
  };
}

function isPartial(rule: TableRule, opening: string, path: string, reached: number): boolean {
  const [first = ''] = path.split('/', 1);
  if (opening === '') return reached > first.length + 1 && !/\.[+*]/.test(rule.regex.text);
  return startsWithDirectory(path, opening) || reached > Math.max(first.length, opening.length);
}
