// What a URL gives a visitor who is not logged in, by reading. Only facts: `features/urls` puts them into words.
import { sameItems } from '../../base/collections';
import { derived } from '../../base/derived';
import { Pacer } from '../../base/pacer';
import { OutdatedSnapshot } from '../../base/snapshot';
import type { Content, Effect } from '../../registry/request-callbacks/stage';
import { isUnderHome } from '../../rewrite/request/address';
import { type ParsedRequest, parseRequest, type Routing } from '../../rewrite/request/parse-request';
import type { QueryVars } from '../../rewrite/setup';
import { matchExternal } from '../../rewrite/table/external';
import type { Permalinks } from '../../site/permalinks';
import type { Site } from '../../site/site';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { routingOf } from '../rewrite/table';
import { matchRoute, type RouteAnswer } from '../routers/routes';
import { blanketEffectsOf } from './ordinary';
import type { Doubt, Reply } from './reply';
import { doubtsAboutRules } from './rule-doubts';
import { type Served, serve } from './serve';

export interface Outcome extends Served {
  /** Given only when no doubt bears on them. */
  readonly status?: number;
  readonly redirect?: string;
  /** What WordPress's rules make of the URL, even when a router keeps them from running. */
  readonly request: ParsedRequest;
  readonly route?: RouteAnswer;
  readonly queryVars: QueryVars;
}

export interface Visit {
  /** In upper case. */
  readonly method?: string;
  /** By default the project's, as after a flush. */
  readonly routing?: Routing;
  /** Leaves out big plugins' callbacks, which take seconds to start. For a first look in work that runs unasked. */
  readonly isRough?: boolean;
}

/** The server finds these on disk, and does not pass them to `index.php`. */
const CORE_SCRIPTS =
  /^(?:wp-admin(?:\/|$)|(?:wp-(?:login|cron|comments-post|signup|activate|trackback|links-opml|mail)|xmlrpc)\.php$)/;
const STATIC_FILES = /^wp-(?:content|includes)\/.*\.\w+$/;
const BEFORE_THE_RULES: readonly Reply['cause']['kind'][] = ['other-site', 'server', 'file', 'stored-redirect'];

const NOTHING: Content['setAside'] = new Map();

const contentOf = derived(
  (site: Site, links: Permalinks, setAside: Content['setAside'], isRough: boolean): Content => ({
    site,
    links,
    setAside,
    isRough,
  }),
);

/** What plugins may do to any URL, as far as reading can tell, and are taken not to. */
export const setAsideIn = derived((project: Project): ReadonlyMap<string, Effect> => {
  const content = contentOf(project.site, permalinksOf(project), NOTHING, false);
  const blanket = blanketEffectsOf(
    project,
    (url) => assumingTheRules(project, url, 'GET', routingOf(project), content).suspected,
  );
  return interned(project.site, blanket);
});

const lastSetAside = derived((_site: Site) => ({ effects: NOTHING }));

/** While it is the same object, what was learnt of plugins' callbacks survives an edit elsewhere. */
function interned(site: Site, effects: Content['setAside']): Content['setAside'] {
  const last = lastSetAside(site);
  if (!sameItems([...last.effects.keys()], [...effects.keys()])) last.effects = effects;
  return last.effects;
}

/** A first outcome has to start each plugin that hooks a request. This does so ahead, and gives way between them. */
export async function prepareOutcomes({ registry, files }: Project): Promise<void> {
  const pacer = new Pacer();
  for (const prepare of registry.followRequest.preparations) {
    prepare();
    if (pacer.due) await pacer.rest();
    if (!files.isCurrent) throw new OutdatedSnapshot();
  }
}

/** `url` is whole, or a path from the host's root. */
export function outcomeOf(
  project: Project,
  url: string,
  { method = 'GET', routing = routingOf(project), isRough = false }: Visit = {},
): Outcome {
  const content = contentOf(project.site, permalinksOf(project), isRough ? NOTHING : setAsideIn(project), isRough);
  const outcome = assumingTheRules(project, url, method, routing, content);
  const { request, reply, route } = outcome;
  const restsOnRules = !BEFORE_THE_RULES.includes(reply.cause.kind) && (!route || route.phase === 'after-rules');
  const under = (other: Routing) => assumingTheRules(project, url, method, other, content);
  const doubts: Doubt[] = [
    ...(restsOnRules ? doubtsAboutRules(project, routing, request, outcome, under) : []),
    ...(route?.route.certain === false ? [{ kind: 'route' as const, location: route.route.location }] : []),
    ...outcome.doubts,
  ];
  return { ...outcome, doubts, ...(doubts.length === 0 && { status: reply.status, redirect: reply.redirect }) };
}

function assumingTheRules(project: Project, url: string, method: string, routing: Routing, content: Content): Outcome {
  const request = parseRequest(routing, url);
  const route = matchRoute(project, url, method, request.queryVars);
  const isRouted = route?.phase === 'instead-of-rules';
  const queryVars = isRouted ? ((route.queryVars ?? {}) as QueryVars) : request.queryVars;
  const served = serve(project, routing, content, {
    request,
    method,
    vars: queryVars,
    byServer: replyOfServer(request, routing),
    byRoute: route && replyOfRoute(route),
    hasOwnRule: isRouted || request.match?.rule.location !== undefined,
    isRouted,
  });
  return { ...served, request, route, queryVars };
}

function replyOfServer({ address, subject }: ParsedRequest, { table, settings }: Routing): Reply | undefined {
  if (!isUnderHome(address, settings)) return { cause: { kind: 'other-site' } };
  const external = matchExternal(table.external, address, settings);
  if (external) return { cause: { kind: 'server', external } };
  const isScript = CORE_SCRIPTS.test(subject.path);
  return isScript || STATIC_FILES.test(subject.path) ? { cause: { kind: 'file', isScript } } : undefined;
}

function replyOfRoute(match: RouteAnswer): Reply | undefined {
  const { route, allowedMethods, complete } = match;
  const cause = { kind: 'route', match } as const;
  if (allowedMethods) return { cause, status: 405 };
  // Such a route only builds the main query, and WordPress answers that as usual.
  const buildsQuery = route.dispatch.kind === 'fast-route' && route.dispatch.setsQuery;
  if (buildsQuery && complete && route.templates.length === 0) return undefined;
  return { cause, status: route.redirect?.status, redirect: route.redirect?.to };
}
