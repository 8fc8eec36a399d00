// REST routes and Ajax actions in a comparison. A method other than GET is written as WordPress takes it: `?_method=POST`.
import { isWithin } from '../../base/is-within';
import { LISTENED } from '../../registry/hooks/api';
import { labelOf } from '../../registry/hooks/callable';
import type { Handler } from '../../registry/rest/table';
import type { Location } from '../../text/location';
import { placeOf } from '../hooks/listener';
import type { Project } from '../project';
import { exampleUrlOf, restUrlOf } from '../rest/addresses';
import { ajaxActionOf, ajaxActionsOf, ajaxListenersOf, ajaxUrlOf, hookOf } from '../rest/ajax';
import { typeRoutesOf } from '../rest/content-types';
import { dispatch, restRequestOf } from '../rest/dispatch';
import { restApiOf, restReadingOf, restUnitsOf } from '../rest/routes';
import type { Outcome } from '../urls/outcome';
import type { Answer } from './answers';
import type { Sides } from './sides';

/** Those of the plugins and themes that the change touches, since following the others takes long. */
export function* apiUrlsOf({ before, changedFiles, deactivated }: Sides): Iterable<string> {
  const { layout } = before;
  const touched = [...new Set([deactivated, ...changedFiles.map((uri) => layout.unitOf(uri))])];
  const isTouched = (place: Pick<Location, 'uri'> | undefined) =>
    place !== undefined &&
    (changedFiles.includes(place.uri) || touched.some((unit) => unit && isWithin(place.uri, unit.root)));
  const hasTheme = touched.some((unit) => unit?.kind === 'theme');
  const units = restUnitsOf(before).filter(({ root, kind }) =>
    kind === 'theme' ? hasTheme : touched.some((unit) => unit?.root === root),
  );
  const own = units.flatMap(({ root }) => restReadingOf(before, root).routes.filter(({ isReached }) => isReached));
  for (const route of own) for (const endpoint of route.endpoints) yield* urlOf(before, { ...endpoint, route });
  // A type's routes all come and go together, so its list stands for them.
  for (const { pattern, location } of typeRoutesOf(before).routes)
    if (!pattern.includes('(') && isTouched(location)) yield restUrlOf(before, pattern);
  for (const action of ajaxActionsOf(before)) {
    // The scan spares the parsing of other plugins' files.
    const naming = [true, false].flatMap((isVisitor) => before.code.filesNaming(LISTENED, hookOf(action, isVisitor)));
    if (naming.length > 0 && !naming.some((uri) => isTouched({ uri }))) continue;
    if (Object.values(ajaxListenersOf(before, action)).flat().map(placeOf).some(isTouched))
      yield ajaxUrlOf(before, action);
  }
}

function urlOf(project: Project, handler: Handler, only?: string): string[] {
  const url = exampleUrlOf(project, handler);
  const methods = (handler.methods ?? []).filter((method) => method === (only ?? method));
  if (url === undefined) return [];
  return methods.map((method) => (method === 'GET' ? url : `${url}${url.includes('?') ? '&' : '?'}_method=${method}`));
}

/** Undefined for any other URL. */
export function apiAnswerOf(project: Project, outcome: Outcome): Answer | undefined {
  const request = restRequestOf(outcome, 'GET');
  if (request) {
    const { match, doubts } = dispatch(project, request);
    const certain = doubts.length === 0;
    if (!match || match.handler.route.isReached === false) return { status: 404, certain, api: {} };
    const { callback, route } = match.handler;
    return {
      subject: 'rest',
      certain,
      api: { route: route.pattern, handler: callback?.label, location: route.location },
    };
  }
  const action = ajaxActionOf(outcome);
  if (!action) return undefined;
  const { forUsers, forVisitors } = ajaxListenersOf(project, action);
  const [first] = [...forVisitors, ...forUsers];
  if (!first) return { status: 400, certain: true, api: {} };
  const api = { handler: labelOf(first.callable), location: placeOf(first), isForVisitors: forVisitors.length > 0 };
  return { subject: 'ajax', certain: true, api };
}

/** Where the handler that a URL had is now to be found. */
export function newApiAddressOf({ before, after }: Sides, outcome: Outcome, { api }: Answer): string | undefined {
  const isSame = (label: string | undefined) => label !== undefined && label !== '{closure}' && label === api?.handler;
  const request = restRequestOf(outcome, 'GET');
  if (request) {
    const known = new Set(restApiOf(before).table.handlers.map(({ route }) => route.pattern));
    const moved = restApiOf(after).table.handlers.filter(
      ({ callback, route }) => isSame(callback?.label) && !known.has(route.pattern),
    );
    const sameEnd = moved.filter(({ route }) => api?.route?.endsWith(route.pattern.slice(route.namespace.length + 1)));
    const urls = (sameEnd.length > 0 ? sameEnd : moved).flatMap((handler) => urlOf(after, handler, request.method));
    return urls.length === 1 ? urls[0] : undefined;
  }
  const known = new Set(ajaxActionsOf(before).map((action) => ajaxUrlOf(before, action)));
  const moved = ajaxActionsOf(after).filter(
    (action) =>
      !known.has(ajaxUrlOf(after, action)) &&
      Object.values(ajaxListenersOf(after, action))
        .flat()
        .some(({ callable }) => isSame(labelOf(callable))),
  );
  return moved.length === 1 ? ajaxUrlOf(after, moved[0]!) : undefined;
}
