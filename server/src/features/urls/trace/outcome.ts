import { readsOf } from '../../../project/query-vars/reads';
import { routeEntry, type RouteAnswer } from '../../../project/routers/routes';
import type { RouteOutcome } from '../../../protocol';
import type { Effect } from '../../../registry/request-callbacks/stage';
import type { Rescue } from '../../../rewrite/query/rescue';
import type { Facts } from './facts';
import { describeQueried } from './queried';
import { capitalised, nameCallback, nameHooked, namePost } from './wording';

/** `summary` starts in lower case, unless with a name. */
type Headline = Pick<RouteOutcome, 'summary' | 'location'>;

const RESCUES: Readonly<Record<Rescue['by'], string>> = {
  id: 'which has that id',
  'old-slug': 'which had that slug before',
  'old-date': 'which had that date before',
  guess: 'as its best guess',
  'first-page': 'at its first page',
  date: 'a wider date',
};
const WITHOUT_A_QUERY = ['other-site', 'server', 'file', 'stored-redirect'];

export function describeOutcome(facts: Facts): RouteOutcome {
  const { status, redirect, reply, doubts, template, contentAssumed } = facts;
  const sure = describeReply(facts);
  const isOpen = doubts.some(({ kind }) => kind !== 'content');
  // With a rule that may not be there, neither way is the likelier.
  const isEven = doubts.some(({ kind }) => kind === 'rule' || kind === 'var');
  const goal = reply.redirect === undefined ? '' : `: ${reply.redirect}`;
  const summary = isOpen ? `${isEven ? 'Perhaps' : 'Probably'} ${headlineOf(facts).summary}${goal}` : sure.summary;
  return {
    ...sure,
    status,
    summary,
    redirect,
    template: doubts.length === 0 || contentAssumed ? template?.id : undefined,
  };
}

/** As if nothing were in doubt. */
export function describeReply(facts: Facts): RouteOutcome {
  const { queried, reply, contentAssumed } = facts;
  const { summary, location } = headlineOf(facts);
  const hasNone = queried.kind === 'rest' || WITHOUT_A_QUERY.includes(reply.cause.kind);
  const is = hasNone ? [] : queried.kind === 'not-found' && !contentAssumed ? ['404'] : [...queried.is];
  const startsWithCode = reply.cause.kind === 'callback' && /^\S*[_:]/.test(summary);
  return {
    status: reply.status,
    summary: startsWithCode ? summary : capitalised(summary),
    redirect: reply.redirect,
    location,
    conditionals: is.map((name) => `is_${name}`),
  };
}

/** Whether the main query finds nothing, and the visitor gets a 404 or WordPress's redirect in place of one. */
export function isNotFound({ queried, reply: { cause, status }, contentAssumed }: Facts): boolean {
  return (
    queried.missing !== undefined &&
    !contentAssumed &&
    (status === 404 ? cause.kind !== 'stored-redirect' : cause.kind === 'rescue')
  );
}

function headlineOf(facts: Facts): Headline {
  const {
    reply: { cause, status },
    routing,
    queried,
  } = facts;
  switch (cause.kind) {
    case 'other-site':
      return { summary: `not a URL of this site, whose home is /${routing.settings.homePath}/` };
    case 'server':
      return { summary: `Apache serves ${cause.external.target}`, location: cause.external.rule.location };
    case 'file':
      return {
        summary: cause.isScript
          ? 'a file of WordPress, which the server runs directly'
          : 'a file, which the server sends if it is there',
      };
    case 'stored-redirect':
      return { summary: `${cause.plugin} ${doing(status)}`, location: cause.stored.location };
    case 'route':
      return ofRoute(cause.match, facts);
    case 'callback':
      return ofCallback(cause.effect, facts);
    case 'rescue': {
      const { post, by } = cause.rescue;
      const summary = `not found, so WordPress redirects to ${post ? `${namePost(post)}, ` : ''}${RESCUES[by]}`;
      return { summary, location: post?.location };
    }
    case 'canonical':
      if (queried.missing) return { summary: 'WordPress tidies the URL' };
      return { ...ofQuery(facts), summary: `${ofQuery(facts).summary}, at its canonical URL` };
    case 'attachment':
      return { summary: `the file of ${namePost(queried.post!)}`, location: queried.post!.location };
    case 'shortcut':
      return { summary: 'a shortcut into the dashboard' };
    case 'query':
      return ofQuery(facts);
  }
}

function doing(status: number | undefined): string {
  if (status === undefined) return 'answers with the content of another URL';
  return status >= 300 && status < 400 ? 'redirects' : `sends the status ${status}`;
}

function ofRoute({ route, allowedMethods }: RouteAnswer, { project, method }: Facts): Headline {
  const { location, library } = route;
  if (allowedMethods) return { summary: `${library.name} allows only ${allowedMethods.join(', ')} here`, location };
  const { handler, redirect } = routeEntry(project, route, method);
  if (redirect) return { summary: `${library.name} redirects`, location };
  if (!handler) return { summary: `a ${library.name} route answers`, location };
  return { summary: `${library.name} calls ${nameCallback(handler.label)}`, location: handler.location };
}

function ofCallback(effect: Effect, facts: Facts): Headline {
  const { status = 200 } = facts.reply;
  const isAnswer = effect.kind === 'exit' || (effect.kind === 'status' && status === 200);
  if (isAnswer && facts.virtualPages.length > 0) return ofQuery(facts);
  const deed = isAnswer ? 'answers the request' : status === 200 ? 'keeps it from being a 404' : doing(status);
  return { summary: `${nameHooked(effect.by)} ${deed}`, location: effect.location };
}

function ofQuery({ project, queried, reply, contentAssumed, idleVars, virtualPages: [page] }: Facts): Headline {
  if (page)
    return { summary: `a virtual page from ${nameCallback(page.handler.label)}`, location: page.handler.location };
  if (contentAssumed) return { summary: `${describeQueried(queried)}, if the site has it` };
  if (reply.status === 404) return { summary: 'not found' };
  if (queried.kind === 'refused') return { summary: 'WordPress refuses the request' };
  const read = idleVars.filter((name) => readsOf(project, name).length > 0);
  if (read.length > 0) return { summary: `up to the code that reads ${read.join(', ')}` };
  return { summary: describeQueried(queried), location: (queried.term ?? queried.post)?.location };
}
