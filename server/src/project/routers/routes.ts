import type { RouteEntry } from '../../protocol';
import { addressOf } from '../../rewrite/request/address';
import { matchFastRoutes } from '../../routers/fast-dispatch';
import type { RouteMatch, RouteRequest } from '../../routers/match';
import { mainHandler, type Route } from '../../routers/route';
import { matchRuleRoutes } from '../../routers/rule-dispatch';
import { matchSegments } from '../../routers/segments';
import type { Project } from '../project';
import { parseRequestOf, rewriteSettingsOf } from '../rewrite/table';
import { likelyRequestsOf } from './addresses';
import { queryVarsOfRoute } from './query';
import { chosenTemplate, handlerEntry } from './templates';

export { displayPathOf } from './addresses';

export interface RouteAnswer extends RouteMatch {
  /** With the phase `instead-of-rules`: what the route leaves in `$wp->query_vars`, as far as that is known. */
  readonly queryVars?: Readonly<Record<string, unknown>>;
  /** Whether `queryVars` are all known. */
  readonly complete?: boolean;
}

/** The routes of every routing library, each library's in the order in which it tries them. */
export function routesOf(project: Project): readonly Route[] {
  return project.registry.routes;
}

/** The route that answers a request. `queryVars` are what WordPress's own rules make of the URL. */
export function matchRoute(
  project: Project,
  url: string,
  method: string,
  queryVars: Readonly<Record<string, unknown>>,
): RouteAnswer | undefined {
  const routes = routesOf(project).filter(({ inert }) => !inert);
  if (routes.length === 0) return undefined;
  const request = requestOf(project, url, method);
  const dispatched = (kind: Route['dispatch']['kind']) => routes.filter(({ dispatch }) => dispatch.kind === kind);
  const match =
    matchSegments(dispatched('segments'), request) ??
    matchFastRoutes(dispatched('fast-route'), request) ??
    matchRuleRoutes(routes, request, queryVars, parseRequestOf(project, url).match?.rule.regex.text);
  if (match?.route.dispatch.kind !== 'fast-route') return match;

  const { vars, complete } = queryVarsOfRoute(
    project,
    match.route,
    match.route.dispatch,
    match.parameters,
    request.query,
  );
  const notes = complete ? match.notes : [...match.notes, 'Not all of the query that it builds could be worked out.'];
  return { ...match, queryVars: vars, complete, notes };
}

/** With a method, names the handler of that method. */
export function routeEntry(project: Project, route: Route, method?: string): RouteEntry {
  const callback = mainHandler(route, method?.toUpperCase())?.callback;
  return {
    library: route.library.id,
    methods: [...route.methods],
    pattern: route.pattern.text,
    location: route.location,
    parameters: [...route.parameters],
    handler: callback && handlerEntry(callback),
    template: chosenTemplate(project, route.templates),
    redirect: route.redirect,
  };
}

/** A request that the route answers. `url` is a path from the host's root, or whole if the route names a host. */
export function exampleRequestOf(project: Project, route: Route): { url: string; method: string } | undefined {
  return likelyRequestsOf(project, route).find(
    ({ url, method }) => matchRoute(project, url, method, parseRequestOf(project, url).queryVars)?.route === route,
  );
}

/** Whether a route puts a var straight into the query, for which it need not be public. */
export function isSetByRoute(project: Project, name: string): boolean {
  return routesOf(project).some(({ dispatch }) => dispatch.kind === 'fast-route' && dispatch.varNames.includes(name));
}

function requestOf(project: Project, url: string, method: string): RouteRequest {
  const { host, path, query } = addressOf(url);
  const origin = host === undefined ? String(project.site.options.home) : url.trim();
  return {
    method: method.toUpperCase(),
    scheme: /^https:/i.test(origin) ? 'https' : 'http',
    host: (addressOf(origin).host ?? '').replace(/:\d+$/, '').toLowerCase(),
    path,
    query,
    homePath: rewriteSettingsOf(project).homePath,
  };
}
