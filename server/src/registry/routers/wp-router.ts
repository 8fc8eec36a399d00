import {
  type Call,
  NULL,
  PhpArray,
  type PhpObject,
  sourcedOf,
  textOf,
  toText,
  truthOf,
  unknown,
  type Value,
} from '../../php';
import {
  ANY_METHOD,
  type Handler,
  type Route,
  type RouteFault,
  type RuleDispatch,
  type Template,
} from '../../routers/route';
import { concat, type SourcedText, unsourced } from '../../text/sourced-text';
import type { Run } from '../recogniser';
import type { Registration } from '../registration';
import { type Adapter, inHookOrder, commonFields } from './adapter';
import { callbackOf, isExact, namedEntries, optionOf, patternOf, templateAt, textsOf } from './reading';

type Role = 'page' | 'title' | 'access';
type Callbacks = readonly Pick<Handler, 'method' | 'callback'>[];

/** A key is absent when it was not given. A count or a value is null when it could not be worked out. */
type Properties = {
  readonly path?: SourcedText;
  readonly query_vars?: readonly { readonly name: SourcedText; readonly value: SourcedText | null }[];
  readonly title?: string;
  readonly template?: readonly string[] | false;
} & { readonly [R in Role as `${R}_callback`]?: Callbacks } & {
  readonly [R in Role as `${R}_arguments`]?: number | null;
};

interface Change {
  readonly action: 'add' | 'edit' | 'remove';
  readonly id: string;
  readonly properties: Properties;
  readonly exact: boolean;
  /** Why WP Router drops the route. */
  readonly refusal?: string;
}

const library = { id: 'wp-router', name: 'WP Router' };
const HOOKS = ['wp_router_generate_routes', 'wp_router_alter_routes'];
const ROLES: readonly Role[] = ['page', 'title', 'access'];
const MARKER = 'WP_Route';
const FALLBACK_TEMPLATES = ['route-$id.php', 'route.php', 'page-$id.php', 'page.php', 'index.php'];
/** Stands for what `get_route()` returns. Its real name is also another library's. */
const ROUTE_CLASS = 'WP_Router\\Route';

export const wpRouter: Adapter<Change> = {
  library,
  ownClasses: /^WP_Router$/i,

  recogniser(report) {
    const change = (
      action: Change['action'],
      call: Call,
      run: Run,
      id: Value | undefined,
      given?: Value,
    ): PhpObject => {
      // The library's sample page counts only where the library is seen to load it.
      if (call.frame.class?.name === 'WP_Router_Sample' && !run.machine.certain) return routeObject(run, id);
      const refusal = action === 'add' ? refusalOf(given) : undefined;
      const isKnown =
        action !== 'add' || refusal !== undefined || patternOf(optionOf(given, 'path') ?? given, call, run);
      const name = id && textOf(toText(id));
      if (isKnown && name === undefined) run.unresolved(call, 'route', id);
      if (isKnown && name !== undefined) {
        report(call, run, {
          action,
          id: name,
          properties: propertiesOf(given, call, run),
          exact: isExact(given),
          refusal,
        });
      }
      return routeObject(run, id);
    };
    const router = (run: Run) => run.newObject('WP_Router');
    return {
      triggers: [...HOOKS, 'page_callback'],
      functions: {
        // On an object that cannot be traced, the options tell that it is this library's method.
        '->add_route': (call, run) =>
          optionOf(call.argument(1), 'page_callback')
            ? change('add', call, run, call.argument(0), call.argument(1))
            : unknown('add_route()'),
      },
      actions: Object.fromEntries(HOOKS.map((hook) => [hook, (run: Run) => [router(run)]])),
      classes: {
        WP_Router: {
          get_instance: (_call, run) => router(run),
          add_route: (call, run) => change('add', call, run, call.argument(0, 'id'), call.argument(1, 'properties')),
          edit_route: (call, run) =>
            void change('edit', call, run, call.argument(0, 'id'), call.argument(1, 'changes')),
          remove_route: (call, run) => void change('remove', call, run, call.argument(0, 'id')),
          get_route: (call, run) => routeObject(run, call.argument(0, 'id')),
          __call: () => unknown('WP Router'),
        },
        [ROUTE_CLASS]: {
          set: (call, run) => {
            const changes = new PhpArray().set(call.argument(0) ?? NULL, call.argument(1) ?? NULL);
            change('edit', call, run, call.receiver?.kind === 'object' ? call.receiver.get('id') : undefined, changes);
          },
          __call: () => unknown('a property of a route'),
        },
      },
    };
  },

  assemble(facts) {
    const byId = new Map<string, Change & Registration>();
    const faults: RouteFault[] = [];
    for (const fact of inHookOrder(facts, HOOKS)) {
      const { action, id, properties, refusal, location } = fact;
      const known = byId.get(id);
      if (refusal) faults.push({ location, message: `WP Router drops this route without a word, because ${refusal}.` });
      else if (action === 'add' && !(known && fact.dormant)) byId.set(id, fact);
      else if (!known || fact.dormant) continue;
      else if (action === 'remove' && fact.certain) byId.delete(id);
      else {
        const conditional = known.conditional || fact.conditional;
        byId.set(id, {
          ...known,
          conditional,
          exact: known.exact && fact.exact,
          properties: { ...known.properties, ...properties },
        });
      }
    }
    const routes = [...byId.values()].flatMap((fact) =>
      fact.properties.path ? routeOf(fact, fact.properties.path) : [],
    );
    const vars = [...byId.values()].flatMap(({ properties: { query_vars: given = [] }, location }) =>
      given.map(({ name }) => ({ name, location })),
    );
    const marker = routes.slice(0, 1).map(({ location }) => ({ name: unsourced(MARKER), location }));
    return {
      routes,
      faults,
      vars: [...vars, ...marker],
      rules: routes.flatMap(({ dispatch, inert }) => (inert ? [] : dispatch.rules)),
    };
  },
};

