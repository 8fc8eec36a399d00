import { plural } from '../text/plural';
import type { RouteMatch, RouteRequest } from './match';
import { ANY_METHOD, type Route } from './route';

/** On any other method the published WP_Route fails before it looks at a route. */
export const SEGMENT_METHODS: readonly string[] = ['GET', 'POST', 'HEAD', 'PUT', 'DELETE'];

export interface Segment {
  readonly text: string;
  /** Counts the segments that are skipped too. */
  readonly index: number;
  readonly start: number;
  /** Given when the whole segment is `{name}`. */
  readonly parameter?: string;
}

/** Splits at slashes, skipping what PHP holds to be empty, `0` included. */
export function segmentsOf(path: string): Segment[] {
  const trimmed = path.replace(/^\/+/, '');
  let end = path.length - trimmed.length - 1;
  return trimmed
    .split('/')
    .map((text, index) => {
      const start = end + 1;
      end = start + text.length;
      return { text, index, start, parameter: /^\{(.[^}]*)\}$/.exec(text)?.[1]?.trim() };
    })
    .filter(({ text }) => text !== '' && text !== '0');
}

/** The routes that a method reaches, in the order in which they are tried. */
export function segmentRoutesFor(routes: readonly Route[], method: string): Route[] {
  const own = routes.filter(({ methods }) => methods.includes(method));
  if (own.length === 0 && !SEGMENT_METHODS.includes(method)) return [];
  return [...own, ...routes.filter(({ methods }) => methods.includes(ANY_METHOD))];
}

/** Only the number of segments counts, and they are cut from the raw request: query string, home path and all. */
export function matchSegments(routes: readonly Route[], request: RouteRequest): RouteMatch | undefined {
  const asked = segmentsOf(request.query ? `${request.path}?${request.query}` : request.path);
  const route = segmentRoutesFor(routes, request.method).find(
    ({ pattern }) => segmentsOf(pattern.text).length === asked.length,
  );
  if (!route) return undefined;

  const segments = segmentsOf(route.pattern.text);
  const parameters = segments.flatMap(({ parameter, text }) => {
    const first = segments.find((segment) => segment.text === text)!;
    const value = asked.find(({ index }) => index === first.index)?.text;
    return parameter === undefined || value === undefined ? [] : [[parameter, value] as const];
  });
  const differs = segments.some(({ parameter, text }, at) => parameter === undefined && text !== asked[at]!.text);
  const note =
    `${route.library.name} counts segments and does not compare their text, ` +
    `so this route takes every URL of ${plural(asked.length, 'segment')}.`;
  return { route, phase: 'before-rules', parameters: Object.fromEntries(parameters), notes: differs ? [note] : [] };
}
