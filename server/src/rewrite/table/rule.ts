import type { Location } from '../../text/location';
import { unsourced } from '../../text/sourced-text';
import type { Rule } from '../setup';

/** What made a rule. `name` is the post type, taxonomy, permastruct, endpoint or filter hook. */
export interface Origin {
  /** `run` and `stored` are for a rule that reading did not find, and that running or the database shows. */
  readonly kind: 'core' | 'rule' | 'filter' | 'post-type' | 'taxonomy' | 'permastruct' | 'endpoint' | 'run' | 'stored';
  readonly name?: string;
}

/** The stretch of the table that holds a rule. `filter` is for those that a filter of the whole table adds. */
export type Section =
  | 'top'
  | 'permastruct'
  | 'files'
  | 'root'
  | 'comments'
  | 'search'
  | 'author'
  | 'date'
  | 'page'
  | 'post'
  | 'bottom'
  | 'filter';

export interface Provenance {
  readonly origin: Origin;
  readonly location?: Location;
  /** False when it depends on a condition or an argument that could not be worked out. */
  readonly certain: boolean;
}

export type MadeRule = Rule & Provenance;

export interface TableRule extends MadeRule {
  /** Its place in the matching order, from 0. */
  readonly index: number;
  readonly section: Section;
}

/** Something that changes the table in a way that could not be worked out. */
export interface Gap {
  readonly reason: string;
  readonly location?: Location;
  /** It is a filter, which may drop or move any rule that it is given. */
  readonly isFilter?: boolean;
  /** The only stretch of the table that it can change. Absent when it may be any. */
  readonly section?: Section;
}

/** Whether a filter that could not be followed may drop a rule or move it. */
export function mayBeFiltered(gaps: readonly Gap[], rule: Pick<TableRule, 'section'>): boolean {
  return gaps.some(({ isFilter, section = rule.section }) => isFilter && section === rule.section);
}

export const CORE: Provenance = { origin: { kind: 'core' }, certain: true };

/** A rule that WordPress composes, so that its text is written nowhere. */
export function composedRule(regex: string, query: string, from: Provenance, queryComplete = true): MadeRule {
  const { origin, location, certain } = from;
  return { regex: unsourced(regex), query: unsourced(query), queryComplete, origin, location, certain };
}

/** Rules are keyed by pattern: a repeated one keeps the first one's place and takes the last one's target. */
export function byPattern<R extends Rule>(rules: Iterable<R>, onReplace?: (rule: R, by: R) => void): R[] {
  const keyed = new Map<string, R>();
  for (const rule of rules) {
    const earlier = keyed.get(rule.regex.text);
    if (earlier) onReplace?.(earlier, rule);
    keyed.set(rule.regex.text, rule);
  }
  return [...keyed.values()];
}

/** Whether the workspace spells the rule out, rather than have WordPress compose it. */
export function isWritten({ origin }: Provenance): boolean {
  return origin.kind === 'rule' || origin.kind === 'filter';
}