function routeObject(run: Run, id: Value | undefined): PhpObject {
  const route = run.newObject(ROUTE_CLASS);
  route.define('id', id);
  return route;
}

function refusalOf(given: Value | undefined): string | undefined {
  if (given?.kind !== 'array' || !given.exact) return undefined;
  const missing = ['path', 'page_callback'].find((key) => truthOf(given.get(key) ?? NULL) === false);
  if (missing) return `it has no “${missing}”`;
  const lists = ['query_vars', ...ROLES.map((role) => `${role}_arguments`)];
  const scalar = lists.find((key) => !['array', 'unknown'].includes(given.get(key)?.kind ?? 'array'));
  return scalar && `“${scalar}” is not an array`;
}

function propertiesOf(given: Value | undefined, call: Call, run: Run): Properties {
  const option = (key: string) => optionOf(given, key);
  const [path, vars, template] = [option('path'), option('query_vars'), option('template')];
  const found: [string, unknown][] = [
    ['path', textOf(path) ? sourcedOf(path) : undefined],
    ['query_vars', vars && namedEntries(vars).map(({ key, value }) => ({ name: key.sourced, value: targetOf(value) }))],
    ['title', textOf(option('title'))],
    ['template', template && (template.kind === 'bool' ? template.value && [] : textsOf(template))],
  ];
  for (const role of ROLES) {
    const [callback, list] = [option(`${role}_callback`), option(`${role}_arguments`)];
    if (callback && truthOf(callback) !== false) found.push([`${role}_callback`, callbacksOf(callback, call, run)]);
    if (list) found.push([`${role}_arguments`, list.kind === 'array' && list.exact ? list.size : null]);
  }
  return Object.fromEntries(found.filter(([, value]) => value !== undefined));
}

/** A whole number stands for that group of the path. */
function targetOf(value: Value): SourcedText | null {
  return value.kind === 'int' ? unsourced(`$matches[${value.value}]`) : (sourcedOf(toText(value)) ?? null);
}

/** One callable, or one for each HTTP method with `default` for the rest. */
function callbacksOf(given: Value, call: Call, run: Run): Callbacks {
  const byMethod = namedEntries(given).map(({ key, value }) => ({
    method: key.text === 'default' ? undefined : key.text,
    value,
  }));
  return (byMethod.length > 0 ? byMethod : [{ method: undefined, value: given }])
    .filter(({ value }) => value.kind !== 'bool')
    .map(({ method, value }) => ({ method, callback: callbackOf(value, call, 1, run) }));
}

function routeOf(fact: Change & Registration, path: SourcedText): Route & { dispatch: RuleDispatch } {
  const { id, properties, exact, location } = fact;
  const { query_vars: vars = [], template = [], title, page_callback: pages = [] } = properties;
  const pairs = vars.flatMap(({ name, value }) => [name, unsourced('='), value ?? unsourced(''), unsourced('&')]);
  const query = concat([unsourced('index.php?'), ...pairs, unsourced(`${MARKER}=${id}`)]);
  const parameters = vars.filter(({ value }) => value?.text.includes('$matches[')).map(({ name }) => name.text);
  const methods = pages.map(({ method }) => method ?? ANY_METHOD);
  return {
    ...commonFields(library, fact),
    name: id,
    methods: methods.length === 0 || methods.includes(ANY_METHOD) ? [ANY_METHOD] : methods,
    pattern: path,
    parameters,
    dispatch: {
      kind: 'rules',
      rules: [{ regex: path, query, queryComplete: exact && vars.every(({ value }) => value), location }],
      selectors: [{ [MARKER]: id }],
      vars: Object.fromEntries(parameters.map((name) => [name, name])),
      refusesOtherMethods: false,
    },
    handlers: ROLES.flatMap((role) => {
      const count = properties[`${role}_arguments`];
      // With no arguments of its own, the title callback gets the title.
      const argumentCount = count === null || !exact ? undefined : Math.max(count ?? 0, role === 'title' ? 1 : 0);
      return (properties[`${role}_callback`] ?? []).map((each) => ({
        ...each,
        argumentCount,
        role: role === 'page' ? 'handler' : role,
      }));
    }),
    templates: template ? templatesOf(template, id) : [],
    notes: [title ? `Its title is “${title}”.` : [], template ? [] : 'Its output is sent with no template.'].flat(),
  };
}

function templatesOf(given: readonly string[], id: string): Template[] {
  const named = (name: string) => templateAt(name.replaceAll('$id', id));
  return [...given.map(named), ...FALLBACK_TEMPLATES.map((name) => ({ ...named(name), fallback: true }))];
}
