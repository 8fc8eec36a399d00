import { type CoreTable, coreTableOf, impliedDefinition } from './core-tables';
import { asUtf8 } from './encoding';
import { type Field, IS_LEFT_OUT, isLogTable, isServerDatabase } from './left-out';
import { mayHoldAddress } from './privacy/addresses';
import { holdsText, IS_PUBLIC, rowScrubber } from './privacy/rows';
import { Scrubber } from './privacy/scrubber';
import type { Extent, RowWriter } from './row-store';
import { altered, type Definition, readDefinition } from './sql/definitions';
import { type RawCell, Unreadable } from './sql/scanner';
import type { RowSink, TableName } from './sql/statements';

export interface StoredTable extends TableName {
  definition: Definition;
  readonly core?: CoreTable;
  readonly extents: Extent[];
  rowCount: number;
}

/** The file that rows are coming from. */
export interface Origin {
  readonly file: number;
  readonly redirected: boolean;
  /** From `SET NAMES`. */
  connection?: string;
}

/** Public text with an address waits in memory until the members are known. Past this, it keeps no address. */
const MAX_WAITING_BYTES = 16 * 1024 * 1024;

/** Takes a dump's tables, and stores the rows that matter, in UTF-8 and without private data. */
export class TableCollector {
  private readonly byName = new Map<string, StoredTable>();
  private readonly scrubber = new Scrubber();
  private readonly waiting: (() => void)[] = [];
  private waitingBytes = 0;
  /** Most tools repeat the start of an `INSERT` for every few rows. */
  private lastInsert?: { readonly key: string; readonly sink: RowSink };

  constructor(private readonly writer: RowWriter) {}

  get tables(): StoredTable[] {
    return [...this.byName.values()];
  }

  define(verb: 'CREATE' | 'ALTER' | 'DROP', name: TableName, body: string): void {
    this.lastInsert = undefined;
    const table = this.byName.get(keyOf(name));
    if (verb === 'DROP') this.byName.delete(keyOf(name));
    else if (verb === 'CREATE' && !table) this.add(name, readDefinition(body));
    else if (verb === 'ALTER' && table) table.definition = altered(table.definition, body);
  }

  insert(name: TableName, listed: readonly string[] | undefined, origin: Origin): RowSink {
    const key = JSON.stringify([name, listed, origin]);
    if (this.lastInsert?.key !== key) {
      const table = this.byName.get(keyOf(name)) ?? this.add(name, impliedDefinition(name.name, listed));
      // Without the names of its columns, there is no telling what is private in a table.
      const isKept = table && (table.core || !isLogTable(table.name));
      this.lastInsert = { key, sink: isKept ? this.sinkFor(table, listed, origin) : () => undefined };
    }
    return this.lastInsert.sink;
  }

  finish(): void {
    for (const store of this.waiting.splice(0)) store();
    this.writer.flush();
  }

  private add(name: TableName, definition: Definition | undefined): StoredTable | undefined {
    if (!definition || isServerDatabase(name.database)) return undefined;
    const table = { ...name, definition, core: coreTableOf(name.name, definition.columns), extents: [], rowCount: 0 };
    this.byName.set(keyOf(name), table);
    return table;
  }

  private sinkFor(table: StoredTable, listed: readonly string[] | undefined, origin: Origin): RowSink {
    const { columns, charset } = table.definition;
    const positions = new Map(columns.map(({ name }, at) => [name, at]));
    const arrange = arrangerFor(table, listed);
    const encodings = { connection: origin.connection, table: charset, redirected: origin.redirected };
    const texts = columns.flatMap((column, at) => (holdsText(column) && !/blob|binary/.test(column.type) ? at : []));
    const scrub = rowScrubber(columns, this.scrubber);
    const isLeftOut = table.core && IS_LEFT_OUT[table.core];
    const isPublic = table.core && IS_PUBLIC[table.core];
    const store = (cells: RawCell[], line: number, keepsAddresses: boolean): void => {
      scrub(cells, keepsAddresses);
      this.writer.write(table.extents, cells, line, origin.file);
      table.rowCount++;
    };
    return (given, line) => {
      const cells = arrange(given);
      const field: Field = (column) => cells[positions.get(column)!] ?? '';
      if (isLeftOut?.(field)) return;
      for (const at of texts) cells[at] &&= asUtf8(cells[at], encodings);
      if (isPublic?.(field) && this.hasToWait(cells)) this.waiting.push(() => store(cells, line, true));
      else store(cells, line, false);
    };
  }

  private hasToWait(cells: RawCell[]): boolean {
    if (this.waitingBytes > MAX_WAITING_BYTES || !cells.some((cell) => cell && mayHoldAddress(cell))) return false;
    for (const [at, cell] of cells.entries()) {
      // A number is a slice of the text around it, all of which it would keep in memory.
      cells[at] = cell && Buffer.from(cell, 'latin1').toString('latin1');
      this.waitingBytes += 32 + (cell?.length ?? 0);
    }
    return true;
  }
}

/** Gives what puts the values of an `INSERT` into the order of the table's columns. */
function arrangerFor({ name, definition }: StoredTable, listed?: readonly string[]): (given: RawCell[]) => RawCell[] {
  const { columns } = definition;
  const expected = listed?.length ?? columns.length;
  const sources = columns.map((column) => listed?.findIndex((own) => own.toLowerCase() === column.name.toLowerCase()));
  const isInOrder = expected === columns.length && sources.every((source, at) => (source ?? at) === at);
  const defaults = columns.map((column) => column.default && Buffer.from(column.default).toString('latin1'));
  return (given) => {
    if (given.length !== expected) {
      throw new Unreadable(`a row of ${name} has ${given.length} values for ${expected} columns`);
    }
    return isInOrder ? given : sources.map((source, at) => (source! < 0 ? (defaults[at] ?? null) : given[source!]!));
  };
}

function keyOf({ database, name }: TableName): string {
  return `${database}\n${name}`;
}
