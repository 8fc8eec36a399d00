import type { OtherRule, WinningRule } from '../../../protocol';
import { type Attempt, isEmptyPath } from '../../../rewrite/request/match';
import { opensPath } from '../../../rewrite/request/near-miss';
import { shortLocation } from '../../../text/markdown';
import { grouped } from '../../../text/plural';
import { tracedRule } from '../origin';
import type { Facts } from './facts';
import { segmentsOf } from './segments';

export function winningRuleOf({ request, routing, rulesRun }: Facts): WinningRule | undefined {
  const { match } = request;
  if (!match || !rulesRun) return undefined;
  return { ...tracedRule(match.rule), ruleCount: routing.table.rules.length, ...segmentsOf(request, match) };
}

export function whyNoMatch({ request, routing, rulesRun, route }: Facts): string | undefined {
  if (!rulesRun) return `${route?.route.library.name} answers first, so WordPress tries none of its rules.`;
  if (request.match) return undefined;
  if (routing.settings.structure === '')
    return 'With plain permalinks there are no rules: only the query string counts.';
  if (isEmptyPath(request.subject.path)) return 'The home URL needs no rule: only the query string counts.';
  return `None of the ${grouped(routing.table.rules.length)} rules takes it.`;
}

/** The rules that match too, or that WordPress passes over, in matching order. */
export function otherRulesOf({ attempts, request, routing }: Facts): OtherRule[] {
  const winner = request.match?.rule;
  const others = attempts
    .filter(({ rule }) => rule !== winner)
    .filter(({ kind, rule }) => kind === 'match' || !winner || rule.index < winner.index || rule.location)
    // A pattern that PHP rejects is skipped for every URL, which matters only to those that it was written for.
    .filter(({ kind, rule }) => kind !== 'invalid' || opensPath(rule, request.subject.path))
    .map((attempt) => ({ ...tracedRule(attempt.rule), ...verdictOn(attempt) }));
  const replaced = routing.table.replaced
    .filter(({ rule, by }) => rule.regex.text === winner?.regex.text && rule.query.text !== by.query.text)
    .filter(({ rule }) => rule.location)
    .map(({ rule, by }): OtherRule => {
      const author = by.location ? shortLocation(by.location) : 'WordPress';
      const reason = `${author} adds the very same pattern afterwards, and its target replaces this one.`;
      return { ...tracedRule(rule), verdict: 'replaced', reason };
    });
  return [...replaced, ...others];
}

function verdictOn(attempt: Attempt): Pick<OtherRule, 'verdict' | 'reason'> {
  switch (attempt.kind) {
    case 'match':
      return { verdict: 'later', reason: 'Matches too, but comes later.' };
    case 'no-page':
      return { verdict: 'no-page', reason: `Matches, but is skipped: there is no page “${attempt.page}”.` };
    case 'invalid':
      return { verdict: 'invalid', reason: `Skipped, since PHP rejects the pattern: ${attempt.message}` };
    case 'too-slow':
      return { verdict: 'too-slow', reason: 'Backtracks too much on this URL to tell. It is taken not to match.' };
  }
}
