// What the REST API or an Ajax action adds to the trace of a URL.
import { declarationOf, type Listener, ownerOf, placeOf } from '../../project/hooks/listener';
import type { Project } from '../../project/project';
import { type AjaxAction, ajaxActionOf, ajaxActionsOf, ajaxListenersOf, hookOf } from '../../project/rest/ajax';
import { type Dispatch, dispatch, restRequestOf } from '../../project/rest/dispatch';
import { restApiOf } from '../../project/rest/routes';
import type { Remark, RouteAnswer, TracedHandler } from '../../protocol';
import { labelOf } from '../../registry/hooks/callable';
import { isKnown } from '../../registry/known-names';
import type { RestCallback } from '../../registry/rest/route';
import { type RestMatch, takesMethod } from '../../registry/rest/table';
import { callbackName } from '../../text/callback-name';
import { nearest } from '../../text/nearest';
import type { Facts } from '../urls/trace/facts';

export const REST_API = 'REST API';
const MOST_REMARKS = 8;

/** Any other URL's trace is given back as it is. */
export function withApi(trace: RouteAnswer, facts: Facts): RouteAnswer {
  const request = restRequestOf(facts, facts.method);
  if (request) return withRest(trace, facts.project, dispatch(facts.project, request));
  const action = ajaxActionOf(facts);
  return action ? withAjax(trace, facts.project, action) : trace;
}

function withRest(trace: RouteAnswer, project: Project, found: Dispatch): RouteAnswer {
  const { match, doubts, method } = found;
  const isSure = doubts.length === 0;
  const unknowns = [...trace.unknowns, ...doubts.slice(0, MOST_REMARKS)];
  if (!match) {
    const status = isSure && trace.unknowns.length === 0 && method !== 'OPTIONS' ? 404 : undefined;
    const summary = `${isSure ? 'No' : 'Probably no'} REST route takes this path and method`;
    return {
      ...trace,
      rest: isSure ? { route: null } : undefined,
      outcome: { status, summary, conditionals: [] },
      notFound: { cause: whyNone(project, found) },
      unknowns,
    };
  }
  const { route, callback } = match.handler;
  const handler = method === 'OPTIONS' ? undefined : callback;
  const deed =
    method === 'OPTIONS' ? 'describes the route' : handler ? `calls ${callbackName(handler.label)}` : 'answers';
  const location = handler?.declaration ?? route.location;
  return {
    ...trace,
    rest: isSure ? { route: route.pattern, declaration: handler?.declaration } : undefined,
    outcome: { summary: `${isSure ? 'The' : 'Probably the'} REST API ${deed}`, location, conditionals: [] },
    handlers: [...trace.handlers, handlerOf(match, found)],
    unknowns,
  };
}

function handlerOf({ handler, captures }: RestMatch, { others, method }: Dispatch): TracedHandler {
  const { route, methods, callback, permission } = handler;
  const named = ({ label, declaration }: RestCallback) => ({ label: callbackName(label), location: declaration });
  const missing = callback?.missing;
  const isMissing = missing && (missing.what === 'method' || !isKnown(missing.what, missing.name));
  const later = others.filter((each) => takesMethod(each.handler, method)).map((each) => each.handler.route.pattern);
  return {
    phase: 'after-rules',
    by: REST_API,
    pattern: `${methods?.join('|') ?? '…'} ${route.pattern}`,
    location: route.location,
    parameters: { ...captures },
    callback: callback && named(callback),
    permission: permission ? named(permission) : undefined,
    notes: [
      ...(permission === null ? ['It has no permission_callback, so anyone may call it.'] : []),
      ...(isMissing ? [`The workspace has no ${missing.what} ${missing.name}. Without it the answer is a 500.`] : []),
      ...[...new Set(later)]
        .filter((each) => each !== route.pattern)
        .map((each) => `${each} matches too, but comes later.`),
    ],
  };
}

function whyNone(project: Project, { path, method, others }: Dispatch): string {
  const allowed = [...new Set(others.flatMap(({ handler }) => handler.methods ?? []))];
  if (others[0])
    return `${others[0].handler.route.pattern} takes this path with ${allowed.join(', ')}, but not ${method}.`;
  const routes = restApiOf(project).table.handlers.map(({ route }) => route);
  const inNamespace = routes.filter(({ namespace }) => namespace && `${path}/`.startsWith(`/${namespace}/`));
  if (inNamespace.length === 0) {
    const given = path.split('/').slice(1, 3).join('/');
    const meant = nearest(given, [...new Set(routes.map(({ namespace }) => namespace))]);
    return `No namespace starts this path.${meant ? ` Did you mean ${meant}?` : ''}`;
  }
  const shared = (pattern: string) => [...path].findIndex((character, at) => character !== pattern[at]) >>> 0;
  const closest = inNamespace.reduce((best, each) => (shared(each.pattern) > shared(best.pattern) ? each : best));
  const isTelling = shared(closest.pattern) > `/${closest.namespace}/`.length + 1;
  return `No route of ${closest.namespace} matches.${isTelling ? ` The nearest is ${closest.pattern}.` : ''}`;
}

function withAjax(trace: RouteAnswer, project: Project, action: AjaxAction): RouteAnswer {
  const { forUsers, forVisitors } = ajaxListenersOf(project, action);
  const described = (listener: Listener, isVisitor: boolean): TracedHandler => ({
    phase: 'after-rules',
    by: `${ownerOf(project, listener)}, for ${isVisitor ? 'visitors who are not logged in' : 'users who are logged in'}`,
    pattern: hookOf(action, isVisitor),
    location: placeOf(listener),
    parameters: {},
    callback: { label: callbackName(labelOf(listener.callable)), location: declarationOf(project, listener) },
    notes: [],
  });
  const handlers = [
    ...forVisitors.map((each) => described(each, true)),
    ...forUsers.map((each) => described(each, false)),
  ];
  const callback = handlers[0]?.callback;
  const lacking = (isVisitor: boolean, who: string): Remark[] => [
    { message: `Nothing was found on ${hookOf(action, isVisitor)}, so ${who} get a 400.` },
  ];
  const meant = callback
    ? undefined
    : nearest(
        action.action,
        ajaxActionsOf(project).map((each) => each.action),
      );
  const notes = [
    ...(callback && forVisitors.length === 0 ? lacking(true, 'visitors who are not logged in') : []),
    ...(callback && forUsers.length === 0 ? lacking(false, 'users who are logged in') : []),
    ...(meant ? [{ message: `Did you mean ${meant}?` }] : []),
  ];
  const summary = callback
    ? `${action.script} calls ${callback.label}`
    : `No plugin or theme was found to handle the action ${action.action}`;
  return { ...trace, handlers, notes, outcome: { summary, location: callback?.location, conditionals: [] } };
}
