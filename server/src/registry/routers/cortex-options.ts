import { type Call, PhpArray, str, textOf, toPlain, truthOf, unknown, type Value } from '../../php';
import type { Argument } from '../../rewrite/setup';
import type { Handler } from '../../routers/route';
import type { Run } from '../recogniser';
import { callbackOf, namedEntries, optionOf, textsOf } from './reading';

type Vars = Readonly<Record<string, Argument>>;
type Callback = Handler['callback'];

/** What a route or a group was given. A key is absent when it was not, so that a group can supply it. */
export interface Options {
  readonly method?: string | readonly string[];
  readonly host?: string;
  readonly scheme?: string;
  readonly priority?: number;
  readonly paged?: string;
  readonly group?: readonly string[];
  readonly merges?: boolean;
  readonly template?: string;
  readonly noTemplate?: boolean;
  readonly vars?: Vars;
  readonly defaultVars?: Vars;
  /** The keys of what the `vars` callback returns. */
  readonly varNames?: readonly string[];
  readonly query?: Callback;
  readonly handler?: Callback;
  readonly before?: Callback;
  readonly after?: Callback;
  readonly chooser?: Callback;
  /** Whether something that decides which requests it takes could not be worked out. */
  readonly doubtful?: true;
}

/** `positionOf` gives the argument of the call that holds an option. */
export function optionsOf(
  given: Value | undefined,
  call: Call,
  run: Run,
  positionOf: (key: string) => number,
): Options {
  const option = (key: string) => optionOf(given, key);
  const callback = (key: string, value = option(key)) => value && callbackOf(value, call, positionOf(key), run);
  const [method, vars, template, priority] = ['method', 'vars', 'template', 'priority'].map(option);
  const isQuery = vars !== undefined && isCallable(vars);
  const isDoubtful = ['method', 'host', 'scheme', 'priority', 'group'].some((key) => option(key)?.kind === 'unknown');
  const found: Options = {
    method: method?.kind === 'array' ? textsOf(method) : textOf(method) || undefined,
    host: textOf(option('host')) || undefined,
    scheme: textOf(option('scheme'))?.toLowerCase() || undefined,
    priority: priority && numberOf(priority),
    paged: textOf(option('paged')),
    group: option('group') && textsOf(option('group')),
    merges: flagOf(option('merge_query_string')),
    template: textOf(template),
    noTemplate: flagOf(option('no_template')),
    vars: isQuery ? undefined : varsOf(vars),
    defaultVars: (option('default') ?? option('default_vars')) && {
      ...varsOf(option('default')),
      ...varsOf(option('default_vars')),
    },
    varNames: isQuery
      ? Object.keys(varsOf(run.silently(() => run.invoke(vars, [unknown('the URL')]))) ?? {})
      : undefined,
    query: isQuery ? callback('vars') : undefined,
    handler: callback('handler', runMethodOf(option('handler'))),
    before: callback('before', runMethodOf(option('before'))),
    after: callback('after', runMethodOf(option('after'))),
    chooser: template?.kind === 'closure' || template?.kind === 'array' ? callback('template') : undefined,
    doubtful: isDoubtful || (given !== undefined && (given.kind !== 'array' || !given.exact)) || undefined,
  };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));
}

function isCallable(value: Value): boolean {
  return value.kind !== 'array' || (value.size === 2 && namedEntries(value).length === 0);
}

/** Cortex calls the `run()` of a controller. */
function runMethodOf(value: Value | undefined): Value | undefined {
  return value?.kind === 'object' && !value.class?.findMethod('__invoke') ? PhpArray.list([value, str('run')]) : value;
}

function varsOf(value: Value | undefined): Vars | undefined {
  return value && Object.fromEntries(namedEntries(value).map((entry) => [entry.key.text, toPlain(entry.value)]));
}

function numberOf(value: Value): number | undefined {
  const plain = toPlain(value);
  const number = typeof plain === 'number' || (typeof plain === 'string' && plain !== '') ? Number(plain) : Number.NaN;
  return Number.isNaN(number) ? undefined : number;
}

/** As `FILTER_VALIDATE_BOOLEAN`. */
function flagOf(value: Value | undefined): boolean | undefined {
  return value?.kind === 'string' ? /^(?:1|true|on|yes)$/i.test(value.text) : value && truthOf(value);
}
