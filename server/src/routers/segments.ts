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

/** Whether every segment of `asked` is the pattern's own text, or stands where that has a parameter. */
export function fitsText(pattern: readonly Segment[], asked: readonly Segment[]): boolean {
  return pattern.every(({ parameter, text }, at) => parameter !== undefined || text === asked[at]!.text);
}

function countsOnly({ dispatch }: Route): boolean {
  return dispatch.kind === 'segments' && dispatch.copy === 'published';
}

/** A method's own routes are tried before those for any method. */
export function matchSegments(routes: readonly Route[], request: RouteRequest): RouteMatch | undefined {
  const own = routes.filter(({ methods }) => methods.includes(request.method));
  const tried = [...own, ...routes.filter(({ methods }) => methods.includes(ANY_METHOD))];
  const counted = SEGMENT_METHODS.includes(request.method) ? matchByCount(tried, request) : undefined;
  if (routes.some(countsOnly)) return counted;

  const { path, homePath } = request;
  const asked = segmentsOf(`${path}/`.startsWith(`/${homePath}/`) ? path.slice(homePath.length + 1) : path);
  const route = tried.find((each) => hasLength(each, asked) && fitsText(segmentsOf(each.pattern.text), asked));
  if (!route) return undefined;
  const rival = counted && counted.route !== route && isUnseen(route) ? counted.route : undefined;
  const note = `The published ${route.library.name} compares only the number of segments, and would run ${rival?.pattern.text}.`;
  return matchOf(route, asked, rival ? [note] : []);
}

/** Segments are cut from the raw request: query string, home path and all. */
function matchByCount(routes: readonly Route[], { path, query }: RouteRequest): RouteMatch | undefined {
  const asked = segmentsOf(query ? `${path}?${query}` : path);
  const route = routes.find((each) => hasLength(each, asked));
  if (!route) return undefined;
  const note = `This copy of ${route.library.name} does not compare the text of segments, so the route takes every URL of ${plural(asked.length, 'segment')}.`;
  return matchOf(route, asked, fitsText(segmentsOf(route.pattern.text), asked) ? [] : [note]);
}

function isUnseen({ dispatch }: Route): boolean {
  return dispatch.kind === 'segments' && dispatch.copy === 'unseen';
}

function hasLength({ pattern }: Route, asked: readonly Segment[]): boolean {
  return segmentsOf(pattern.text).length === asked.length;
}

function matchOf(route: Route, asked: readonly Segment[], notes: readonly string[]): RouteMatch {
  const segments = segmentsOf(route.pattern.text);
  const parameters = segments.flatMap(({ parameter, text }) => {
    const first = segments.find((segment) => segment.text === text)!;
    const value = asked.find(({ index }) => index === first.index)?.text;
    return parameter === undefined || value === undefined ? [] : [[parameter, value] as const];
  });
  return { route, phase: 'before-rules', parameters: Object.fromEntries(parameters), notes };
}
