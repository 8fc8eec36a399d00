import { createHash } from 'node:crypto';
import { type Call, NULL, sourcedOf, str, textOf, truthOf, unknown, type Value } from '../../php';
import type { Rule } from '../../rewrite/setup';
import { parseFastRoute, type Part, placeholdersOf } from '../../routers/fast-route';
import { placed, placeholderFaults, strayBraces } from '../../routers/pattern-faults';
import type { Handler, Route, RouteFault, RuleDispatch } from '../../routers/route';
import { locationKey } from '../../text/location';
import { concat, type SourcedText, unsourced } from '../../text/sourced-text';
import type { Model, Run } from '../recogniser';
import type { Registration } from '../registration';
import { type Adapter, commonFields } from './adapter';
import { callbackOf, patternOf, textsOf } from './reading';

interface Added {
  readonly kind: 'added';
  readonly key: string;
  readonly prefix: string;
  readonly methods: readonly string[];
  readonly pattern: SourcedText;
  /** Given for a rewrite, whose pattern is a regular expression. A route's is FastRoute's. */
  readonly query?: string;
  readonly callback: Handler['callback'];
}

type Fact =
  | Added
  | {
      readonly kind: 'switched';
      readonly key: string;
      readonly callback: Handler['callback'];
      readonly active?: boolean;
    }
  /** Handlers go through a resolver or a container. */
  | { readonly kind: 'resolver' };

const library = { id: 'toy-wp-routing', name: 'toy-wp-routing' };
const ALL_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const VERBS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(ALL_METHODS.slice(2).map((method) => [method.toLowerCase(), [method]])),
  get: ['GET', 'HEAD'],
  any: ALL_METHODS,
};
const MARKER = 'matchedRule';

export const toyWpRouting: Adapter<Fact> = {
  library,
  ownClasses: /^ToyWpRouting\\/i,

  recogniser(report) {
    const add = (call: Call, run: Run, methods: readonly string[], first: number, hasQuery: boolean) => {
      const added = run.newObject(`ToyWpRouting\\${hasQuery ? 'Rewrite' : 'Route'}`);
      const last = first + (hasQuery ? 2 : 1);
      const [prefix, query] = [
        propertyOf(call, 'prefix') ?? str(''),
        hasQuery ? call.argument(first + 1, 'query') : undefined,
      ];
      const pattern = patternOf(
        [prefix, query].find((value) => value && !sourcedOf(value)) ?? call.argument(first),
        call,
        run,
      );
      if (!pattern) return added;
      const key = `${locationKey(call.location)} ${pattern.text}`;
      const callback = callbackOf(call.argument(last, 'handler') ?? NULL, call, last, run);
      report(call, run, {
        kind: 'added',
        key,
        prefix: textOf(prefix)!,
        methods,
        pattern,
        query: textOf(query),
        callback,
      });
      added.define('key', str(key));
      return added;
    };
    const collection = (hasQuery: boolean): Record<string, Model> => ({
      ...Object.fromEntries(
        Object.entries(VERBS).map(([verb, methods]): [string, Model] => [
          verb,
          (call, run) => add(call, run, methods, 0, hasQuery),
        ]),
      ),
      __construct: (call) =>
        void (call.receiver?.kind === 'object' && call.receiver.define('prefix', call.argument(0, 'prefix'))),
      __call: () => unknown('a collection of routes'),
    });
    const switchWith: Model = (call, run) => {
      const [key, test] = [textOf(propertyOf(call, 'key')), call.argument(0) ?? NULL];
      const active = truthOf(run.silently(() => run.invoke(test, [])));
      if (key && test.kind !== 'null')
        report(call, run, { kind: 'switched', key, active, callback: callbackOf(test, call, 0, run) });
      return call.receiver;
    };
    const usesResolver: Model = (call, run) => report(call, run, { kind: 'resolver' });
    return {
      triggers: ['ToyWpRouting', 'RewriteCollection', 'convertCollection', 'setCallableResolver'],
      classes: {
        'ToyWpRouting\\RewriteCollection': collection(true),
        'ToyWpRouting\\RouteCollection': {
          ...collection(false),
          add: (call, run) => add(call, run, textsOf(call.argument(0, 'methods')), 1, false),
        },
        'ToyWpRouting\\Rewrite': { setIsActiveCallback: switchWith },
        'ToyWpRouting\\Route': { when: switchWith },
        'ToyWpRouting\\RouteConverter': { __call: () => unknown('a collection of routes') },
        'ToyWpRouting\\DefaultInvocationStrategy': { setCallableResolver: usesResolver },
        'ToyWpRouting\\Orchestrator': {
          __construct: (call, run) =>
            (call.argument(1) ?? NULL).kind === 'null' ? undefined : usesResolver(call, run),
          getInvocationStrategy: (_call, run) => run.newObject('ToyWpRouting\\DefaultInvocationStrategy'),
          __call: (call) => call.receiver,
        },
      },
    };
  },

  assemble(facts) {
    const added = facts.filter((fact) => fact.kind === 'added');
    const indirect = facts.some(({ kind }) => kind === 'resolver');
    const routes = added.map((fact) => {
      const route = routeOf(fact);
      const switched = facts.filter((other) => other.kind === 'switched').findLast(({ key }) => key === fact.key);
      const handlers: Handler[] = [
        { role: 'handler', callback: fact.callback, indirect, argumentCount: indirect ? undefined : 1 },
      ];
      if (!switched) return { ...route, handlers };
      handlers.push({ role: 'active', callback: switched.callback, indirect, argumentCount: indirect ? undefined : 0 });
      const inert = switched.active === false ? 'Its active callback does not return true.' : route.inert;
      return { ...route, handlers, inert, certain: route.certain && switched.active !== undefined };
    });
    return {
      routes,
      faults: added.flatMap(faultsOf),
      rules: routes.flatMap(({ dispatch, inert }) => (inert ? [] : dispatch.rules)),
      vars: routes.flatMap(({ dispatch: { vars, selectors }, location }) =>
        [...Object.values(vars), ...Object.keys(selectors[0] ?? {})].map((name) => ({
          name: unsourced(name),
          location,
        })),
      ),
    };
  },
};

