import {
  type Call,
  integerOf,
  NULL,
  PhpArray,
  type PhpObject,
  str,
  textOf,
  toArray,
  unknown,
  type Value,
} from '../../php';
import type { Route } from '../../routers/route';
import { isAfterRouting } from '../boot/lifecycle';
import type { Model, Run } from '../recogniser';
import type { Adapter } from './adapter';
import { optionsOf } from './cortex-options';
import { assembleCortex, CORTEX, type Fact, GROUPS_HOOK, ROUTES_HOOK } from './cortex-routes';
import { optionOf, patternOf } from './reading';

type Kind = 'query' | 'action' | 'redirect' | 'plain';

/** What the constructor of a route or a group was given, until that is added to a collection. */
interface Made {
  readonly kind: Kind;
  readonly options: PhpArray;
  readonly call: Call;
}

const ROUTES = 'Brain\\Cortex\\Route\\PriorityRouteCollection';
const GROUPS = 'Brain\\Cortex\\Group\\GroupCollection';
const KEY_OF_SECOND_ARGUMENT = { query: 'vars', action: 'handler', redirect: 'to' } as const;
const PAGED = {
  PAGED_SINGLE: 'paged_single',
  PAGED_ARCHIVE: 'paged_archive',
  PAGED_SEARCH: 'paged_archive',
  PAGED_FRONT_PAGE: 'paged_archive',
};

export const cortex: Adapter<Fact> = {
  library: CORTEX,
  ownClasses: /^Brain\\(?:Cortex|Routes$)/i,

  recogniser(report) {
    const addRoute = ({ kind, options, call }: Made, run: Run) => {
      const pattern = patternOf(options.get('path') ?? options.rest, call, run);
      const to = optionOf(options, 'to');
      const target = to && !(to.kind === 'string' && !run.callback(to, call.location).declaration) ? to : undefined;
      const given = target && target.kind !== 'unknown' ? options.copy().put('handler', target) : options;
      const positionOf = (key: string) =>
        kind === 'plain' ? 0 : key === (kind === 'query' ? 'vars' : 'handler') ? 1 : 2;
      const redirect = kind === 'redirect' ? redirectOf(options, target ? undefined : textOf(to)) : undefined;
      if (pattern)
        report(call, run, {
          kind: 'route',
          pattern,
          setsQuery: kind === 'query',
          redirect,
          options: optionsOf(given, call, run, positionOf),
        });
    };
    const addGroup = (id: Value | undefined, options: Value | undefined, call: Call, run: Run, position: number) =>
      report(call, run, { kind: 'group', id: textOf(id), options: optionsOf(options, call, run, () => position) });
    const constructed = (kind: Kind) => ({
      __construct: (call: Call) => void Object.assign(call.receiver as PhpObject, { state: madeBy(kind, call) }),
      __call: () => unknown('a route of Cortex'),
    });
    const collecting =
      (add: (made: Made, run: Run) => void): Model =>
      (call, run) => {
        const added = call.argument(0) ?? NULL;
        if (added.kind === 'object' && added.state) add(added.state as Made, run);
        else run.unresolved(call, 'route', added.kind === 'object' ? unknown(`the class ${added.className}`) : added);
        return call.receiver;
      };
    return {
      triggers: [ROUTES_HOOK, GROUPS_HOOK, 'Cortex', 'Routes::add', 'Routes::redirect', 'Routes::group'],
      functions: {
        // On a collection that cannot be traced, the route tells that it is this library's method.
        '->addRoute': (call, run) => {
          const added = call.argument(0);
          return added?.kind === 'object' && added.className.startsWith('Brain\\Cortex\\')
            ? collecting(addRoute)(call, run)
            : unknown('addRoute()');
        },
      },
      actions: {
        [ROUTES_HOOK]: (run) => [run.newObject(ROUTES), unknown('the URL'), unknown('the HTTP method')],
        [GROUPS_HOOK]: (run) => [run.newObject(GROUPS)],
      },
      constants: Object.fromEntries(
        ['Route', 'RouteInterface', 'QueryRoute'].flatMap((name) =>
          Object.entries(PAGED).map(([constant, value]) => [`Brain\\Cortex\\Route\\${name}::${constant}`, value]),
        ),
      ),
      classes: {
        'Brain\\Cortex': {
          boot: (call, run) => report(call, run, { kind: 'boot', late: isTooLate(run) }),
          late: () => unknown('Cortex'),
        },
        'Brain\\Routes': {
          add: (call, run) => addRoute(madeBy('query', call), run),
          redirect: (call, run) => {
            const made = madeBy(
              'redirect',
              call,
              new PhpArray().put('redirect_status', call.argument(2, 'status') ?? NULL),
            );
            addRoute(made, run);
          },
          group: (call, run) => addGroup(call.argument(0, 'id'), call.argument(1, 'group'), call, run, 1),
        },
        'Brain\\Cortex\\Route\\QueryRoute': constructed('query'),
        'Brain\\Cortex\\Route\\ActionRoute': constructed('action'),
        'Brain\\Cortex\\Route\\RedirectRoute': constructed('redirect'),
        'Brain\\Cortex\\Route\\Route': constructed('plain'),
        'Brain\\Cortex\\Group\\Group': constructed('plain'),
        [ROUTES]: { addRoute: collecting(addRoute) },
        [GROUPS]: {
          addGroup: collecting(({ options, call }, run) => addGroup(options.get('id'), options, call, run, 0)),
        },
      },
    };
  },

  assemble: assembleCortex,
};

function madeBy(kind: Kind, call: Call, given = call.argument(kind === 'plain' ? 0 : 2, 'options')): Made {
  const options = toArray(given ?? NULL).copy();
  if (kind !== 'plain')
    options.put('path', call.argument(0) ?? str('')).put(KEY_OF_SECOND_ARGUMENT[kind], call.argument(1) ?? NULL);
  return { kind, options, call };
}

function redirectOf(options: PhpArray, to: string | undefined): Route['redirect'] {
  const given = optionOf(options, 'redirect_status');
  const status = given ? integerOf(given) : 301;
  return { to, status: status === undefined || (status >= 300 && status <= 308) ? status : 301 };
}

/** Booting hooks `do_parse_request` at priority 100. */
function isTooLate({ circumstances: { timing } }: Run): boolean {
  if (timing.kind !== 'hook') return false;
  return timing.during === 'do_parse_request' ? timing.priority >= 100 : isAfterRouting(timing.during);
}
