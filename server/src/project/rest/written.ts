// The routes that one file registers, read from that file alone. Quick enough for checks.
import { derived } from '../../base/derived';
import { type CallSite, callSitesIn, type PhpFile } from '../../php';
import { endpointsOfCall, REGISTER_ROUTE, routesOfCall } from '../../registry/rest/recogniser';
import type { RestCallback, RestRoute } from '../../registry/rest/route';
import type { Callback } from '../../registry/registry';
import type { Position } from '../../text/location';
import type { Project } from '../project';

export interface WrittenRoute extends CallSite {
  readonly file: PhpFile;
  /** One for each round of a loop. None where its path is not known. */
  readonly routes: readonly RestRoute[];
  readonly endpoints: RestRoute['endpoints'];
}

export const writtenRoutesIn = derived((project: Project, uri: string): WrittenRoute[] => routesAround(project, uri));

/** With a position, only the calls in the function that holds it. */
function routesAround({ code }: Project, uri: string, position?: Position): WrittenRoute[] {
  const file = code.mentions(uri, REGISTER_ROUTE) ? code.file(uri) : undefined;
  if (!file) return [];
  const scope = position && file.pathAt(file.offsetAt(position)).find(({ kind }) => kind === 'function');
  const sites = callSitesIn(file, [REGISTER_ROUTE]).filter(({ path }) => !scope || path.includes(scope));
  return sites.map((site) => {
    const calls = code.callsAt(file, site);
    const routes = calls.flatMap(routesOfCall).filter((each) => 'pattern' in each);
    return { ...site, file, routes, endpoints: calls.flatMap(endpointsOfCall) };
  });
}

export interface RestCallbackUse {
  readonly kind: 'rest';
  readonly role: 'handler' | 'permission';
  readonly callback: Callback;
  /** Whether the call is made is not known from its file alone. */
  readonly certain: false;
}

/** The handlers and permission callbacks that a file names. */
export function restCallbacksNamedIn(project: Project, uri: string, position?: Position): RestCallbackUse[] {
  const written = position ? routesAround(project, uri, position) : writtenRoutesIn(project, uri);
  const useOf = (role: RestCallbackUse['role'], callback: RestCallback | null | undefined): RestCallbackUse[] =>
    callback?.location
      ? [{ kind: 'rest', role, callback: { ...callback, location: callback.location }, certain: false }]
      : [];
  return written
    .flatMap(({ endpoints }) => endpoints)
    .flatMap(({ callback, permission }) => [...useOf('handler', callback), ...useOf('permission', permission)]);
}
