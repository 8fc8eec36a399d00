import type { Project } from '../../project/project';
import { shadowingOf } from '../../project/rewrite/reach';
import { placeOf } from '../../project/rewrite/written-rules';
import { tableRulesOf } from '../../project/routers/addresses';
import { routesOf } from '../../project/routers/routes';
import { type Conflict, conflictOf } from '../../routers/conflicts';
import type { Route } from '../../routers/route';
import { becomesRules } from '../../routers/rule-dispatch';
import { locationKey } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import { type Fault, phpCheck } from '../rewrite/rule-check';

const CONSEQUENCES: Record<Conflict['kind'], (other: string, library: string) => string> = {
  loses: (other) =>
    `No request reaches this route: ${other} comes first and takes them all. Put this one first, or narrow the other.`,
  replaces: (other, library) =>
    `This route has the same path as ${other}, and ${library} keeps only the later. Remove one, or change its path.`,
  throws: (other, library) =>
    `FastRoute refuses this route because ${other} already takes its path, and then ${library} answers no route for that method. Put the narrower one first, or remove one.`,
  'same-length': (other, library) =>
    `The published ${library} compares only the number of segments, so ${other} takes this route's requests.`,
};

export const duplicate = phpCheck(
  {
    id: 'route/duplicate',
    severity: 'warning',
    summary: 'A route that repeats another, or that another always beats.',
  },
  (project, uri) => {
    const routes = routesOf(project).filter(({ certain, inert }) => certain && !inert);
    return routes
      .filter(({ location }) => location.uri === uri)
      .flatMap((route) => faultOf(project, route, routes) ?? []);
  },
);

function faultOf(project: Project, route: Route, routes: readonly Route[]): Fault | undefined {
  const conflict = conflictOf(route, routes) ?? lossInTable(project, route, routes);
  if (!conflict) return undefined;
  const { kind, other } = conflict;
  const { dispatch } = route;
  const location = placeOf(route.pattern, route.location);
  const name = `${other.methods.join('|')} ${other.pattern.text} (${shortLocation(other.location)})`;
  return {
    location: location.uri === route.location.uri ? location : route.location,
    message: CONSEQUENCES[kind](name, route.library.name),
    severity: kind === 'same-length' && dispatch.kind === 'segments' && dispatch.copy === 'unseen' ? 'hint' : undefined,
    related: [{ location: other.location, message: 'The other route.' }],
  };
}

/** Every rule that it became is beaten by the rules of other routes. */
function lossInTable(project: Project, route: Route, routes: readonly Route[]): Conflict | undefined {
  const ownerAt = new Map(routes.filter(becomesRules).map((each) => [locationKey(each.location), each]));
  const owners = tableRulesOf(project, route).flatMap(
    (rule) =>
      shadowingOf(project, rule)?.winners.map(({ location }) => location && ownerAt.get(locationKey(location))) ?? [
        undefined,
      ],
  );
  const [other] = owners;
  return other && owners.every((owner) => owner && owner !== route) ? { kind: 'loses', other } : undefined;
}
