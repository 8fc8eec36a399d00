import type { Column, Key, Table } from '../site/database';

const quoted = (name: string) => `\`${name.replaceAll('`', '``')}\``;

/**
 * A dump's table as MySQL that the SQLite driver takes. Lengths, collations and foreign keys are left out:
 * the rows are there already, and no preview depends on a write being refused.
 */
export function definitionOf(name: string, { columns, keys }: Table): string {
  const counter = columns.find((column) => column.autoIncrement);
  // SQLite counts only in a column that is the whole primary key.
  const counts = keys.some((key) => key.kind === 'primary' && key.columns.join() === counter?.name);
  const lines = [
    ...columns.map((column) => columnOf(column, counts && column === counter)),
    ...keys.filter(({ kind, columns }) => kind !== 'fulltext' && columns.length > 0).map(keyOf),
  ];
  return `CREATE TABLE IF NOT EXISTS ${quoted(name)} (${lines.join(', ')})`;
}

function columnOf(column: Column, counts: boolean): string {
  const { name, type, nullable } = column;
  const written = /^(enum|set|(var)?(char|binary))$/.test(type) ? 'varchar(16383)' : knownType(type);
  const constant = column.default?.replace(/['\\]/g, '$&$&');
  const computed = /^(timestamp|datetime)$/.test(type) && !nullable ? 'CURRENT_TIMESTAMP' : undefined;
  const fallback = constant === undefined ? computed : `'${constant}'`;
  return [quoted(name), written, !nullable && 'NOT NULL', fallback && `DEFAULT ${fallback}`, counts && 'AUTO_INCREMENT']
    .filter(Boolean)
    .join(' ');
}

/** MariaDB has types of its own, such as `uuid` and `inet6`. */
function knownType(type: string): string {
  const known =
    /^((tiny|small|medium|big)?int|(tiny|medium|long)?(text|blob)|integer|decimal|numeric|float|double|real|date(time)?|time(stamp)?|year|json)$/;
  return known.test(type) ? type : 'longtext';
}

function keyOf({ kind, name, columns }: Key, index: number): string {
  const opening =
    kind === 'primary' ? 'PRIMARY KEY' : `${kind === 'unique' ? 'UNIQUE ' : ''}KEY ${quoted(name || `key_${index}`)}`;
  return `${opening} (${columns.map(quoted).join(', ')})`;
}
