// Plain queries of one table of a dump, as plugins make to load their settings.
import { type Database, type Fields, rowsOf } from '../../site/database';
import { coreTableOf } from '../../site/dump/core-tables';
import { isLogTable } from '../../site/dump/left-out';
import { compareNames } from '../../site/lookup';

/** Larger tables hold records and not settings, and would be gone through again on each change of the site. */
const MAX_TABLE_ROWS = 2_000;

const NAME = '`?(\\w+)`?';
const SELECT = new RegExp(
  `^\\s*SELECT\\s+(?<columns>\\*|[\\w\`, ]+?)\\s+FROM\\s+\`?(?<table>\\w+)\`?(?:\\s+WHERE\\s+(?<where>.+?))?` +
    `(?:\\s+ORDER BY\\s+\`?(?<order>\\w+)\`?(?:\\s+(?<direction>ASC|DESC))?)?(?:\\s+LIMIT\\s+(?<limit>\\d+))?\\s*;?\\s*$`,
  'is',
);
const COMPARISON = new RegExp(`^${NAME}\\s*(=|!=|<>)\\s*(?:'([^'\\\\]*)'|(-?\\d+))$`);

/** Undefined for any other query, and for core's own tables and logs, of which a dump's reader leaves rows out. NULL is empty. */
export function select(database: Database, sql: string): Fields[] | undefined {
  const { columns = '', table: name = '', where, order, direction, limit } = SELECT.exec(sql)?.groups ?? {};
  const own = name.startsWith(database.prefix) ? name.slice(database.prefix.length) : '';
  const table = database.tables.get(own);
  if (!table || coreTableOf(name, table.columns) || isLogTable(name)) return undefined;
  const all = table.columns.map((column) => column.name);
  const wanted = columns === '*' ? all : columns.replaceAll('`', '').split(/\s*,\s*/);
  const tests = (where?.split(/\s+AND\s+/i) ?? []).map((test) => COMPARISON.exec(test.trim()));
  const used = [...wanted, ...tests.map((test) => test?.[1]), order ?? all[0]];
  if (!used.every((column) => column !== undefined && all.includes(column))) return undefined;

  const compare = (column: string, a: string, b: string) =>
    /int|decimal|float|double/.test(table.columns[all.indexOf(column)]!.type)
      ? Number(a) - Number(b)
      : compareNames(a, b);
  const passes = (row: Fields, [, column, operator, text, number]: RegExpExecArray) =>
    (compare(column!, row[column!]!, text ?? number!) === 0) === (operator === '=');
  const found: Fields[] = [];
  let seen = 0;
  for (const row of rowsOf(database, own)) {
    if (++seen > MAX_TABLE_ROWS) return undefined;
    if (tests.every((test) => passes(row, test!))) found.push(row);
  }
  if (order) found.sort((a, b) => compare(order, a[order]!, b[order]!) * (/desc/i.test(direction ?? '') ? -1 : 1));
  return found
    .slice(0, limit === undefined ? undefined : Number(limit))
    .map((row) => Object.fromEntries(wanted.map((column) => [column, row[column]!])));
}
