import {
  type Call,
  callTarget,
  construct,
  loadClass,
  NULL,
  PhpArray,
  type PhpObject,
  sourcedOf,
  str,
  textOf,
  toArray,
  toText,
  unknown,
  type Value,
} from '../../php';
import type { Rule } from '../../rewrite/setup';
import { ANY_METHOD, type Handler, type Route, type RouteFault } from '../../routers/route';
import { concat, type SourcedText, unsourced } from '../../text/sourced-text';
import { phaseOf } from '../boot/lifecycle';
import type { Model, Run } from '../recogniser';
import { REWRITE } from '../recognisers/rewrite-facts';
import type { Registration } from '../registration';
import { type Adapter, commonFields } from './adapter';
import { callbackOf, isExact, namedEntries, optionOf, patternOf, runsAfter, templateAt } from './reading';

interface Added {
  /** Unique over all plugins. A later route takes the place of one with its key. */
  readonly key: string;
  readonly name?: string;
  /** Absent when it has no `route`. */
  readonly rule?: Rule;
  readonly after: 'top' | 'bottom';
  readonly vars: readonly { readonly name: SourcedText; readonly value?: SourcedText }[];
  readonly id?: Handler['callback'];
  readonly template?: string;
  readonly preventsQuery: boolean;
  readonly late: boolean;
}

const library = { id: 'underpin', name: 'Underpin' };
const PLUGIN = 'Underpin\\Factories\\Underpin_Instance';
const LOADER = 'Underpin\\Routes\\Loaders\\Routes';
const ROUTE = 'Underpin\\Routes\\Abstracts\\Route';
const FACTORY = 'Underpin\\Routes\\Factories\\Route';
const USE_TEMPLATE = 'Underpin\\Routes\\Middlewares\\Use_Template';
const PREVENT_QUERY = 'Underpin\\Routes\\Middlewares\\Prevent_Main_Query';
const OWN_KEYS = ['route', 'query_vars', 'id_callback'];
const TOO_LATE = 'Underpin makes its rules on init at priority 10, before this route is added.';
const ON_INIT = {
  timing: { kind: 'hook', hook: 'init', priority: 10, during: 'init' },
  moment: { phase: phaseOf('init'), priority: 10 },
} as const;

const pendingRules = () => new Map<string, () => void>();
const pluginsSetUp = () => new Set<string>();
const keepsArgument: Model = ({ receiver, args }) =>
  void (receiver?.kind === 'object' && receiver.define('given', args[0]));
const opaque: Model = () => unknown('Underpin');

export const underpin: Adapter<Added> = {
  library,
  ownClasses: /^Underpin\\(?:Abstracts|Routes)\\/i,

  recogniser(report) {
    const add: Model = (call, run) => {
      const added = addedBy(call, run);
      if (!added) return;
      report(call, run, added);
      const { rule, after, late, key } = added;
      if (!rule || late || run.circumstances.dormant) return;
      const doubtful = !run.machine.certain;
      const record = () => run.record(call, REWRITE, { kind: 'rule', rule, after });
      run.note(pendingRules).set(key, () => run.doubting(doubtful, record));
    };
    const routes: Model = (_call, run) => run.newObject(LOADER);
    const makeClass: Model = (call) => madeFrom(call.argument(0, 'value') ?? NULL, PLUGIN, call);
    const plugin = { routes, get: setUp, make_class: makeClass, __construct: keepsArgument, __call: opaque };
    return {
      triggers: ['routes()->add'],
      functions: { '->routes': routes },
      classes: {
        'Underpin\\Abstracts\\Underpin': plugin,
        [PLUGIN]: plugin,
        [LOADER]: { add, __call: opaque },
        [ROUTE]: { __call: opaque },
        [FACTORY]: { __construct: keepsArgument },
        [USE_TEMPLATE]: { __construct: keepsArgument },
        [PREVENT_QUERY]: {},
      },
      finish: (run) => run.under(ON_INIT, () => run.note(pendingRules).forEach((record) => record())),
    };
  },

  assemble(facts) {
    const added = [...new Map(facts.map((fact) => [fact.key, fact])).values()];
    return {
      routes: added.flatMap((fact) => (fact.rule ? routeOf(fact, fact.rule) : [])),
      faults: added.flatMap(faultsOf),
      vars: added.flatMap(({ vars, location, dormant }) =>
        dormant ? [] : vars.map(({ name }) => ({ name, location })),
      ),
    };
  },
};

/** A plugin's first `get()` runs its set-up, which is where routes are usually added. */
function setUp({ receiver }: Call, run: Run): Value | undefined {
  if (receiver?.kind !== 'object' || run.note(pluginsSetUp).has(receiver.className)) return receiver;
  run.note(pluginsSetUp).add(receiver.className);
  const callback = optionOf(receiver.get('given'), 'setup_callback');
  if (callback) run.invoke(callback, [receiver]);
  else if (receiver.class?.findMethod('_setup')) run.invoke(PhpArray.list([receiver, str('_setup')]), []);
  return receiver;
}

