import { mapValues } from '../../base/collections';
import type { RewriteStep, Rule } from '../../rewrite/setup';
import { byPattern } from '../../rewrite/table/rule';
import { FactKind } from '../boot/fact';
import type { Facts, Model, Recogniser } from '../recogniser';
import type { RewriteCall, RewriteLists } from '../recognisers/rewrite-facts';
import type { Registration } from '../registration';
import type { Adapter, Routing } from './adapter';
import { cortex } from './cortex';
import { toyWpRouting } from './toy-wp-routing';
import { underpin } from './underpin';
import { wpRoute } from './wp-route';
import { wpRouter } from './wp-router';

/** In the order in which they get to a request. */
const ADAPTERS: readonly Adapter<object>[] = [wpRoute, cortex, toyWpRouting, wpRouter, underpin];

interface RouteFact {
  readonly library: string;
  /** What its adapter reported. */
  readonly detail: object;
}

interface Lists extends RewriteLists {
  readonly routes: Routing['routes'];
  readonly routeFaults: Routing['faults'];
  /** What routers put in front of the finished table. */
  readonly routerRules: readonly Rule[];
}

const ROUTE = new FactKind<RouteFact>('route');

export const routerLibraries: readonly Recogniser[] = ADAPTERS.map((adapter) => {
  const { classes = {}, ...recogniser } = adapter.recogniser((call, run, detail) =>
    run.record(call, ROUTE, { library: adapter.library.id, detail }),
  );
  const outsideLibrary =
    (model: Model): Model =>
    (call, run) =>
      adapter.ownClasses.test(call.frame.class?.name ?? '') ? undefined : model(call, run);
  return { ...recogniser, classes: mapValues(classes, (methods) => mapValues(methods, outsideLibrary)) };
});

/** Settles what the libraries' recognisers found. */
export const routes: Recogniser<Lists> = { lists: listsOf };

function listsOf(facts: Facts): Lists {
  const { routes, faults, rules, vars } = assembleRoutes(facts.registrations(ROUTE));
  return {
    routes,
    routeFaults: faults,
    routerRules: rules,
    rewriteCalls: rules.flatMap(asCall),
    steps: vars.map((each): RewriteStep => ({ kind: 'query-var', ...each, via: 'query_vars', certain: true })),
  };
}

function asCall(rule: Rule): RewriteCall[] {
  const { location } = rule;
  const timing = { kind: 'hook', hook: 'rewrite_rules_array', priority: 10, during: 'rewrite_rules_array' } as const;
  const registration = { timing, certain: true, dormant: false, conditional: false, order: 0 };
  return location ? [{ kind: 'rule', rule, after: 'top', location, ...registration }] : [];
}

function assembleRoutes(facts: readonly (RouteFact & Registration)[]): Routing {
  const parts = ADAPTERS.map((adapter) =>
    adapter.assemble(
      facts.flatMap(({ library, detail, ...registration }) =>
        library === adapter.library.id ? { ...detail, ...registration } : [],
      ),
    ),
  );
  return {
    routes: parts.flatMap(({ routes = [] }) => routes),
    faults: parts.flatMap(({ faults = [] }) => faults),
    rules: parts.flatMap(({ rules = [] }) => byPattern(rules)),
    vars: parts.flatMap(({ vars = [] }) => vars),
  };
}
