import { isDeepStrictEqual } from 'node:util';
import type { Batch, Cell, Content, Dump, Table } from '../blueprint';
import { type DiskState, EMPTY_DISK } from './disk';
import { MEGABYTE } from './guards';
import { INSTALL_URL, check } from './install';
import type { Server } from './server';

/** PHP holds a batch in memory several times over. */
const BATCH_SIZE = 4 * MEGABYTE;

type Tables = Content['tables'];

/** A disk with a database, and what that lacks of its site. */
export interface Filled {
  readonly disk: DiskState;
  readonly warnings: readonly string[];
}

/** Writes into the site's database. */
export class Loader {
  constructor(
    private readonly server: Server,
    private readonly seconds: number,
  ) {}

  /** The content's rows take the place of an installed site's. A dump, which has none here, gets only the options. */
  content(from: Filled, { tables, options, warnings, dump }: Content): Filled {
    if (dump && Object.keys(options).length === 0) return from;
    const filled = this.rows(from, tables, { prefix: dump?.prefix, empty: Object.keys(tables), options });
    return { ...filled, warnings: [...warnings, ...filled.warnings] };
  }

  async dump({ prefix }: Dump, batches: AsyncIterable<Batch>): Promise<Filled> {
    let filled: Filled = { disk: EMPTY_DISK, warnings: [] };
    for await (const { definitions, tables, warnings = [] } of batches) {
      filled = definitions
        ? this.run('schema.php', filled, { prefix, definitions })
        : this.run('content.php', filled, { prefix, tables: asJson(tables) });
      filled = { ...filled, warnings: [...filled.warnings, ...warnings] };
    }
    return filled;
  }

  /** Adds rows, or replaces those with the same key. */
  rows(from: Filled, tables: Tables, first: object = {}): Filled {
    return batchesOf(tables).reduce(
      (filled, batch, index) => this.run('content.php', filled, { tables: batch, ...(index === 0 && first) }),
      from,
    );
  }

  private run(script: string, { disk, warnings }: Filled, input: object): Filled {
    const { server, seconds } = this;
    const doing = 'Loading the site’s content';
    const report = server.launch({ script, doing, disk, visit: { url: INSTALL_URL }, seconds, input });
    check(report, "The site's content could not be loaded");
    const refused = ((report.result ?? []) as string[]).map(
      (table) => `The table ${table} does not fit SQLite: previews lack rows of it.`,
    );
    return { disk: server.files.disk.snapshot(), warnings: [...new Set([...warnings, ...refused])] };
  }
}

/** The posts that were edited, if nothing else differs: then plugins need not be activated again. */
export function editedPosts(before: Content, after: Content): Tables | undefined {
  const outline = ({ tables: { posts, ...tables }, ...rest }: Content) => [posts?.rows.map(([id]) => id), tables, rest];
  const { posts } = after.tables;
  if (!posts || !isDeepStrictEqual(outline(before), outline(after))) return undefined;
  const rows = posts.rows.filter((row, index) => !isDeepStrictEqual(row, before.tables.posts?.rows[index]));
  return { posts: { columns: posts.columns, rows } };
}

function asJson(tables: Tables): object {
  const cellOf = (cell: Cell) => (cell instanceof Uint8Array ? { base64: Buffer.from(cell).toString('base64') } : cell);
  return Object.fromEntries(
    Object.entries(tables).map(([name, { columns, rows }]) => [
      name,
      { columns, rows: rows.map((row) => row.map(cellOf)) },
    ]),
  );
}

function batchesOf(tables: Tables): Tables[] {
  const batches: Record<string, Table & { rows: Table['rows'][number][] }>[] = [{}];
  let size = 0;
  for (const [name, { columns, rows }] of Object.entries(tables)) {
    for (const row of rows) {
      if (size > BATCH_SIZE) {
        batches.push({});
        size = 0;
      }
      (batches.at(-1)![name] ??= { columns, rows: [] }).rows.push(row);
      size += row.reduce<number>((sum, value) => sum + String(value).length + 32, 0);
    }
  }
  return batches;
}
