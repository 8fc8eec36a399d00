import type { DumpIndex, DumpProblem, NoSite } from './dump-index';
import { findSite, identityIn } from './find-site';
import { indexPosts } from './post-index';
import { type ByteStore, RowWriter } from './row-store';
import { StatementReader } from './sql/statements';
import { type Origin, type StoredTable, TableCollector } from './tables';

const MAX_PROBLEMS = 50;
const DATE_REMARK =
  /^(?:--|#|\/\*)\s*(?:Dump completed on|Generation Time|Generated|Date|Backup date|Created on)\s*:?\s*(.{8,60})/i;
const NAMES_REMARK = /^(?:\/\*!\d*\s*)?SET\s+NAMES\s+['"]?(\w+)/i;
/** A dump that opens like this ends with "Dump completed". */
const MYSQLDUMP_OPENING = /^-- (?:MySQL|MariaDB) dump \d/;

/** One file of a dump, or one entry of a zip. */
export interface DumpPart {
  write(chunk: Buffer): void;
  /** `cause` is why the stream ended early, if it did. */
  end(cause?: string): void;
}

/** Whether the start of a file is SQL that makes or fills a table, or a dump's opening. */
export function looksLikeSql(head: string): boolean {
  return /^\W*(?:CREATE TABLE|INSERT |REPLACE |DROP TABLE|-- (?:MySQL|MariaDB) dump)/im.test(head);
}

/** Reads the files of one dump into a store. */
export class DumpReader {
  private readonly writer: RowWriter;
  private readonly collector: TableCollector;
  private readonly problems: DumpProblem[] = [];
  private time?: number;

  constructor(private readonly store: ByteStore) {
    this.writer = new RowWriter(store);
    this.collector = new TableCollector(this.writer);
  }

  /** Those seen so far. */
  get tables(): readonly StoredTable[] {
    return this.collector.tables;
  }

  /** The bytes are UTF-8 or a code page. `redirected` says that the file itself is UTF-16. */
  open(file: number, redirected: boolean): DumpPart {
    const origin: Origin = { file, redirected };
    let awaitsLastLine = false;
    let lastTable = '';
    const statements = new StatementReader({
      remark: (text) => {
        origin.connection = NAMES_REMARK.exec(text)?.[1]?.toLowerCase() ?? origin.connection;
        awaitsLastLine = (awaitsLastLine || MYSQLDUMP_OPENING.test(text)) && !text.startsWith('-- Dump completed');
        this.time = timeIn(text) ?? this.time;
      },
      define: (verb, table, body) => this.collector.define(verb, table, body),
      insert: (table, columns) => {
        lastTable = table.name;
        return this.collector.insert(table, columns, origin);
      },
      damage: (reason, line) => {
        const message = `The dump cannot be read here, as ${reason}. Reading goes on at the next line that starts a row or a statement.`;
        if (this.problems.length < MAX_PROBLEMS) this.problems.push({ message, file, line });
      },
    });
    return {
      write: (chunk) => statements.write(chunk),
      end: (cause) => {
        const { line, cutOff } = statements.end();
        if (!cutOff && !awaitsLastLine && !cause) return;
        const place = `at line ${line + 1}${lastTable && `, ${cutOff ? 'in or after' : 'after'} the rows of ${lastTable}`}`;
        const message = `The dump is cut off ${place}${cause ? `: ${cause}` : ''}. What is whole was read. Make it again for the rest.`;
        this.problems.push({ message, file, line });
      },
    };
  }

  /** Which site this is, or why it is none, by what has been read so far. It ends the reading. */
  glance(): { title: string; home: string; time?: number; refusal?: NoSite } {
    this.collector.finish();
    const found = findSite(this.tables, this.store, { isDamaged: this.problems.length > 0 });
    const options = 'reason' in found ? this.tables.find(({ core }) => core === 'options') : found.tables.options;
    return { ...identityIn(options, this.store), time: this.time, refusal: 'reason' in found ? found : undefined };
  }

  /** `prefix` is the workspace's `$table_prefix`, which decides among several sites. */
  async finish(prefix?: string): Promise<DumpIndex> {
    this.collector.finish();
    const { problems, time } = this;
    const found = findSite(this.tables, this.store, { prefix, isDamaged: problems.length > 0 });
    if ('reason' in found) return { problems, refusal: found };
    return { problems, time, site: { ...found, posts: await indexPosts(found.tables, this.store, this.writer) } };
  }
}

/** Tools write the server's time and seldom its zone, so it is taken as UTC. */
function timeIn(remark: string): number | undefined {
  const written = DATE_REMARK.exec(remark)?.[1]?.replace(/ at |\.(?= )/g, ' ');
  if (!written || !/\b\d{4}\b/.test(written)) return undefined;
  return Date.parse(`${written.trim().replace(/\s+/g, ' ')} UTC`) || Date.parse(written) || undefined;
}
