import { exampleSubjects } from '../rewrite/analysis/examples';
import { reachOf } from '../rewrite/analysis/reach';
import { locationKey } from '../text/location';
import { clashOf, compileEntry, entriesOf } from './fast-table';
import { acceptsMethod, ANY_METHOD, type Route, type SegmentDispatch } from './route';
import { fitsText, segmentsOf } from './segments';

export interface Conflict {
  /**
   * `loses`: the other takes all its requests. `replaces`: it takes the other's place. `throws`: the library refuses
   * the pair. `same-length`: it loses only because the library counts segments and ignores their text.
   */
  readonly kind: 'loses' | 'replaces' | 'throws' | 'same-length';
  readonly other: Route;
}

/** What goes wrong between a route and the earlier ones of its library. */
export function conflictOf(route: Route, routes: readonly Route[]): Conflict | undefined {
  const earlier = routes
    .slice(0, routes.indexOf(route))
    .filter((other) => other.library.id === route.library.id && !isSameCall(route, other));
  if (route.dispatch.kind === 'segments') return amongSegments(route, route.dispatch, earlier);
  return route.dispatch.kind === 'fast-route' ? amongFastRoutes(route, earlier) : amongRules(route, earlier);
}

/** Code that is read twice adds its route twice. */
function isSameCall(a: Route, b: Route): boolean {
  return a.pattern.text === b.pattern.text && locationKey(a.location) === locationKey(b.location);
}

function sharesMethod(a: Route, b: Route): boolean {
  return a.methods.includes(ANY_METHOD) || a.methods.some((method) => acceptsMethod(b, method));
}

/** A method's own routes are tried before those for any, so the two kinds do not clash. */
function amongSegments(route: Route, { copy }: SegmentDispatch, earlier: readonly Route[]): Conflict | undefined {
  const own = segmentsOf(route.pattern.text);
  const rivals = earlier.filter(
    ({ methods, pattern }) =>
      route.methods.every((method) => methods.includes(method)) && segmentsOf(pattern.text).length === own.length,
  );
  const wider = rivals.find(({ pattern }) => fitsText(segmentsOf(pattern.text), own));
  if (wider) return { kind: 'loses', other: wider };
  return copy === 'changed' ? undefined : rivals[0] && { kind: 'same-length', other: rivals[0] };
}

function amongFastRoutes(route: Route, earlier: readonly Route[]): Conflict | undefined {
  const { entries, faults } = entriesOf(route);
  if (faults.length > 0) return undefined;
  const rivals = earlier.filter((other) => sharesMethod(route, other) && coversOrigin(other, route));
  const table = rivals.flatMap((other) => entriesOf(other).entries);
  const [clash] = entries.flatMap((entry) => clashOf(entry, table) ?? []);
  if (clash) return { kind: 'throws', other: clash.route };

  const takers = table.flatMap((entry) => {
    const { pattern } = compileEntry(entry);
    return pattern && route.methods.every((method) => acceptsMethod(entry.route, method))
      ? { pattern, route: entry.route }
      : [];
  });
  const winners = entries.map((entry) => {
    const { pattern } = compileEntry(entry);
    const reach = pattern && takers.length > 0 ? reachOf(pattern, exampleSubjects(pattern), () => takers) : undefined;
    return reach?.kind === 'shadowed' ? reach.winners[0]?.route : undefined;
  });
  return winners[0] && winners.every(Boolean) ? { kind: 'loses', other: winners[0] } : undefined;
}

function coversOrigin({ dispatch: wide }: Route, { dispatch: narrow }: Route): boolean {
  if (wide.kind !== 'fast-route' || narrow.kind !== 'fast-route') return false;
  return (wide.host ?? narrow.host) === narrow.host && (wide.scheme ?? narrow.scheme) === narrow.scheme;
}

/** Rules are keyed by their pattern. Only a library that knows methods keeps two routes on one. */
function amongRules(route: Route, earlier: readonly Route[]): Conflict | undefined {
  const patternsOf = ({ dispatch }: Route) =>
    dispatch.kind === 'rules' ? dispatch.rules.map(({ regex }) => regex.text) : [];
  const knowsMethods = route.dispatch.kind === 'rules' && route.dispatch.refusesOtherMethods;
  const other = earlier.findLast(
    (each) =>
      (!knowsMethods || sharesMethod(route, each)) &&
      patternsOf(each).some((regex) => patternsOf(route).includes(regex)),
  );
  return other && { kind: 'replaces', other };
}
