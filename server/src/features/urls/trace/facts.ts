import type { Project } from '../../../project/project';
import { matchVirtualPages, type VirtualPage } from '../../../project/routers/virtual-pages';
import { type Outcome, outcomeOf } from '../../../project/urls/outcome';
import { type Attempt, attempts } from '../../../rewrite/request/match';
import { isReachablePage } from '../../../rewrite/request/pages';
import type { Routing } from '../../../rewrite/request/parse-request';

/** All that reading finds out about one request, before it is put into words. */
export interface Facts extends Outcome {
  readonly project: Project;
  readonly routing: Routing;
  readonly method: string;
  readonly rulesRun: boolean;
  /** Every rule that matches or is skipped, before the winner and after it. */
  readonly attempts: readonly Attempt[];
  readonly virtualPages: readonly VirtualPage[];
  /** The workspace's own vars, when they are all that keeps this from being the home page. */
  readonly idleVars: readonly string[];
  /** The workspace's own rule asks for something that the content lacks, and the content is not the whole site's. */
  readonly contentAssumed: boolean;
}

export function factsOf(project: Project, url: string, method: string, routing: Routing): Facts {
  return factsFrom(project, url, method, routing, outcomeOf(project, url, { method, routing }));
}

export function factsFrom(project: Project, url: string, method: string, routing: Routing, outcome: Outcome): Facts {
  const { site, table } = routing;
  const { request, route, queryVars, queried, doubts } = outcome;
  const rulesRun = route?.phase !== 'instead-of-rules';
  return {
    ...outcome,
    project,
    routing,
    method,
    rulesRun,
    attempts: rulesRun ? [...attempts(table, request.subject, (path) => isReachablePage(site, path))] : [],
    virtualPages: matchVirtualPages(project, url, queryVars),
    idleVars:
      queried.isHome && !queried.isPostsPage
        ? Object.keys(queryVars).filter((name) => routing.registered.vars.get(name)?.via !== 'core')
        : [],
    contentAssumed: doubts.some(({ kind }) => kind === 'content'),
  };
}
