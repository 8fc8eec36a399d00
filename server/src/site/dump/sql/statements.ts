import { NEEDS_MORE, type RawCell, SqlScanner, Unreadable } from './scanner';

export const MAX_ROW_BYTES = 32 * 1024 * 1024;

export interface TableName {
  /** Empty when the dump names none. */
  readonly database: string;
  readonly name: string;
}

/** Takes the rows of one `INSERT`. Lines count from 0. May throw `Unreadable`. */
export type RowSink = (cells: RawCell[], line: number) => void;

export interface StatementListener {
  /** A comment, a `SET`, or a line that is not SQL, between statements. */
  remark(text: string): void;
  /** `body` is what follows the name. */
  define(verb: 'CREATE' | 'ALTER' | 'DROP', table: TableName, body: string): void;
  insert(table: TableName, columns: readonly string[] | undefined): RowSink;
  /** Something was left out. `reason` completes "…, as". */
  damage(reason: string, line: number): void;
}

const SPACE = /(?:[\s;]|\xef\xbb\xbf)*/y;
const INSERT = /(?:INSERT|REPLACE)(?:\s+(?:LOW_PRIORITY|HIGH_PRIORITY|DELAYED|IGNORE|INTO)\b)+/iy;
const DEFINITION = /(CREATE|ALTER|DROP)\s+(?:OR\s+REPLACE\s+)?TABLE\b(?:\s+IF(?:\s+NOT)?\s+EXISTS\b)?/iy;
const USE = /USE\b/iy;
const OTHER = /(?:SET|CREATE|ALTER|DROP|LOCK|UNLOCK|START|BEGIN|COMMIT|UPDATE|DELETE|TRUNCATE|SELECT|GRANT)\b/iy;
const DELIMITER = /DELIMITER[ \t]+(\S+)/iy;
const VALUES = /VALUES?\b/iy;
/** Where reading can go on after damage: tools start each statement, and most each row, on a line of its own. */
const FRESH_START = /\n(?:INSERT |REPLACE |CREATE TABLE |DROP TABLE |UNLOCK TABLES|-- |\((?=\d+,))/g;
/** No statement's opening words are longer. */
const LOOKAHEAD = 80;

/** Reads a dump's statements from a stream, and holds no more of it than one row. */
export class StatementReader {
  private scanner = new SqlScanner(Buffer.alloc(0));
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private ended = false;
  private line = 0;
  /** The first line break that `line` does not count, or -1. */
  private nextBreak = -1;
  private database = '';
  private sink?: RowSink;
  /** The bodies of triggers and routines have statements too, which are not run. */
  private inRoutine = false;
  private recovering = false;

  constructor(private readonly listener: StatementListener) {}

  write(chunk: Buffer): void {
    this.waiting.push(chunk);
    this.waitingBytes += chunk.length;
    // A long row is tried again only when there is twice as much of it, which keeps the time linear.
    const unread = this.scanner.text.length - this.scanner.at;
    if (this.waitingBytes >= Math.min(unread, MAX_ROW_BYTES - unread)) this.run();
  }

  /** Gives the last line that was read, and whether the dump stops in the middle of a statement there. */
  end(): { line: number; cutOff: boolean } {
    this.ended = true;
    this.waiting.push(Buffer.from('\n\n'));
    this.run();
    const rest = this.scanner.text.slice(this.scanner.at);
    // A versioned comment, with which a dump without other comments ends, leaves its semicolon.
    const unread = rest.search(/[^\s;]/);
    const cutOff = !this.recovering && (this.sink !== undefined || unread >= 0);
    return { line: this.lineAt(this.scanner.at + Math.max(0, unread)), cutOff };
  }

  private run(): void {
    const { bytes, at } = this.scanner;
    this.lineAt(at);
    const scanner = (this.scanner = new SqlScanner(Buffer.concat([bytes.subarray(at), ...this.waiting])));
    [this.waiting, this.waitingBytes, this.nextBreak] = [[], 0, scanner.text.indexOf('\n')];
    for (;;) {
      const start = scanner.at;
      try {
        if (!this.recovering) this.step();
        else if (!this.recover()) return;
      } catch (error) {
        if (error !== NEEDS_MORE && !(error instanceof Unreadable)) throw error;
        scanner.at = start;
        if (error === NEEDS_MORE && scanner.text.length - start < MAX_ROW_BYTES) return;
        scanner.at += Math.max(0, scanner.text.slice(start, start + LOOKAHEAD).search(/\S/));
        const reason = error instanceof Unreadable ? error.message : `a row is over ${MAX_ROW_BYTES / 2 ** 20} MB`;
        this.listener.damage(reason, this.lineAt(scanner.at));
        this.recovering = true;
      }
    }
  }

  private step(): void {
    if (this.sink) return this.row(this.sink);
    const { scanner, listener } = this;
    scanner.match(SPACE);
    if (!this.ended && scanner.text.length - scanner.at < LOOKAHEAD) throw NEEDS_MORE;
    const delimiter = scanner.match(DELIMITER)?.[1];
    if (delimiter) this.inRoutine = delimiter !== ';';
    else if (this.inRoutine) scanner.through('\n');
    else if (scanner.match(INSERT)) this.insert();
    else if (scanner.match(USE)) this.database = scanner.name();
    else if (scanner.text.startsWith('/*', scanner.at)) listener.remark(scanner.through('*/'));
    else if (!this.definition()) {
      const keyword = scanner.match(OTHER)?.[0];
      listener.remark(keyword ? keyword + scanner.restOfStatement() : scanner.through('\n'));
    }
  }

  private definition(): boolean {
    const verb = this.scanner.match(DEFINITION)?.[1]?.toUpperCase() as 'CREATE' | 'ALTER' | 'DROP' | undefined;
    if (verb) this.listener.define(verb, this.tableName(), this.scanner.restOfStatement());
    return verb !== undefined;
  }

  private insert(): void {
    const { scanner } = this;
    const table = this.tableName();
    let columns: string[] | undefined;
    if (scanner.accept('(')) {
      for (columns = []; !scanner.accept(')'); scanner.accept(',')) columns.push(scanner.name());
    }
    scanner.peek();
    if (scanner.match(VALUES)) this.sink = this.listener.insert(table, columns);
    else scanner.restOfStatement();
  }

  private row(sink: RowSink): void {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.at;
    const cells = scanner.row();
    const goesOn = scanner.accept(',');
    // `ON DUPLICATE KEY UPDATE` may follow the last row.
    if (!goesOn && !scanner.accept(';') && !/^ON\s/i.test(scanner.restOfStatement()))
      throw new Unreadable('a row has no comma or semicolon after it');
    sink(cells, this.lineAt(start));
    if (!goesOn) this.sink = undefined;
  }

  /** False when there is no place to go on from yet. */
  private recover(): boolean {
    const { scanner } = this;
    FRESH_START.lastIndex = scanner.at;
    const found = FRESH_START.exec(scanner.text);
    scanner.at = found ? found.index + 1 : Math.max(scanner.at, scanner.text.length - LOOKAHEAD);
    if (!found) return false;
    if (found[0] !== '\n(') this.sink = undefined;
    this.recovering = false;
    return true;
  }

  private tableName(): TableName {
    const { database = this.database, name } = this.scanner.tableName();
    return { database, name };
  }

  /** Offsets are asked for in rising order. */
  private lineAt(offset: number): number {
    while (this.nextBreak >= 0 && this.nextBreak < offset) {
      this.line++;
      this.nextBreak = this.scanner.text.indexOf('\n', this.nextBreak + 1);
    }
    return this.line;
  }
}
