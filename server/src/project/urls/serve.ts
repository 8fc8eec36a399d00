// Takes a parsed request through the rest of WordPress, up to its template.
import type { Content, Effect } from '../../registry/request-callbacks/stage';
import { isTruthy } from '../../rewrite/arguments';
import { bearingOf } from '../../rewrite/query/changes';
import type { Queried } from '../../rewrite/query/queried';
import type { ParsedRequest, Routing } from '../../rewrite/request/parse-request';
import type { QueryVars } from '../../rewrite/setup';
import type { Project } from '../project';
import { redirectAsCore, redirectToDashboard } from './core-redirects';
import { Exchange } from './exchange';
import { doubtsAboutLink } from './link-filters';
import { isKnownSetting, runMainQuery, withSettings } from './main-query';
import type { Doubt, Reply } from './reply';
import { applyStoredRedirects } from './stored-redirects';
import { chooseTemplate, doubtAbout, type TemplateChoice } from './templates';

export interface Arrival {
  readonly request: ParsedRequest;
  readonly method: string;
  readonly vars: QueryVars;
  /** What the web server or a router answers in WordPress's stead. */
  readonly byServer?: Reply;
  readonly byRoute?: Reply;
  readonly hasOwnRule: boolean;
  /** A router that takes the place of parsing also takes `redirect_canonical` off its hook. */
  readonly isRouted: boolean;
}

export interface Served {
  /** What the URL gives if each doubt comes to nothing. */
  readonly reply: Reply;
  readonly doubts: readonly Doubt[];
  /** What the main query finds, or would if the request got that far. */
  readonly queried: Queried;
  /** What the workspace's callbacks certainly do to the request. */
  readonly effects: readonly Effect[];
  /** What they may or may not do, whether that would change the reply or not. */
  readonly suspected: readonly Effect[];
  /** Absent when none is shown, or when it is not known which. */
  readonly template?: TemplateChoice;
}

const CORE_PRIORITY = 10;
const DASHBOARD_PRIORITY = 1000;
const ABSENT_CONTENT = ['post', 'term', 'author', 'no-posts'];

export function serve(project: Project, routing: Routing, content: Content, arrival: Arrival): Served {
  const { request, method, vars, byServer, byRoute, hasOwnRule, isRouted } = arrival;
  const { address, subject, urlVars, match } = request;
  const rule = match?.rule.regex.text;
  const exchange = new Exchange(
    project,
    {
      method,
      address,
      path: subject.path,
      rule,
      owner: match?.rule.location && project.layout.unitOf(match.rule.location.uri)?.root,
      urlVars,
      vars: request.unfilteredVars,
    },
    content,
  );
  if (byServer) exchange.end(byServer);
  applyStoredRedirects(project, exchange, 'always');
  if (byRoute) exchange.end(byRoute);
  parse(exchange, routing, vars, request.complete);

  const queried = runMainQuery(exchange, routing);
  const { site } = routing;
  const isAssumed =
    hasOwnRule && (site.kind === 'sample' || site.partial) && ABSENT_CONTENT.includes(queried.missing?.kind ?? '');
  if (isAssumed) exchange.doubt({ kind: 'content' });
  else handle404(exchange, queried);
  for (const hook of ['send_headers', 'wp'] as const) noteConditionals(exchange, exchange.fire(hook));
  if (is404(exchange)) applyStoredRedirects(project, exchange, 'not-found');

  const redirecting = exchange.effectsOn('template_redirect');
  const run = (from: number, to: number) =>
    noteConditionals(exchange, exchange.apply(redirecting.filter(({ by }) => from <= by.priority && by.priority < to)));
  run(-Infinity, CORE_PRIORITY);
  if (!isAssumed && !isRouted) redirectAsCore(project, exchange, { queried, request, routing });
  if (is404(exchange)) applyStoredRedirects(project, exchange, 'last-resort');
  run(CORE_PRIORITY, DASHBOARD_PRIORITY);
  if (is404(exchange)) redirectToDashboard(project, exchange, routing);
  run(DASHBOARD_PRIORITY, Infinity);

  serveWithoutTemplate(exchange, queried, routing);
  const template = exchange.hasEnded ? undefined : chooseTemplate(project, exchange, queried, routing);
  const doubt = template && doubtAbout(project, template);
  if (doubt) exchange.doubt(doubt);
  const { reply, done: effects, suspected } = exchange;
  const doubts = [...exchange.doubts, ...doubtsAboutLink(project, exchange)];
  return { reply, doubts, queried, effects, suspected, template };
}