/** Underpin takes an object, a class name, `class` with `args`, or the arguments of a default class. */
function madeFrom(value: Value, defaultClass: string, call: Call): Value {
  if (value.kind !== 'string' && value.kind !== 'array') return value;
  const named = textOf(value.kind === 'string' ? value : value.get('class'));
  const args = toArray((named === undefined ? value : optionOf(value, 'args')) ?? NULL);
  const values = namedEntries(args).length > 0 ? [args] : args.values();
  return construct(loadClass(named ?? defaultClass, call.frame), call.frame, (made) =>
    callTarget(made, { values }, call),
  );
}

/** Undefined when nothing shows that it is a route of Underpin's: other code has a `routes()` too. */
function propertiesOf(route: PhpObject): Value | undefined {
  if (route.className !== FACTORY && !route.class?.isA(FACTORY) && !route.class?.isA(ROUTE)) return undefined;
  const given = route.get('given');
  if (!route.class) return OWN_KEYS.some((key) => optionOf(given, key)) ? given : undefined;
  const properties = new PhpArray();
  for (const name of route.properties.keys()) properties.put(name, route.get(name) ?? NULL);
  for (const { key, value } of namedEntries(given)) properties.set(key, value);
  return properties;
}

function addedBy(call: Call, run: Run): Added | undefined {
  const route = madeFrom(call.argument(1, 'value') ?? NULL, FACTORY, call);
  if (route.kind !== 'object') return undefined;
  const properties = propertiesOf(route);
  if (!properties && !route.class && route.className !== FACTORY)
    run.unresolved(call, 'route', unknown(`the class ${route.className}`));
  if (!properties) return undefined;

  const option = (key: string) => optionOf(properties, key);
  const given = option('route') ?? (isExact(properties) ? undefined : unknown('options that are built elsewhere'));
  const regex = given && patternOf(given, call, run);
  if (given && !regex) return undefined;
  const vars = namedEntries(option('query_vars')).map(({ key, value }) => ({
    name: key.sourced,
    value: sourcedOf(toText(value)),
  }));
  const pairs = vars.flatMap(({ name, value }, at) => [
    unsourced(at > 0 ? '&' : '?'),
    name,
    unsourced('='),
    value ?? unsourced(''),
  ]);
  const queryComplete = isExact(option('query_vars')) && vars.every(({ value }) => value);
  const middlewares = toArray(option('middlewares') ?? NULL)
    .values()
    .filter((value) => value.kind === 'object');
  const [id, priority, name] = [option('id_callback'), option('priority'), textOf(call.argument(0, 'key'))];
  return {
    key: `${run.units[0]?.root} ${name ?? regex?.text}`,
    name,
    rule: regex?.text
      ? { regex, query: concat([unsourced('index.php'), ...pairs]), queryComplete, location: call.location }
      : undefined,
    after: !priority || textOf(priority) === 'bottom' ? 'bottom' : 'top',
    vars,
    id: id && callbackOf(id, call, 1, run),
    template: textOf(middlewares.findLast(({ className }) => className === USE_TEMPLATE)?.get('given')),
    preventsQuery: middlewares.some(({ className }) => className === PREVENT_QUERY),
    late: runsAfter(run, 'init', 10),
  };
}

function routeOf(fact: Added & Registration, rule: Rule): Route {
  const { name, vars, id, template, preventsQuery, late } = fact;
  const parameters = vars.filter(({ value }) => value?.text.includes('$matches[')).map((each) => each.name.text);
  return {
    ...commonFields(library, fact),
    name,
    methods: [ANY_METHOD],
    pattern: rule.regex,
    parameters,
    dispatch: {
      kind: 'rules',
      rules: [rule],
      selectors: vars.length > 0 ? [Object.fromEntries(vars.map((each) => [each.name.text, true]))] : [],
      vars: Object.fromEntries(parameters.map((parameter) => [parameter, parameter])),
      refusesOtherMethods: false,
    },
    handlers: id ? [{ role: 'id', callback: id, argumentCount: 1 }] : [],
    templates: template ? [templateAt(template)] : [],
    notes: [preventsQuery ? 'It keeps the main query from running.' : [], late ? TOO_LATE : []].flat(),
  };
}

function faultsOf({ rule, late, dormant, location }: Added & Registration): RouteFault[] {
  if (!rule)
    return [
      {
        location,
        message: 'This route has no “route”, so Underpin adds a rule with an empty pattern, which matches every path.',
      },
    ];
  return late && !dormant
    ? [{ location, message: `${TOO_LATE} Add it when the plugin loads.`, severity: 'warning' }]
    : [];
}
