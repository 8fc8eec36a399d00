// The main query, with what callbacks do to it before and after it runs.
import { derived } from '../../base/derived';
import type { Effect, MainQuery, RequestHook } from '../../registry/request-callbacks/stage';
import { bearingOf, changedQuestion } from '../../rewrite/query/changes';
import { type Question, questionOf } from '../../rewrite/query/conditionals';
import { type Queried, resolveQuery } from '../../rewrite/query/queried';
import { lastSegment, QueryValues } from '../../rewrite/query/values';
import type { Routing } from '../../rewrite/request/parse-request';
import type { QueryValue, QueryVars } from '../../rewrite/setup';
import type { Permalinks } from '../../site/permalinks';
import type { Post } from '../../site/site';
import type { Exchange } from './exchange';

const SQL_FILTERS: readonly RequestHook[] = [
  'posts_search',
  'posts_where',
  'posts_join',
  'post_limits',
  'posts_clauses',
  'posts_request',
];
const RESULT_FILTERS: readonly RequestHook[] = ['posts_pre_query', 'posts_results', 'the_posts'];
/** The conditional tags that decide between a 404 and an empty list. */
const DECISIVE_TAGS = ['single', 'page', 'home', 'search', 'feed', 'archive', 'post_type_archive', '404'];
/** A post that is named by its slug or id is still held to these. */
const HELD_AGAINST_ONE_POST = /^(?:post_type|post_status|meta_|date_query|has_password)/;

type Setting = Effect & { readonly kind: 'var' };

/** The vars as the certain and known ones of these effects leave them. */
export function withSettings(vars: QueryVars, effects: readonly Effect[], unset?: ''): QueryVars {
  const changed: Record<string, QueryValue> = { ...vars };
  for (const { name, value } of effects.filter((each) => each.kind === 'var').filter(isKnownSetting)) {
    const plain = value === null ? unset : typeof value === 'boolean' ? Number(value) || '' : (value as QueryValue);
    if (plain === undefined) delete changed[name];
    else changed[name] = plain;
  }
  return changed;
}

export function isKnownSetting(effect: Setting): boolean {
  const isWhole = (value: unknown): boolean =>
    typeof value === 'object' ? Object.values(value ?? []).every(isWhole) : value !== undefined;
  return effect.certain && isWhole(effect.value);
}

const visibilityOf = derived((links: Permalinks) => (post: Post) => links.isPublic(post));

/** Leaves the exchange as `pre_handle_404` finds it. */
export function runMainQuery(exchange: Exchange, routing: Routing): Queried {
  const resolve = (question: Question) => resolveQuery(question, routing, visibilityOf(exchange.links));
  const show = (queried: Queried, hasRun: boolean) =>
    (exchange.state = { ...exchange.state, query: mainQueryOf(queried, hasRun) });
  const asked = questionOf(new QueryValues(exchange.state.vars), routing);
  let queried = resolve(asked);
  const effects: Effect[] = [];
  for (const hook of ['parse_query', 'pre_get_posts'] as const) {
    show(queried, false);
    const fresh = exchange.fire(hook);
    if (fresh.length === 0) continue;
    effects.push(...fresh);
    const is = effects.flatMap((each) =>
      each.kind === 'conditional' && each.certain && each.holds !== undefined ? [[each.name, each.holds] as const] : [],
    );
    queried = resolve(changedQuestion(asked, { vars: withSettings({}, effects, ''), is: new Map(is) }, routing));
  }
  show(queried, false);
  for (const effect of effects) if (couldChange(effect, queried, routing)) exchange.doubt({ kind: 'callback', effect });
  // What is added to the SQL nearly always leaves posts out, or matters only where they are counted.
  if (queried.counted && !queried.missing) for (const hook of SQL_FILTERS) doubtReturns(exchange, hook);
  show(queried, true);
  if (queried.missing) for (const hook of RESULT_FILTERS) doubtReturns(exchange, hook);
  return queried;
}

function doubtReturns(exchange: Exchange, hook: RequestHook): void {
  for (const effect of exchange.fire(hook)) if (effect.kind === 'return') exchange.doubt({ kind: 'callback', effect });
}

/** Whether something that was not applied to the query could turn it into a 404, or out of one. */
function couldChange(effect: Effect, { is, counted, missing }: Queried, { registered }: Routing): boolean {
  if (missing?.kind === 'error') return false;
  if (effect.kind === 'conditional')
    return (
      DECISIVE_TAGS.includes(effect.name) &&
      (!effect.certain || effect.holds === undefined || (effect.name === '404' && effect.holds))
    );
  if (effect.kind !== 'var') return false;
  const bearing = bearingOf(effect.name, registered);
  const isSingular = is.has('single') || is.has('page');
  const bears = isSingular ? HELD_AGAINST_ONE_POST.test(effect.name) : counted === true;
  if (bearing === 'narrows') return bears && !missing && !isNoCondition(effect);
  return !isKnownSetting(effect) && (bearing === 'selects' || (bearing === 'lists' && bears));
}

/** An empty list, or a `tax_query` with no clause in it. */
function isNoCondition({ value }: Setting): boolean {
  if (value === undefined) return false;
  return typeof value === 'object' ? Object.keys(value ?? []).every((key) => key === 'relation') : !value;
}

function mainQueryOf({ is, question, named, missing, isFrontPage }: Queried, hasRun: boolean): MainQuery {
  const { values } = question;
  const { term, author } = named;
  const post = hasRun && missing ? undefined : named.post;
  const [year, month, day] = values.date.map((part) => is.has('date') && part !== undefined);
  const isSingular = is.has('single') || is.has('page');
  const more = {
    singular: isSingular,
    paged: values.number('paged') > 1,
    preview: values.isSet('preview'),
    year: year && !month && !day,
    month: month && !day,
    day,
    comment_feed: is.has('feed') && (isSingular || values.isOn('withcomments')),
  };
  const tags = new Set<string>([...is, ...Object.keys(more).filter((name) => more[name as keyof typeof more])]);
  // A static front page is not known as that until it has been fetched.
  if (!hasRun && isFrontPage && isSingular) tags.delete('front_page');
  const slug = values.text('pagename') || values.attachmentSlug;
  const vars = {
    ...values.vars,
    ...(question.pageId !== 0 && { page_id: question.pageId }),
    ...(hasRun && slug !== '' && !is.has('posts_page') && { name: lastSegment(slug) }),
    ...(hasRun &&
      term &&
      (term.taxonomy === 'category'
        ? { cat: term.id }
        : is.has('tax') && { taxonomy: term.taxonomy, term: term.slug })),
  };
  return { vars, is: missing?.kind === 'error' ? new Set(['404']) : tags, hasRun, post, term, author };
}
