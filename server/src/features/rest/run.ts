// What running a request to the REST API adds to its trace.
import { attempt } from '../../base/attempt';
import type { PageRun, RouteAnswer, TracedHandler } from '../../protocol';
import { callbackName } from '../../text/callback-name';
import { REST_API } from './trace';

const LONGEST_BODY = 20_000;

/** `answer` has what running gave, and `read` what reading says of the API. */
export function withRestRun(answer: RouteAnswer, read: RouteAnswer, page: PageRun): RouteAnswer {
  const { rest } = page;
  const run = { ...answer.run!, body: bodyOf(page) };
  // A plugin may refuse the request before WordPress looks for a route.
  if (!rest) return { ...answer, rest: read.rest, handlers: read.handlers, run };
  const { route } = rest;
  const expected = read.handlers.find(({ by }) => by === REST_API);
  const isSame = route === null ? !expected : expected?.pattern.endsWith(` ${route}`) === true;
  const handler = handlerOf(rest, isSame ? expected : undefined);
  const { callback } = handler ?? {};
  const summary = handler
    ? `The REST API ${callback ? `calls ${callback.label}` : 'answers'}`
    : 'No REST route takes this path and method';
  const differences =
    read.rest && !isSame ? [{ subject: 'REST route', read: read.rest.route ?? 'none', run: route ?? 'none' }] : [];
  const hasFailed = run.verdict === 'failed';
  const verdict = differences.length > 0 ? 'disagrees' : read.outcome.status === run.status ? 'agrees' : run.verdict;
  return {
    ...answer,
    rest: { route, declaration: callback?.location },
    outcome: hasFailed ? answer.outcome : { ...answer.outcome, summary, location: callback?.location },
    notFound: isSame ? read.notFound : undefined,
    handlers: handler ? [...answer.handlers, handler] : answer.handlers,
    run: { ...run, verdict: hasFailed ? 'failed' : verdict, differences: [...run.differences, ...differences] },
  };
}

function handlerOf(
  { route, captures, callback, declaration }: NonNullable<PageRun['rest']>,
  read: TracedHandler | undefined,
): TracedHandler | undefined {
  if (route === null) return undefined;
  const location = declaration ?? read?.callback?.location;
  return {
    ...(read ?? { phase: 'after-rules', by: REST_API, pattern: route, notes: [] }),
    parameters: captures ?? read?.parameters ?? {},
    callback: callback === undefined ? undefined : { label: callbackName(callback), location },
  };
}

function bodyOf({ contentType, html }: PageRun): string | undefined {
  if (!contentType?.includes('json') || html === '') return undefined;
  const text = attempt(() => JSON.stringify(JSON.parse(html), undefined, 2)) ?? html;
  return text.length > LONGEST_BODY ? `${text.slice(0, LONGEST_BODY)}\n…` : text;
}