function parse(exchange: Exchange, { registered }: Routing, vars: QueryVars, isComplete: boolean): void {
  exchange.fire('request');
  if (!isComplete) exchange.doubt({ kind: 'request-filter' });
  exchange.state = { ...exchange.state, vars };
  const effects = exchange.effectsOn('parse_request');
  // The REST API answers on this hook, ahead of the callbacks that have the usual priority.
  const isRest = isTruthy(vars.rest_route);
  const changes = exchange.apply(effects.filter(({ by }) => !isRest || by.priority < CORE_PRIORITY));
  if (isRest) exchange.end({ cause: { kind: 'query' } });
  if (changes.length > 0) exchange.state = { ...exchange.state, vars: withSettings(vars, changes) };
  for (const effect of changes) {
    if (effect.kind === 'var' && !isKnownSetting(effect) && bearingOf(effect.name, registered))
      exchange.doubt({ kind: 'callback', effect });
  }
}

function handle404(exchange: Exchange, { kind, missing, question }: Queried): void {
  if (exchange.hasEnded) return;
  if (kind === 'refused') return exchange.end({ cause: { kind: 'query' }, status: question.values.number('error') });
  const effects = exchange.fire('pre_handle_404');
  noteConditionals(exchange, effects);
  const preempting = effects.findLast((effect) => effect.kind === 'return' && effect.value !== false);
  if (preempting?.kind === 'return' && missing?.kind !== 'error') {
    const cause = { kind: 'callback', effect: preempting } as const;
    if (preempting.certain && preempting.value !== undefined) {
      if (missing && exchange.reply.cause.kind === 'query') exchange.reply = { ...exchange.reply, cause };
      return;
    }
    exchange.doubt(cause, exchange.reply);
  }
  if (exchange.hasEnded || (is404(exchange) && missing?.kind !== 'error')) return;
  // An unknown feed is found out only when it is to be printed.
  const isMissing = missing !== undefined && missing.kind !== 'feed';
  exchange.reply = { cause: { kind: 'query' }, status: isMissing ? 404 : 200 };
  if (isMissing) setConditional(exchange, '404', true);
}

/** Feeds, sitemaps and their like. */
function serveWithoutTemplate(exchange: Exchange, { kind, is, missing, question }: Queried, { site }: Routing): void {
  const end = (status?: number) => exchange.end({ cause: { kind: 'query' }, status });
  if (kind === 'sitemap') {
    const isEnabled = isTruthy(exchange.filter('wp_sitemaps_enabled')?.value ?? site.options.blog_public ?? true);
    const isIndex = question.values.text('sitemap') === 'index' || question.values.isOn('sitemap-stylesheet');
    end(!isEnabled ? 404 : isIndex ? 200 : undefined);
  } else if (kind === 'favicon') end(302);
  else if (is.has('trackback') && !missing) end();
  else if (missing?.kind === 'feed') end(404);
  else if (kind === 'robots' || (is.has('feed') && missing?.kind !== 'error')) exchange.end(exchange.reply);
}

function is404({ state }: Exchange): boolean {
  return state.query?.is.has('404') === true;
}

function noteConditionals(exchange: Exchange, effects: readonly Effect[]): void {
  for (const effect of effects) {
    if (effect.kind === 'conditional' && effect.certain && effect.holds !== undefined)
      setConditional(exchange, effect.name, effect.holds);
  }
}

function setConditional(exchange: Exchange, name: string, holds: boolean): void {
  const query = exchange.state.query!;
  // `set_404()` clears all the others but for `is_feed`.
  const kept = [...query.is].filter((each) => (name === '404' && holds ? each === 'feed' : each !== name));
  exchange.state = { ...exchange.state, query: { ...query, is: new Set(holds ? [...kept, name] : kept) } };
}