function propertyOf({ receiver }: Call, name: string): Value | undefined {
  return receiver?.kind === 'object' ? receiver.get(name) : undefined;
}

function routeOf(fact: Added & Registration): Omit<Route, 'handlers'> & { dispatch: RuleDispatch } {
  const { prefix, methods, pattern, query, location } = fact;
  const prefixed = (name: string) => (name.startsWith(prefix) ? name : prefix + name);
  const targets =
    query === undefined
      ? parseFastRoute(pattern.text, '1').variants.map((parts) => variantOf(parts, pattern))
      : [{ regex: pattern, vars: new Map(new URLSearchParams(query.replace(/^index\.php\?/, ''))) }];
  const hashOf = ({ text }: SourcedText) => createHash('md5').update(text).digest('hex');
  const rules = targets.map(({ regex, vars }): Rule => {
    const pairs = [...vars, [MARKER, hashOf(regex)] as const].map(([name, value]) => `${prefixed(name)}=${value}`);
    return { regex, query: unsourced(`index.php?${pairs.join('&')}`), queryComplete: true, location };
  });
  const parameters = [...(targets.at(-1)?.vars.keys() ?? [])];
  return {
    ...commonFields(library, fact),
    methods,
    pattern,
    parameters,
    dispatch: {
      kind: 'rules',
      rules,
      selectors: rules.map(({ regex }) => ({ [prefixed(MARKER)]: hashOf(regex) })),
      vars: Object.fromEntries(parameters.map((name) => [name, prefixed(name)])),
      refusesOtherMethods: true,
    },
  };
}

/** The library puts text into the rule unquoted, so it keeps its place in the source. */
function variantOf(parts: readonly Part[], pattern: SourcedText): { regex: SourcedText; vars: Map<string, string> } {
  const source = str(pattern);
  const pieces = parts.flatMap((part) =>
    part.kind === 'placeholder'
      ? unsourced(`(${part.regex})`)
      : part.text.length === part.end - part.start
        ? source.slice(part.start, part.end).sourced
        : unsourced(part.text),
  );
  return {
    regex: concat([unsourced('^'), ...pieces, unsourced('$')]),
    vars: new Map(placeholdersOf(parts).map(({ name }, at) => [name, `$matches[${at + 1}]`])),
  };
}

function faultsOf({ pattern, query, methods, location }: Added & Registration): RouteFault[] {
  const throws = 'toy-wp-routing throws an exception.';
  const unknownMethod = methods.find((method) => !ALL_METHODS.includes(method));
  if (unknownMethod)
    return [{ location, message: `“${unknownMethod}” is not one of ${ALL_METHODS.join(', ')}, so ${throws}` }];
  if (query !== undefined) return [];
  const { variants, error } = parseFastRoute(pattern.text, '1');
  if (error) return [placed(error, pattern, location, `FastRoute refuses it, and ${throws}`)];
  if (variants[0]!.length === 0)
    return [{ location, message: `The route is empty, or all of it is optional, so ${throws}` }];
  const longest = variants.at(-1)!;
  return [
    ...placeholderFaults(longest).map((fault) =>
      placed(fault, pattern, location, 'The handler can get the wrong values.'),
    ),
    ...strayBraces(longest).map((fault) => placed(fault, pattern, location, 'It is taken as text.')),
  ];
}
