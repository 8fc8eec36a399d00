import { mapValues } from '../../base/collections';
import { byPattern } from '../../rewrite/table/rule';
import type { Model, Recogniser } from '../recogniser';
import type { Registration } from '../registry';
import type { Adapter, Routing } from './adapter';
import { cortex } from './cortex';
import { toyWpRouting } from './toy-wp-routing';
import { underpin } from './underpin';
import { wpRoute } from './wp-route';
import { wpRouter } from './wp-router';

/** In the order in which they get to a request. */
const ADAPTERS: readonly Adapter<object>[] = [wpRoute, cortex, toyWpRouting, wpRouter, underpin];

export interface RouteFact {
  readonly library: string;
  /** What its adapter reported. */
  readonly detail: object;
}

export const routerRecognisers: readonly Recogniser[] = ADAPTERS.map((adapter) => {
  const { classes = {}, ...recogniser } = adapter.recogniser((call, run, detail) =>
    run.record(call, { type: 'route', route: { library: adapter.library.id, detail } }),
  );
  const outsideLibrary =
    (model: Model): Model =>
    (call, run) =>
      adapter.ownClasses.test(call.frame.class?.name ?? '') ? undefined : model(call, run);
  return { ...recogniser, classes: mapValues(classes, (methods) => mapValues(methods, outsideLibrary)) };
});

export function assembleRoutes(facts: readonly (RouteFact & Registration)[]): Routing {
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
