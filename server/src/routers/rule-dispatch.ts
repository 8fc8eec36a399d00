import type { RouteMatch, RouteRequest } from './match';
import { acceptsMethod, type Route, type RuleDispatch } from './route';

type RuleRoute = Route & { readonly dispatch: RuleDispatch };

export function becomesRules(route: Route): route is RuleRoute {
  return route.dispatch.kind === 'rules';
}

/** `matchedRule` is the pattern of the rule that won: it settles which route is meant when several share their vars. */
export function matchRuleRoutes(
  routes: readonly Route[],
  { method }: RouteRequest,
  queryVars: Readonly<Record<string, unknown>>,
  matchedRule: string | undefined,
): RouteMatch | undefined {
  const vars = new Map(Object.entries(queryVars));
  const hasWon = ({ dispatch }: RuleRoute) => dispatch.rules.some(({ regex }) => regex.text === matchedRule);
  const selected = routes
    .filter(becomesRules)
    .filter((route) => (route.dispatch.selectors.length > 0 ? isSelected(route.dispatch, vars) : hasWon(route)));
  const candidates = selected.some(hasWon) ? selected.filter(hasWon) : selected;

  const answering = candidates.findLast((route) => acceptsMethod(route, method));
  const route = answering ?? candidates.find(({ dispatch }) => dispatch.refusesOtherMethods);
  if (!route) return undefined;
  const parameters = Object.entries(route.dispatch.vars).flatMap(([parameter, name]) => {
    const value = vars.get(name);
    return typeof value === 'string' ? [[parameter, value] as const] : [];
  });
  return {
    route,
    phase: 'after-rules',
    parameters: Object.fromEntries(parameters),
    allowedMethods: answering ? undefined : [...new Set(candidates.flatMap(({ methods }) => methods))],
    notes: [],
  };
}

function isSelected({ selectors }: RuleDispatch, vars: ReadonlyMap<string, unknown>): boolean {
  return selectors.some((selector) =>
    Object.entries(selector).every(([name, value]) => (value === true ? vars.has(name) : vars.get(name) === value)),
  );
}
