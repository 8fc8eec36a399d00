import { attempt } from '../../../base/attempt';
import type { Column, Key } from '../../database';
import { SqlScanner } from './scanner';

export interface Definition {
  readonly columns: readonly Column[];
  readonly keys: readonly Key[];
  /** The table's default character set. */
  readonly charset?: string;
}

const TOKEN = /'(?:[^'\\]|\\[^]|'')*'|"[^"]*"|`(?:[^`]|``)*`|\/\*[^]*?\*\/|(?:--\s|#).*|[(),]|[^\s(),'"`]+/g;
const KEY_KINDS: Readonly<Record<string, Key['kind'] | 'other'>> = {
  PRIMARY: 'primary',
  UNIQUE: 'unique',
  KEY: 'index',
  INDEX: 'index',
  FULLTEXT: 'fulltext',
  SPATIAL: 'other',
  FOREIGN: 'other',
  CHECK: 'other',
  PERIOD: 'other',
};

/** A word or a quoted text, or the comma-separated clauses of a pair of brackets. */
type Token = string | Clause[];
type Clause = Token[];

/** `body` follows the name in `CREATE TABLE`. Undefined for one that copies another table. */
export function readDefinition(body: string): Definition | undefined {
  const [clauses] = clausesOf(body)[0]!;
  if (!Array.isArray(clauses)) return undefined;
  const charset = /\)[^)]*\bCHAR(?:SET|ACTER SET)\s*=?\s*(\w+)[^)]*$/i.exec(body.slice(-500))?.[1]?.toLowerCase();
  return clauses.reduce(withClause, { columns: [], keys: [], charset });
}

/** phpMyAdmin gives keys and `AUTO_INCREMENT` after the rows, in `ALTER TABLE`. `body` follows the name there. */
export function altered(definition: Definition, body: string): Definition {
  return clausesOf(body).reduce((before, [verb, ...clause]) => {
    if (wordOf(verb) !== 'ADD' && wordOf(verb) !== 'MODIFY') return before;
    const after = withClause(before, clause);
    // The rows are stored already, so their shape stays.
    return after.columns.length === before.columns.length ? after : before;
  }, definition);
}

function clausesOf(text: string): Clause[] {
  const open: Clause[][] = [[[]]];
  for (const [token] of text.matchAll(TOKEN)) {
    const clauses = open.at(-1)!;
    if (token === '(') {
      open.push([[]]);
      clauses.at(-1)!.push(open.at(-1)!);
    } else if (token === ')') open.length = Math.max(1, open.length - 1);
    else if (token === ',') clauses.push([]);
    else if (!/^(?:\/\*|--\s|#)/.test(token)) clauses.at(-1)!.push(token);
  }
  return open[0]!;
}

function withClause(definition: Definition, whole: Clause): Definition {
  const clause = wordOf(whole[0]) === 'CONSTRAINT' ? whole.slice(2) : whole;
  const kind = KEY_KINDS[wordOf(clause[0])];
  if (kind === 'other' || clause.length < 2) return definition;
  if (kind) return { ...definition, keys: [...definition.keys, keyOf(kind, clause)] };
  const column = columnOf(clause);
  const at = definition.columns.findIndex(({ name }) => name === column.name);
  const isPrimary = clause.some((token) => wordOf(token) === 'PRIMARY');
  return {
    ...definition,
    columns: at < 0 ? [...definition.columns, column] : definition.columns.with(at, column),
    keys: [...definition.keys, ...(isPrimary ? [keyOf('primary', [[[column.name]]])] : [])],
  };
}

function keyOf(kind: Key['kind'], clause: Clause): Key {
  const at = clause.findIndex((token) => Array.isArray(token));
  const columns = ((clause[at] ?? []) as Clause[]).map(([name]) => nameOf(name));
  const named = clause.slice(1, at).find((token) => !/^(?:KEY|INDEX|USING|BTREE|HASH)$/.test(wordOf(token)));
  return { kind, name: kind === 'primary' ? 'PRIMARY' : nameOf(named ?? columns[0]), columns };
}

function columnOf([name, type, ...rest]: Clause): Column {
  const words = rest.map(wordOf);
  const written = words.includes('DEFAULT') ? rest[words.indexOf('DEFAULT') + 1] : undefined;
  const constant = typeof written === 'string' ? constantOf(written) : undefined;
  return {
    name: nameOf(name),
    type: wordOf(type).toLowerCase(),
    nullable: !words.some((word, at) => word === 'NOT' && words[at + 1] === 'NULL'),
    ...(constant !== undefined && { default: constant }),
    autoIncrement: words.includes('AUTO_INCREMENT'),
  };
}

function constantOf(written: string): string | null | undefined {
  const value = attempt(() => new SqlScanner(Buffer.from(`${written},`, 'latin1')).value());
  return value && Buffer.from(value, 'latin1').toString();
}

function wordOf(token: Token | undefined): string {
  return typeof token === 'string' ? token.toUpperCase() : '';
}

function nameOf(token: Token | undefined): string {
  const name = typeof token === 'string' ? token.replace(/^[`"]|[`"]$/g, '').replaceAll('``', '`') : '';
  return Buffer.from(name, 'latin1').toString();
}
