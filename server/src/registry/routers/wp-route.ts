import { type Call, integerOf, NULL, textOf, unknown } from '../../php';
import { placed } from '../../routers/pattern-faults';
import { ANY_METHOD, type Handler, type Route, type RouteFault, type SegmentDispatch } from '../../routers/route';
import { SEGMENT_METHODS, segmentsOf } from '../../routers/segments';
import type { SourcedText } from '../../text/sourced-text';
import type { Model, Run } from '../recogniser';
import type { Registration } from '../registration';
import { type Adapter, commonFields } from './adapter';
import { callbackOf, patternOf, runsAfter, textsOf } from './reading';

interface Added {
  readonly copy: SegmentDispatch['copy'];
  /** Why the call itself fails. */
  readonly broken?: string;
  readonly methods: readonly string[];
  readonly pattern: SourcedText;
  readonly callback?: Handler['callback'];
  readonly redirect?: Route['redirect'];
  readonly late: boolean;
}

const library = { id: 'wp-route', name: 'WP_Route' };
const TOO_LATE = 'WP_Route dispatches on init at priority 1, before this route is added.';
const COUNTS_ONLY =
  'The published WP_Route compares only the number of segments, so it gives this route other URLs too.';
/** Its README has these two, but its published source does not bear them out. */
const BROKEN = new Map([
  ['patch', 'The published WP_Route has no patch(), so this call is a fatal error.'],
  [
    'match',
    'The published WP_Route::match() uses $this in a static method, so this call is a fatal error. Add the route once for each method.',
  ],
]);

export const wpRoute: Adapter<Added> = {
  library,
  ownClasses: /^WP_Route$/i,

  recogniser(report) {
    const add = (call: Call, run: Run, via: string, methods: readonly string[], position: number) => {
      // WP Router has a class of the same name, whose objects have a get().
      if (call.node.kind === 'methodCall') return unknown('a property of a route');
      const pattern = patternOf(call.argument(position, 'route'), call, run);
      const second = call.argument(position + 1, via === 'redirect' ? via : 'callable') ?? NULL;
      const status = call.argument(2, 'code');
      const target =
        via === 'redirect'
          ? { redirect: { to: textOf(second), status: status ? integerOf(status) : 301 } }
          : { callback: ajaxCallback(call, run, position + 1) ?? callbackOf(second, call, position + 1, run) };
      if (pattern)
        report(call, run, { ...standingOf(via, run), methods, pattern, ...target, late: runsAfter(run, 'init', 1) });
      return NULL;
    };
    const verbs = [...SEGMENT_METHODS, 'PATCH', ANY_METHOD].map((method): [string, Model] => [
      method.toLowerCase(),
      (call, run) => add(call, run, method.toLowerCase(), [method], 0),
    ]);
    const methodsOf = (call: Call) => textsOf(call.argument(0, 'methods')).map((method) => method.toUpperCase());
    return {
      triggers: ['WP_Route'],
      classes: {
        WP_Route: {
          ...Object.fromEntries(verbs),
          match: (call, run) => add(call, run, 'match', methodsOf(call), 1),
          redirect: (call, run) => add(call, run, 'redirect', [ANY_METHOD], 0),
          __call: () => unknown('WP_Route'),
        },
      },
    };
  },

  assemble: (facts) => ({ routes: facts.map(routeOf), faults: facts.flatMap(faultsOf) }),
};

/** Many projects fix their copy, so what it does is read from the copy where there is one. */
function standingOf(via: string, { machine: { symbols } }: Run): Pick<Added, 'copy' | 'broken'> {
  const [sourceOf] = symbols.candidates('class', 'WP_Route').flatMap((uri) => {
    const file = symbols.file(uri);
    const methods = file?.classes.find(({ name }) => name === 'WP_Route')?.methods ?? [];
    const sources = new Map(methods.map((method) => [method.name, file!.textOf(method)]));
    return sources.has('handle') ? (name: string) => sources.get(name) : [];
  });
  if (!sourceOf) return { copy: 'unseen', broken: BROKEN.get(via) };
  // As published, it drops a route for one reason alone: its count of segments.
  const handle = sourceOf('handle')!;
  const isPublished =
    handle.match(/\bunset\s*\(/g)?.length === 1 && /if\s*\(\s*count\s*\([^&|{]*\{\s*unset/.test(handle);
  return {
    copy: isPublished ? 'published' : 'changed',
    broken: (sourceOf(via) ?? '$this').includes('$this') ? BROKEN.get(via) : undefined,
  };
}

/** The name of a class stands for its `boot()`, which a subclass of `WP_AJAX` has. */
function ajaxCallback(call: Call, run: Run, position: number): Handler['callback'] | undefined {
  const name = textOf(call.argument(position));
  const type = name === undefined ? undefined : run.machine.symbols.findClass(name, call.file.uri);
  if (!type?.isA('WP_AJAX')) return undefined;
  return { label: type.name, location: call.locationOf(position), declaration: type.findMethod('boot')?.location };
}

function routeOf(fact: Added & Registration): Route {
  const { copy, methods, pattern, callback, redirect, late } = fact;
  const parameters = segmentsOf(pattern.text).flatMap(({ parameter }) => parameter ?? []);
  return {
    ...commonFields(library, fact),
    ...(late && { inert: TOO_LATE }),
    methods,
    pattern,
    parameters,
    dispatch: { kind: 'segments', copy },
    handlers: callback ? [{ role: 'handler', callback, argumentCount: parameters.length }] : [],
    redirect,
    notes: [
      copy === 'changed' ? [] : COUNTS_ONLY,
      callback ? 'Unless the handler exits, WordPress goes on to its own rules.' : [],
    ].flat(),
  };
}

function faultsOf({ copy, broken, pattern, late, location, dormant }: Added & Registration): RouteFault[] {
  const faults: RouteFault[] = [];
  if (broken) faults.push({ location, message: broken, severity: copy === 'unseen' ? 'information' : undefined });
  if (late && !dormant)
    faults.push({ location, message: `${TOO_LATE} Add it when the plugin loads.`, severity: 'warning' });
  segmentsOf(pattern.text).forEach(({ text, start, parameter }, at, all) => {
    const fault = (message: string, consequence: string) =>
      faults.push(placed({ start, end: start + text.length, message }, pattern, location, consequence));
    if (parameter === undefined && /[{}]/.test(text)) {
      fault(
        `“${text}” is not a parameter, which is a whole segment written {name}`,
        'The handler gets no value for it.',
      );
    } else if (parameter !== undefined && all.findIndex((other) => other.text === text) < at) {
      fault(`the parameter “${parameter}” is used twice`, 'The handler gets the first value both times.');
    }
  });
  return faults;
}
