import { urlOfPath } from '../../../project/rewrite/reach';
import { outcomeOf } from '../../../project/urls/outcome';
import type { NotFound } from '../../../protocol';
import { fromBytes } from '../../../rewrite/pcre';
import type { Attempt } from '../../../rewrite/request/match';
import { type NearMiss, nearMissOf, opensPath, type Shortfall } from '../../../rewrite/request/near-miss';
import { isWritten, type TableRule } from '../../../rewrite/table/rule';
import { shortLocation } from '../../../text/markdown';
import { tracedRule } from '../origin';
import type { Facts } from './facts';
import { explainMissing } from './missing';
import { passedOverRuleOf } from './passed-over';
import { causesOf } from './pitfalls';
import { reachedSegments } from './segments';
import { type Culprit, strandedRuleOf } from './stranded';

const SHORTFALLS: Readonly<Record<Exclude<Shortfall['kind'], 'partial'>, string>> = {
  'leading-slash': 'starts with a slash, but WordPress takes that off the path before matching',
  'trailing-slash': 'needs a trailing slash, but WordPress takes that off the path before matching',
  'query-string': 'expects the query string, but rules see only the path',
  'home-path': 'includes the site’s subdirectory, but WordPress takes that off the path before matching',
  'letter-case': 'would match in lower case: patterns mind the case of letters',
  spelling: 'would match but for the spelling',
  prefix: 'would match with the directory that it stands under',
  front: 'stands under the start of the permalink structure, unless with_front is false',
};

/** The likeliest cause of a 404 first: a rule of the workspace that was meant for the URL, then missing content. */
export function notFoundOf(facts: Facts): NotFound {
  const seen = passedOverRuleOf(facts) ?? likeliestCauseOf(facts);
  const [mistake] = causesOf(facts);
  const notFound = mistake ? { ...seen, cause: `${mistake.message} (${shortLocation(mistake.location!)})` } : seen;
  return isWorthTrying(notFound.suggestion, facts) ? notFound : { ...notFound, suggestion: undefined };
}

function isWorthTrying(url: string | undefined, { project, routing }: Facts): boolean {
  return url !== undefined && outcomeOf(project, url, { routing }).status !== 404;
}

function likeliestCauseOf(facts: Facts): NotFound {
  const { request, routing, attempts, rulesRun } = facts;
  const content = explainMissing(facts);
  const winner = request.match?.rule;
  // The URL went where it was meant to if a written rule took it, or if the post is there.
  if (!rulesRun || (winner && isWritten(winner)) || (facts.queried.missing && 'post' in facts.queried.missing))
    return content;

  const culprit = beatenRuleOf(attempts, winner) ?? (winner?.location ? undefined : strandedRuleOf(facts));
  if (culprit) {
    const { rule, reason } = culprit;
    const urlSegments = reachedSegments(request, request.subject.path.length);
    return { cause: `${nameRule(rule)} ${reason}.`, nearest: { ...rule, urlSegments } };
  }
  if (winner && (winner.location || opensPath(winner, request.subject.path))) return content;

  const near = nearMissOf(request, routing.table.rules, routing.settings);
  if (!near) return content;
  const { rule, shortfall, reached } = near;
  const reason = whyNear(near, request.subject.path);
  const isCause = shortfall.kind !== 'partial' || (!content.suggestion && (rule.location !== undefined || !winner));
  return {
    cause: isCause ? `${nameRule(rule)} ${reason}.` : content.cause,
    suggestion: 'path' in shortfall ? urlOfPath(facts.project, shortfall.path) : content.suggestion,
    nearest: {
      ...tracedRule(rule),
      reason: isCause ? undefined : `It ${reason}.`,
      urlSegments: reachedSegments(request, reached),
    },
  };
}

function nameRule({ location }: Pick<TableRule, 'location'>): string {
  return location ? `The rule from ${shortLocation(location)}` : 'One of WordPress’s own rules';
}

function beatenRuleOf(attempts: readonly Attempt[], winner: TableRule | undefined): Culprit | undefined {
  const beaten = attempts.find(
    ({ kind, rule }) =>
      rule !== winner && (kind === 'match' ? isWritten(rule) : kind === 'no-page' && rule.location !== undefined),
  );
  if (!beaten) return undefined;
  const rule = tracedRule(beaten.rule);
  if (beaten.kind === 'no-page')
    return { rule, reason: `matches, but is skipped because there is no page “${beaten.page}”` };
  const first = winner?.location ? `the one from ${shortLocation(winner.location)}` : 'one of WordPress’s own';
  const advice = beaten.rule.section === 'bottom' ? ". Add it with 'top'" : '';
  return { rule, reason: `matches, but ${first} comes first and takes the URL${advice}` };
}

function whyNear({ shortfall, reached }: NearMiss, path: string): string {
  if (shortfall.kind !== 'partial') return SHORTFALLS[shortfall.kind];
  if (reached >= path.length) return 'matches all there is of the path, but needs more';
  if (reached === 0) return `starts like the path, but cannot take “${fromBytes(path)}”`;
  return `gets as far as “${fromBytes(path.slice(0, reached))}”, but cannot take “${fromBytes(path.slice(reached))}”`;
}
