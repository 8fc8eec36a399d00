import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Registry } from '../../registry/registry';
import type { Span } from '../../rewrite/pcre';
import type { Rule } from '../../rewrite/setup';
import type { TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import { contains, type Location, locationKey } from '../../text/location';
import { locate, type SourcedText } from '../../text/sourced-text';
import type { Project } from '../project';
import { prettyRuleTableOf } from './table';

/** A rule whose pattern the workspace spells out, whether or not it reaches the table. */
export interface WrittenRule extends Rule {
  readonly location: Location;
  /** It goes to `.htaccess`, not to the table. */
  readonly external: boolean;
  /** Its entry in the table. */
  readonly placed?: TableRule;
}

const rulesFor = derived((calls: Registry['rewriteCalls'], table: RuleTable): readonly WrittenRule[] => {
  const byKey = new Map<string, WrittenRule>();
  const add = (rule: Rule, location: Location | undefined, external: boolean, placed?: TableRule) => {
    if (!location || rule.regex.pieces.length === 0) return;
    const key = [locationKey(location), rule.regex.text, rule.query.text].join('\n');
    const { regex, query, queryComplete, interpolated } = rule;
    byKey.set(key, { regex, query, queryComplete, interpolated, location, external, placed });
  };
  for (const call of calls) {
    if ('rule' in call && (call.certain || !isUnfilled(call.rule)))
      add(call.rule, call.rule.location ?? call.location, call.kind === 'external-rule');
  }
  for (const rule of table.external) add(rule, rule.location, true);
  for (const rule of table.rules) add(rule, rule.location, false, rule);
  return [...byKey.values()];
});

/** Code that is read though it does not run finds empty what would have been filled, as a var with no name shows. */
function isUnfilled({ query, queryComplete }: Rule): boolean {
  return queryComplete && /[?&]=/.test(query.text);
}

const rulesByFile = derived((rules: readonly WrittenRule[]) => {
  const touches = rules.flatMap((rule) => {
    const pieces = [...rule.regex.pieces, ...rule.query.pieces];
    return [...new Set([rule, ...pieces].map(({ location }) => location.uri))].map((uri) => ({ uri, rule }));
  });
  return groupBy(touches, ({ uri }) => uri);
});

export function writtenRulesOf(project: Project): readonly WrittenRule[] {
  return rulesFor(project.registry.rewriteCalls, prettyRuleTableOf(project));
}

/** Those that are added in a file, or have part of their text there. */
export function writtenRulesIn(project: Project, uri: string): WrittenRule[] {
  return (rulesByFile(writtenRulesOf(project)).get(uri) ?? []).map(({ rule }) => rule);
}

/** Whether a rule that is added at `location` is one that a routing library makes for a route. */
export function isRouteAt({ registry }: Project, location: Location): boolean {
  return registry.routes.some((route) => locationKey(route.location) === locationKey(location));
}

/** Where a stretch of a value stands, if the source has just those characters there, so that it can be edited. */
export function spellingOf(value: SourcedText, { start, end }: Span): Location | undefined {
  const piece = value.pieces.find(({ offset, length }) => offset <= start && end <= offset + length);
  return piece?.verbatim ? locate({ text: value.text, pieces: [piece] }, start, end) : undefined;
}

/** The best place to show something about a stretch of a value: the stretch itself, else the call that uses it. */
export function placeOf(
  value: SourcedText,
  call: Location,
  span: Span = { start: 0, end: value.text.length },
): Location {
  const found = spellingOf(value, span) ?? locate(value, span.start, span.end);
  if (found && found.range.start.line === found.range.end.line) return found;
  const inCall = value.pieces.filter(
    ({ offset, length, location }) =>
      offset < span.end &&
      span.start < offset + length &&
      location.uri === call.uri &&
      contains(call.range, location.range.start),
  );
  const [first, last] = [inCall[0], inCall.at(-1)];
  const part =
    first && last && locate(value, Math.max(span.start, first.offset), Math.min(span.end, last.offset + last.length));
  return part ?? call;
}
