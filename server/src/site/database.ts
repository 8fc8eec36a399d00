import type { Location } from '../text/location';

/** A value as MySQL gives it to PHP, where numbers are text too. Bytes only for binary data that is not UTF-8. */
export type Cell = string | Uint8Array | null;

export interface Column {
  readonly name: string;
  /** In lower case, without its length: `bigint`, `varchar`. `longtext` when the dump has no `CREATE TABLE`. */
  readonly type: string;
  readonly nullable: boolean;
  /** A constant. Absent when there is none, or when it is computed, as `CURRENT_TIMESTAMP` is. */
  readonly default?: string | null;
  readonly autoIncrement: boolean;
}

export interface Key {
  readonly kind: 'primary' | 'unique' | 'index' | 'fulltext';
  readonly name: string;
  readonly columns: readonly string[];
}

export interface Table {
  readonly columns: readonly Column[];
  readonly keys: readonly Key[];
  /** In the order of `columns`. Read from disk as they are taken, so a table of any size can be gone through. */
  rows(): Iterable<readonly Cell[]>;
}

/** A dump's tables. Stand-ins have taken the place of e-mail addresses, password hashes and tokens. */
export interface Database {
  /** As in `$table_prefix`. */
  readonly prefix: string;
  /** When it was dumped, in milliseconds since 1970: by its own word, else by its file's. */
  readonly time: number;
  /** Changes whenever the dump does. */
  readonly stamp: string;
  /** Whether this is the main site of a network. The other sites' tables are left out. */
  readonly multisite: boolean;
  /** By name, less the prefix. Logs and sessions are here with no rows, as plugins expect their tables to exist. */
  readonly tables: ReadonlyMap<string, Table>;
  /** The line of the dump on which the first row with this value starts. */
  locate(table: string, column: string, value: string): Location | undefined;
}

/** A row by column name, in which NULL and binary data are empty. */
export type Fields = Readonly<Record<string, string>>;

/** The rows of a table, or none when there is no such table. */
export function* rowsOf(database: Database | undefined, name: string): Iterable<Fields> {
  const table = database?.tables.get(name);
  if (!table) return;
  for (const row of table.rows()) yield fieldsOf(table.columns, row);
}

export function fieldsOf(columns: readonly Column[], row: readonly Cell[]): Fields {
  const fields: Record<string, string> = {};
  for (const [index, { name }] of columns.entries()) {
    const cell = row[index];
    fields[name] = typeof cell === 'string' ? cell : '';
  }
  return fields;
}
