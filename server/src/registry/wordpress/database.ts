// `$wpdb`, where the site is a dump.
import {
  type Call,
  fromPlain,
  integerOf,
  NULL,
  PhpArray,
  str,
  textOf,
  toText,
  unknownResult,
  type Value,
} from '../../php';
import type { Fields } from '../../site/database';
import { ask } from '../look-ups/ask';
import type { Model, Recogniser, Run } from '../recogniser';
import { objectOf } from './query-arguments';

const prepare: Model = (call) => {
  const [query, ...given] = call.args;
  const values = given[0]?.kind === 'array' ? given[0].values() : given;
  let isKnown = query?.kind === 'string';
  const prepared = textOf(query)?.replace(/'%s'|%[sdi]/g, (placeholder) => {
    const value = values.shift() ?? NULL;
    const text = placeholder === '%d' ? integerOf(value)?.toString() : textOf(toText(value));
    isKnown &&= text !== undefined && !/['\\]/.test(text);
    return placeholder.includes('s') ? `'${text}'` : String(text);
  });
  return isKnown ? str(prepared!) : unknownResult(call);
};

const selecting =
  (result: (rows: readonly Fields[], call: Call, run: Run) => Value | undefined): Model =>
  (call, run) => {
    const sql = textOf(call.argument(0, 'query'));
    const rows = sql === undefined || call.args.length > 2 ? undefined : ask(run, 'rows', sql);
    const value = rows && result(rows, call, run);
    return value ? run.machine.assume(value) : unknownResult(call);
  };

function rowsAs(rows: readonly Fields[], call: Call, run: Run): Value[] | undefined {
  const output = textOf(call.argument(1, 'output') ?? str('OBJECT'));
  if (output === 'OBJECT') return rows.map((row) => objectOf(run, 'stdClass', row));
  return output === 'ARRAY_A' ? rows.map(fromPlain) : undefined;
}

const firstColumn = (rows: readonly Fields[], call: Call) =>
  call.args.length > 1 ? undefined : rows.map((row) => str(Object.values(row)[0]!));
const asList = (values: Value[] | undefined) => values && PhpArray.list(values);
const asOne = (values: Value[] | undefined) => values && (values[0] ?? NULL);

export const database: Recogniser = {
  classes: {
    wpdb: {
      prepare,
      get_results: selecting((rows, call, run) => asList(rowsAs(rows, call, run))),
      get_row: selecting((rows, call, run) => asOne(rowsAs(rows, call, run))),
      get_col: selecting((rows, call) => asList(firstColumn(rows, call))),
      get_var: selecting((rows, call) => asOne(firstColumn(rows, call))),
      __call: unknownResult,
    },
  },
  start(run) {
    const prefix = ask(run, 'tablePrefix');
    if (prefix !== undefined)
      run.machine.globals.define('wpdb', objectOf(run, 'wpdb', { prefix, base_prefix: prefix }));
  },
};
