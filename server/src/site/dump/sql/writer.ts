import type { Cell, Column, Database, Key } from '../../database';

const ESCAPES: Readonly<Record<string, string>> = { '\0': '\\0', '\n': '\\n', '\r': '\\r', "'": "\\'", '\\': '\\\\' };
const KEY_WORDS = { primary: 'PRIMARY KEY', unique: 'UNIQUE KEY', index: 'KEY', fulltext: 'FULLTEXT KEY' } as const;

export function quotedName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function literalOf(cell: Cell): string {
  if (cell === null) return 'NULL';
  if (typeof cell !== 'string') return `X'${Buffer.from(cell).toString('hex')}'`;
  return `'${cell.replace(/[\0\n\r'\\]/g, (special) => ESCAPES[special]!)}'`;
}

/** A database as a dump that reads back the same. It has no more of each definition than Signpost uses. */
export function* sqlOf({ prefix, tables, time }: Database): Iterable<string> {
  yield '-- Signpost dump, version 1. Private data was taken out of it: it is no backup.\nSET NAMES utf8mb4;\n';
  for (const [bare, { columns, keys, rows }] of tables) {
    const name = quotedName(prefix + bare);
    const lines = [...columns.map(columnLine), ...keys.map(keyLine)];
    yield `CREATE TABLE ${name} (\n  ${lines.join(',\n  ')}\n) DEFAULT CHARSET=utf8mb4;\n`;
    let opening = `INSERT INTO ${name} VALUES\n`;
    for (const row of rows()) {
      yield `${opening}(${row.map(literalOf).join(',')})`;
      opening = ',\n';
    }
    if (opening === ',\n') yield ';\n';
  }
  yield `-- Dump completed on ${new Date(time).toISOString().replace('T', ' ').slice(0, -1)}\n`;
}

function columnLine({ name, type, nullable, autoIncrement, default: value }: Column): string {
  const marks = [
    !nullable && 'NOT NULL',
    value !== undefined && `DEFAULT ${literalOf(value)}`,
    autoIncrement && 'AUTO_INCREMENT',
  ];
  return [quotedName(name), type, ...marks].filter(Boolean).join(' ');
}

function keyLine({ kind, name, columns }: Key): string {
  return `${KEY_WORDS[kind]}${kind === 'primary' ? '' : ` ${quotedName(name)}`} (${columns.map(quotedName).join(',')})`;
}
