import { trimSlashes } from '../rewrite/settings';
import { clashOf, entriesOf, matchEntry, quoteRegex, type Entry } from './fast-table';
import type { RouteMatch, RouteRequest } from './match';
import { acceptsMethod, type Route } from './route';

/**
 * Cortex hands its routes to FastRoute one by one, and stops early at one whose pattern is the very path.
 * If FastRoute refuses a route before then, no route answers.
 */
export function matchFastRoutes(routes: readonly Route[], request: RouteRequest): RouteMatch | undefined {
  const path = pathBelowHome(request);
  const found = (route: Route, parameters: Record<string, string>): RouteMatch => ({
    route,
    phase: 'instead-of-rules',
    parameters,
    notes: [],
  });

  const table: Entry[] = [];
  for (const route of routes) {
    if (!acceptsMethod(route, request.method) || !acceptsOrigin(route, request)) continue;
    if (trimSlashes(route.pattern.text) === path) return found(route, {});
    const { entries, faults } = entriesOf(route);
    if (faults.length > 0) return undefined;
    for (const entry of entries) {
      if (clashOf(entry, table)) return undefined;
      table.push(entry);
    }
  }
  for (const entry of table) {
    const parameters = matchEntry(entry, path);
    if (parameters) return found(entry.route, parameters);
  }
  return undefined;
}

function pathBelowHome({ path, homePath }: RouteRequest): string {
  const whole = trimSlashes(path);
  const below = whole.startsWith(homePath) ? trimSlashes(whole.slice(homePath.length)) : whole;
  return below === '0' ? '' : below;
}

function acceptsOrigin({ dispatch }: Route, request: RouteRequest): boolean {
  if (dispatch.kind !== 'fast-route') return false;
  const { scheme = request.scheme, host } = dispatch;
  return scheme === request.scheme && (host === undefined || hostMatches(host, request.host));
}

/** `*.example.com` takes `example.com` too. */
function hostMatches(wanted: string, host: string): boolean {
  const source = wanted.split('*').map(quoteRegex).join('.*');
  return new RegExp(`^${source}$`).test(host) || (wanted.startsWith('*.') && hostMatches(wanted.slice(2), host));
}
