import type { Project } from '../../../project/project';
import { routingOf } from '../../../project/rewrite/table';
import { matchRoute, type RouteAnswer } from '../../../project/routers/routes';
import { matchVirtualPages, type VirtualPage } from '../../../project/routers/virtual-pages';
import { queriedByVars } from '../../../project/urls/queried';
import type { Queried } from '../../../rewrite/query/queried';
import { type Attempt, attempts } from '../../../rewrite/request/match';
import { isReachablePage } from '../../../rewrite/request/pages';
import { type ParsedRequest, parseRequest, type Routing } from '../../../rewrite/request/parse-request';
import type { QueryVars } from '../../../rewrite/setup';
import { type ExternalMatch, matchExternal } from '../../../rewrite/table/external';

/** All that reading finds out about one request, before it is put into words. */
export interface Facts {
  readonly project: Project;
  readonly routing: Routing;
  readonly method: string;
  /** What WordPress's rules make of the URL, even when a router keeps them from running. */
  readonly request: ParsedRequest;
  readonly rulesRun: boolean;
  /** Every rule that matches or is skipped, before the winner and after it. */
  readonly attempts: readonly Attempt[];
  readonly external?: ExternalMatch;
  readonly route?: RouteAnswer;
  readonly virtualPages: readonly VirtualPage[];
  readonly queryVars: QueryVars;
  readonly queried: Queried;
  /** The workspace's own vars, when they are all that keeps this from being the home page. */
  readonly idleVars: readonly string[];
  /** The workspace's own rule asks for something that the content lacks, and the content is not the whole site's. */
  readonly contentAssumed: boolean;
}

const ABSENT_CONTENT = ['post', 'term', 'author', 'no-posts'];

export function factsOf(project: Project, url: string, method: string): Facts {
  const routing = routingOf(project);
  const { site, table } = routing;
  const request = parseRequest(routing, url);
  const route = matchRoute(project, url, method, request.queryVars);
  const rulesRun = route?.phase !== 'instead-of-rules';
  const queryVars = rulesRun ? request.queryVars : ((route.queryVars ?? {}) as QueryVars);
  const queried = queriedByVars(project, queryVars);
  const isOwn = !rulesRun || request.match?.rule.location !== undefined;
  const isAbsent = ABSENT_CONTENT.includes(queried.missing?.kind ?? '');
  return {
    project,
    routing,
    method,
    request,
    rulesRun,
    attempts: rulesRun ? [...attempts(table, request.subject, (path) => isReachablePage(site, path))] : [],
    external: matchExternal(table.external, request.address, routing.settings),
    route,
    virtualPages: matchVirtualPages(project, url, queryVars),
    queryVars,
    queried,
    idleVars:
      queried.isHome && !queried.isPostsPage
        ? Object.keys(queryVars).filter((name) => routing.registered.vars.get(name)?.via !== 'core')
        : [],
    contentAssumed: isOwn && isAbsent && (site.kind === 'sample' || site.partial === true),
  };
}
