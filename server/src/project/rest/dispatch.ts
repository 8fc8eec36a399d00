// Which REST route answers a request.
import type { Remark } from '../../protocol';
import type { RestGap } from '../../registry/rest/route';
import { type RestMatch, takesMethod } from '../../registry/rest/table';
import { declaredFunctionOf } from '../hooks/listener';
import { startUpListenersOf } from '../hooks/listeners';
import type { Project } from '../project';
import type { Outcome } from '../urls/outcome';
import { restApiOf } from './routes';

export interface RestRequest {
  readonly path: string;
  readonly method: string;
}

export interface Dispatch extends RestRequest {
  readonly match?: RestMatch;
  /** Those that take the path and do not answer: for other methods, or later. */
  readonly others: readonly RestMatch[];
  /** What could make the answer another. */
  readonly doubts: readonly Remark[];
}

/** Undefined unless the request gets as far as the API. */
export function restRequestOf(
  { queried, queryVars, reply, request }: Outcome,
  method: string,
): RestRequest | undefined {
  const route = queryVars.rest_route;
  if (queried.kind !== 'rest' || reply.cause.kind !== 'query' || typeof route !== 'string') return undefined;
  const override = new URLSearchParams(request.address.query).getAll('_method').at(-1);
  return { path: route.replace(/[/\\]+$/, '') || '/', method: override?.toUpperCase() ?? method };
}

export function dispatch(project: Project, request: RestRequest): Dispatch {
  const { table, gaps } = restApiOf(project);
  const all = table.matches(request.path);
  // WordPress itself answers OPTIONS, with a description of the first route that takes the path.
  const takes = ({ handler }: RestMatch) => request.method === 'OPTIONS' || takesMethod(handler, request.method);
  const possible = all.filter((each) => takes(each) !== false);
  const match = possible.find(takes) ?? possible[0];
  const doubts = [
    ...(match ? doubtsAbout(match, possible, takes) : doubtsAboutNone(project, gaps, request.path, all)),
    ...filtersNaming(project, request.path),
  ];
  return { ...request, match, others: all.filter((each) => each !== match), doubts };
}

function doubtsAbout(
  match: RestMatch,
  possible: RestMatch[],
  takes: (each: RestMatch) => boolean | undefined,
): Remark[] {
  const { pattern, doubt, location } = match.handler.route;
  const open = possible.slice(0, possible.indexOf(match) + 1).filter((each) => takes(each) === undefined);
  return [
    ...open.map(({ handler: { route } }) => ({
      message: `The methods of ${route.pattern} could not be worked out.`,
      location: route.location,
    })),
    ...(doubt ? [{ message: `The site may lack ${pattern}. ${doubt}`, location }] : []),
  ];
}

function doubtsAboutNone(
  project: Project,
  gaps: readonly RestGap[],
  path: string,
  near: readonly RestMatch[],
): Remark[] {
  const { layout } = project;
  const lower = `${path.toLowerCase()}/`;
  const inNamespace = restApiOf(project)
    .table.handlers.map(({ route }) => route)
    .filter(({ namespace }) => lower.startsWith(`/${namespace.toLowerCase().split('/')[0]}/`));
  const owners = new Set(inNamespace.map(({ location }) => location && layout.unitOf(location.uri)));
  // A route of which nothing is known is taken to keep out of the namespaces of others.
  const mayTake = ({ start, location }: RestGap) =>
    start === '/'
      ? owners.size === 0 || (!lower.startsWith('/wp/') && owners.has(layout.unitOf(location.uri)))
      : lower.startsWith(start.toLowerCase().replace(/[([\\.?*+|].*/, ''));
  const absent =
    owners.size > 0 && (near.length > 0 || !lower.startsWith('/wp/')) ? [] : layout.activation?.plugins.absent;
  return [
    ...gaps.filter(mayTake).map(({ reason, location }) => ({
      message: `A route that could not be worked out may take this path. ${reason}`,
      location,
    })),
    ...(absent ?? []).map((file) => ({
      message: `The plugin ${file} is active, and may have this route, but the workspace lacks its code.`,
    })),
  ];
}

/** Callbacks on `rest_endpoints` are not followed. One that spells out the start of the path may well remove its route. */
function filtersNaming(project: Project, path: string): Remark[] {
  return startUpListenersOf(project, 'rest_endpoints').flatMap((listener) => {
    const declared = listener.standing === 'dormant' ? undefined : declaredFunctionOf(project, listener);
    const starts = declared?.file.textOf(declared.node).match(/(?<=['"#^])\/[\w-]+\/[\w/-]+/g) ?? [];
    return starts.some((start) => path.startsWith(start))
      ? [{ message: 'A callback on rest_endpoints may remove or change this route.', location: declared!.location }]
      : [];
  });
}
