import {
  type Entry,
  fromPlain,
  NULL,
  PhpArray,
  type PhpObject,
  str,
  textOf,
  toArray,
  toPlain,
  unknownResult,
  type Value,
} from '../../php';
import type { FilteredRequest, QueryVars } from '../../rewrite/setup';
import { CORE_QUERY_VARS } from '../../rewrite/table/core';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';
import { callListener } from '../boot/firing';
import type { Listener } from '../boot/hook-table';
import { phaseOf } from '../boot/lifecycle';
import type { Recogniser, Run } from '../recogniser';
import { byName, REWRITE } from './rewrite-facts';

export const STEPS_OF_A_REQUEST_FILTER = 20_000;

const coreVars = () => PhpArray.list([...CORE_QUERY_VARS].map((name) => str(name)));

/** Records how a list of public query vars changed. `where` serves for a name that has no one place. */
function recordDifference(
  run: Run,
  before: PhpArray,
  after: Value,
  where: Location,
  via: 'add_query_var' | 'query_vars',
): void {
  const namesIn = (entries: readonly Entry[]) => new Set(entries.map(({ value }) => textOf(value)));
  const list = after.kind === 'array' || after.kind === 'unknown' ? toArray(after) : new PhpArray();
  const [old, kept] = [namesIn(before.entries()), namesIn(list.entries())];
  const given = new Set(before.values());
  const dropped = list.open ? [] : [...old].filter((name) => name !== undefined && !kept.has(name));
  for (const name of dropped.length === old.size ? ['*'] : dropped) {
    run.record(where, REWRITE, { kind: 'remove-query-var', name: name! });
  }
  for (const { value, maybe } of list.entries()) {
    if (given.has(value) || (value.kind === 'string' && old.has(value.text) && value.sourced.pieces.length === 0))
      continue;
    run.doubting(maybe, () =>
      run.eachName(where, 'query-var', value, ({ sourced }) =>
        run.record(locate(sourced) ?? where, REWRITE, { kind: 'query-var', name: sourced, via }),
      ),
    );
  }
  if (list.rest) run.unresolved(where, 'query-var', list.rest);
}

/** The global `$wp`. */
function wpObject(run: Run): PhpObject {
  const object = run.newObject('WP');
  object.define('public_query_vars', coreVars());
  object.watcher = (name, value, location) => {
    if (name === 'public_query_vars')
      recordDifference(run, toArray(object.get(name) ?? NULL), value, location, 'add_query_var');
  };
  return object;
}

/** Passes a request's vars through one callback of `request`, leaving no trace. */
export function filterRequest(run: Run, listener: Listener, vars: QueryVars): FilteredRequest {
  const result = run.silently(() => callListener(run, listener, [fromPlain(vars)], STEPS_OF_A_REQUEST_FILTER));
  if (result.kind === 'null' && !listener.doubtful) return { vars: {}, complete: true };
  if (result.kind !== 'array' || listener.doubtful) return { vars, complete: false };
  const filtered: Record<string, QueryVars[string]> = {};
  let complete = result.exact;
  for (const { slot, value, maybe } of result.entries()) {
    if (typeof slot === 'object') continue;
    const plain = maybe ? undefined : toPlain(value);
    const kept = plain === undefined ? vars[slot] : (plain as QueryVars[string]);
    complete &&= plain !== undefined;
    if (kept !== undefined) filtered[slot] = kept;
  }
  return { vars: filtered, complete };
}

export const queryVars: Recogniser = {
  triggers: ['add_query_var'],
  watches:
    `get_query_var set_query_var wp_query pre_get_posts parse_query add_query_arg _GET _POST _REQUEST INPUT_GET`.split(
      ' ',
    ),
  classes: {
    WP: {
      add_query_var: (call, run) =>
        run.eachName(call, 'query-var', call.argument(0, 'qv'), ({ sourced }) =>
          run.record(call, REWRITE, { kind: 'query-var', name: sourced, via: 'add_query_var' }),
        ),
      remove_query_var: byName('other', (name) => ({ kind: 'remove-query-var', name })),
      __call: unknownResult,
    },
  },
  start: (run) => void run.machine.globals.define('wp', run.note(wpObject)),
  finish(run) {
    for (const listener of run.hooks.inOrder('query_vars')) {
      const { hook, priority, doubtful, addedUnder, cause } = listener;
      const registered = run.facts.flatMap(({ fact }) =>
        REWRITE.holds(fact) && fact.detail.kind === 'query-var' ? str(fact.detail.name) : [],
      );
      const before = PhpArray.list([...coreVars().values(), ...registered]);
      const after = run.silently(() => callListener(run, { ...listener, doubtful: false }, [before]));
      const timing = { kind: 'hook', hook, priority, during: hook } as const;
      const { awaits } = addedUnder;
      const isLate = addedUnder.moment.phase === phaseOf('after routing');
      const dormant =
        addedUnder.dormant ?? (isLate ? 'Its callback is added when the URL has been parsed.' : undefined);
      run.under({ timing, moment: { phase: phaseOf('query_vars'), priority }, dormant, awaits }, () =>
        run.doubting(doubtful, () => recordDifference(run, before, after, cause.location, 'query_vars')),
      );
    }
  },
};
