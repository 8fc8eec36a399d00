import type { RouteEntry } from '../protocol';
import type { RouteMatch } from '../routing/match';
import { mainHandler, type Route } from '../routing/route';
import type { Project } from './project';

export interface RouteAnswer extends RouteMatch {
  /** With the phase `instead-of-rules`: what the route leaves in `$wp->query_vars`, as far as that is known. */
  readonly queryVars?: Readonly<Record<string, unknown>>;
}

/** The routes of every routing library, each library's in the order in which it tries them. */
export function routesOf(_project: Project): readonly Route[] {
  return [];
}

/** The route that answers a request. `queryVars` are what WordPress's own rules make of the URL. */
export function matchRoute(
  _project: Project,
  _url: string,
  _method: string,
  _queryVars: Readonly<Record<string, unknown>>,
): RouteAnswer | undefined {
  return undefined;
}

/** With a method, names the handler of that method. */
export function routeEntry(_project: Project, route: Route, method?: string): RouteEntry {
  const callback = mainHandler(route, method)?.callback;
  return {
    library: route.library.id,
    methods: [...route.methods],
    pattern: route.pattern.text,
    location: route.location,
    parameters: [...route.parameters],
    handler: callback && { label: callback.label, location: callback.declaration ?? callback.location },
    redirect: route.redirect,
  };
}

/** A request that the route answers. `url` is a path from the host's root, or whole if the route names a host. */
export function exampleRequestOf(_project: Project, _route: Route): { url: string; method: string } | undefined {
  return undefined;
}

/** The route's path below the home URL, for display: `/flights/{flight}/`. */
export function displayPathOf(route: Route): string {
  return route.pattern.text;
}
