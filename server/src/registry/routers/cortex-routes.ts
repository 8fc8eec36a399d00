import { posix } from 'node:path';
import { parseFastRoute, placeholdersOf } from '../../routers/fast-route';
import { entriesOf } from '../../routers/fast-table';
import { placed } from '../../routers/pattern-faults';
import { inQueueOrder } from '../../routers/priority-queue';
import { ANY_METHOD, type Handler, type Route, type RouteFault } from '../../routers/route';
import { concat, type SourcedText, unsourced } from '../../text/sourced-text';
import type { Registration } from '../registration';
import { inHookOrder, commonFields, type Routing } from './adapter';
import type { Options } from './cortex-options';
import { templateAt } from './reading';

interface Added {
  readonly kind: 'route';
  readonly pattern: SourcedText;
  readonly setsQuery: boolean;
  readonly redirect: Route['redirect'];
  readonly options: Options;
}

export type Fact =
  | Added
  | { readonly kind: 'group'; readonly id: string | undefined; readonly options: Options }
  | { readonly kind: 'boot'; readonly late: boolean };

type Queued = Added & Registration & { readonly rank: number; readonly pageVar?: string };

export const CORTEX = { id: 'cortex', name: 'Cortex' };
export const ROUTES_HOOK = 'cortex.routes';
export const GROUPS_HOOK = 'cortex.groups';
const TOO_LATE = 'Cortex boots after do_parse_request, so none of its routes answers.';
const PAGING = new Map([
  ['paged_archive', { pageVar: 'paged', suffix: '/page/{paged:\\d+}' }],
  ['paged_single', { pageVar: 'page', suffix: '/{page:\\d+}' }],
]);
/** What `FILTER_SANITIZE_URL` removes. */
const NOT_IN_A_URL = /[^!-~]+/;

export function assembleCortex(facts: readonly (Fact & Registration)[]): Partial<Routing> {
  const boots = facts.filter((fact) => fact.kind === 'boot');
  const lateBoots = boots.every(({ late }) => late) ? boots : [];
  const groups = inHookOrder(facts, [GROUPS_HOOK]).filter((fact) => fact.kind === 'group');
  const faults: RouteFault[] = [
    ...lateBoots.map(({ location }) => ({ location, message: `${TOO_LATE} Call boot() when the plugin loads.` })),
    ...groups.flatMap(({ id, options, location }) =>
      id === undefined && !options.doubtful
        ? { location, message: 'This group has no “id”, so no route can use it.' }
        : [],
    ),
  ];
  const routes = inQueueOrder(queued(facts), ({ rank }) => rank).map((fact) => {
    const inherited = (fact.options.group ?? []).map(
      (name) => groups.findLast(({ id }) => id === name)?.options ?? { doubtful: true },
    );
    const options: Options = Object.assign({}, ...inherited, fact.options);
    const route = routeOf(fact, options);
    if (!fact.pageVar) faults.push(...faultsOf(route, options));
    return lateBoots.length > 0 ? { ...route, inert: TOO_LATE } : route;
  });
  return { routes, faults };
}

/** A route with no priority comes after all so far. One that is paged follows a twin that takes the page number. */
function queued(facts: readonly (Fact & Registration)[]): Queued[] {
  let last: number | undefined;
  return inHookOrder(facts, [ROUTES_HOOK])
    .filter((fact) => fact.kind === 'route')
    .flatMap((fact) => {
      const rank = fact.options.priority ?? (last === undefined ? 10 : last + 1);
      const paging = PAGING.get(fact.options.paged ?? '');
      last = Math.max(last ?? -Infinity, paging ? rank + 1 : rank);
      if (!paging) return { ...fact, rank };
      const pattern = concat([fact.pattern, unsourced(paging.suffix)]);
      return [
        { ...fact, rank, pattern, pageVar: paging.pageVar },
        { ...fact, rank: rank + 1 },
      ];
    });
}

function routeOf(fact: Queued, options: Options): Route {
  const { pattern, setsQuery, redirect, pageVar } = fact;
  const { method = ANY_METHOD, host, scheme, template, vars, defaultVars, varNames = [], query, handler } = options;
  const common = commonFields(CORTEX, fact);
  const handlers: (Omit<Handler, 'callback'> & Partial<Handler>)[] = [
    { role: 'handler', callback: query, argumentCount: pageVar ? 1 : 2 },
    { role: 'handler', callback: handler, argumentCount: redirect ? 1 : 4 },
    { role: 'before', callback: options.before, argumentCount: 4 },
    { role: 'after', callback: options.after, argumentCount: 4 },
    { role: 'template', callback: options.chooser, argumentCount: 3 },
  ];
  const parameters = parametersOf(pattern.text);
  return {
    ...common,
    certain: common.certain && !options.doubtful,
    inert: NOT_IN_A_URL.test(pattern.text)
      ? 'Cortex skips a route whose path has a space or a character outside ASCII.'
      : common.inert,
    methods: [method].flat().map((name) => name.toUpperCase()),
    pattern,
    parameters,
    dispatch: {
      kind: 'fast-route',
      host,
      scheme,
      mergesQueryString: options.merges ?? true,
      setsQuery,
      pageVar,
      fixedVars: vars,
      defaultVars,
      varNames: setsQuery ? [...varNames, ...parameters, ...Object.keys({ ...vars, ...defaultVars })] : [],
    },
    handlers: handlers.flatMap(({ callback, ...rest }) => (callback ? { ...rest, callback } : [])),
    templates:
      template && !options.noTemplate ? [templateAt(posix.extname(template) ? template : `${template}.php`)] : [],
    redirect,
  };
}

function parametersOf(pattern: string): string[] {
  return placeholdersOf(parseFastRoute(pattern, '0.7').variants.at(-1) ?? []).map(({ name }) => name);
}

function faultsOf(route: Route, { method }: Options): RouteFault[] {
  const { pattern, location } = route;
  const at = (found: RegExpExecArray, message: string) => ({
    start: found.index,
    end: found.index + found[0].length,
    message,
  });
  const foreign = NOT_IN_A_URL.exec(pattern.text);
  if (foreign)
    return [
      placed(at(foreign, 'a character cannot stand in a URL as it is'), pattern, location, 'Cortex skips the route.'),
    ];

  const { faults, strays } = entriesOf(route);
  const anchor = /^\^|\$$/.exec(pattern.text);
  const found = [
    ...faults.map((fault) =>
      placed(fault, pattern, location, 'FastRoute refuses it, and then Cortex answers no route.'),
    ),
    ...strays.map((fault) => placed(fault, pattern, location, 'It is taken as text.')),
  ];
  if (anchor) {
    const fix = { title: 'Remove the anchors', text: pattern.text.replace(/^\^|\$$/g, '') };
    const fault = { start: 0, end: pattern.text.length, fix, message: `“${anchor[0]}” is plain text, not an anchor` };
    found.push({
      ...placed(fault, pattern, location, 'Only a URL with that character in it matches.'),
      severity: 'warning',
    });
  }
  if (Array.isArray(method)) {
    const message =
      'Cortex hands a list of methods to strtoupper(), which on PHP 8 is a fatal error for every other URL. Add the route once for each method.';
    found.push({ location, message, severity: 'warning' });
  }
  return found;
}
