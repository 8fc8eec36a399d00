import type { Site } from '../../site/site';
import { toBytes } from '../pcre';
import type { Settings } from '../settings';
import type { QueryVars, RewriteSetup } from '../setup';
import type { Registered } from '../table/registrar';
import type { RuleTable } from '../table/table';
import { type Address, addressOf, type Subject, subjectOf } from './address';
import { isEmptyPath, matchPath, type PathMatch, substitute } from './match';
import { isReachablePage } from './pages';
import { addSlashes, parseQuery } from './query-string';
import { requestVarsOf } from './request-vars';

/** All that a request is judged against. */
export interface Routing {
  readonly settings: Settings;
  readonly registered: Registered;
  readonly table: RuleTable;
  readonly site: Site;
  readonly setup: Pick<RewriteSetup, 'filterRequest'>;
}

export interface ParsedRequest extends PathMatch {
  readonly address: Address;
  readonly subject: Subject;
  /** What the rule's target sets, public or not. */
  readonly ruleVars: QueryVars;
  /** What the query string sets, public or not. */
  readonly urlVars: QueryVars;
  /** Before the workspace's callbacks on `request`. */
  readonly unfilteredVars: QueryVars;
  readonly queryVars: QueryVars;
  /** False when a callback on `request` could not be followed. */
  readonly complete: boolean;
}

/** What `WP::parse_request` makes of a whole URL or a path from the host's root. */
export function parseRequest(routing: Routing, url: string): ParsedRequest {
  const { table, site, settings, setup } = routing;
  const address = addressOf(url);
  const subject = subjectOf(address, settings);
  const { match, skipped } = matchPath(table, subject, (path) => isReachablePage(site, path));
  const ruleVars = match ? parseQuery(substitute(toBytes(match.rule.query.text), match)) : {};
  const given = parseQuery(address.query, addSlashes);
  const { error, ...withoutError } = given;
  const hasRules = table.rules.length > 0;
  const unmatched = hasRules && !match && !isEmptyPath(subject.path) && !subject.isScript;

  const unfilteredVars = requestVarsOf({ ...ruleVars, ...(hasRules ? withoutError : given) }, unmatched, routing);
  const { vars: queryVars, complete } = setup.filterRequest?.(unfilteredVars) ?? {
    vars: unfilteredVars,
    complete: true,
  };
  return { address, subject, match, skipped, ruleVars, urlVars: given, unfilteredVars, queryVars, complete };
}
