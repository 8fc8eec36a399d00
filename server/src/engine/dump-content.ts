import { setImmediate } from 'node:timers/promises';
import { derived } from '../base/derived';
import type { Cell, Database, Table } from '../site/database';
import type { Options, Site } from '../site/site';
import type { Batch, Content } from './blueprint';
import { type Budget, lackingPosts, postsWithin } from './post-budget';
import { definitionOf } from './table-definition';

const MEGABYTE = 2 ** 20;
const POSTS: Budget = { posts: 50_000, characters: 96 * MEGABYTE };
/** For each table that does not hold posts. */
const MOST_OF_TABLE = 32 * MEGABYTE;
const BATCH_SIZE = 4 * MEGABYTE;
const ROWS_PER_TURN = 2000;

/** The column by which a row belongs to a post. */
const POST_COLUMNS: Readonly<Record<string, string>> = {
  posts: 'ID',
  postmeta: 'post_id',
  term_relationships: 'object_id',
};
/** Above those of any real site. These users are added only to a request that needs one. */
const USERS = { administrator: 2_000_000_001, editor: 2_000_000_002 };

/** A site that has its own database. `configured` are the options that win over it. */
export const dumpContentOf = derived((site: Site, database: Database, configured: Options): Content => {
  const { active_plugins: active, stylesheet } = site.options;
  const home = String(site.options.home).replace(/\/+$/, '');
  const { active_plugins: _, ...options } = configured;
  return {
    home,
    users: USERS,
    tables: {},
    warnings: [],
    options: { ...('home' in options && { siteurl: home }), ...options },
    dump: {
      prefix: database.prefix,
      stamp: database.stamp,
      activePlugins: Object.values(active ?? {}).map(String),
      stylesheet: String(stylesheet),
    },
    batches: () => batchesOf(site, database),
  };
});

async function* batchesOf(site: Site, database: Database): AsyncGenerator<Batch> {
  const omitted = await omittedPosts(site, database);
  const definitions = [...database.tables].map(([name, table]) => ({
    name,
    sql: definitionOf(database.prefix + name, table),
    guessed: table.keys.length === 0,
  }));
  const warnings = lackingPosts(omitted.size);
  let tables: Record<string, { columns: string[]; rows: (readonly Cell[])[] }> = {};
  let batchSize = 0;
  yield { definitions, tables: {} };

  for (const [name, table] of database.tables) {
    const columns = table.columns.map((column) => column.name);
    const owner = ownerColumn(name, table);
    let tableSize = 0;
    for await (const row of inTurns(table)) {
      if (owner >= 0 && omitted.has(Number(row[owner]))) continue;
      if (owner < 0 && name !== 'options' && tableSize > MOST_OF_TABLE) {
        warnings.push(`The table ${database.prefix}${name} is too large to load whole: previews lack its last rows.`);
        break;
      }
      (tables[name] ??= { columns, rows: [] }).rows.push(row);
      const size = sizeOf(row);
      tableSize += size;
      if ((batchSize += size) < BATCH_SIZE) continue;
      yield { tables };
      [tables, batchSize] = [{}, 0];
    }
  }
  yield { tables, warnings };
}

async function omittedPosts(site: Site, database: Database): Promise<Set<number>> {
  const sizes = new Map<number, number>();
  for (const [name, table] of database.tables) {
    const owner = ownerColumn(name, table);
    if (owner < 0) continue;
    for await (const row of inTurns(table)) {
      const id = Number(row[owner]);
      sizes.set(id, (sizes.get(id) ?? 0) + sizeOf(row));
    }
  }
  const omitted = new Set(site.posts.map(({ id }) => id));
  for (const { id } of postsWithin(site, POSTS, (post) => sizes.get(post.id) ?? 0)) omitted.delete(id);
  return omitted;
}

function ownerColumn(name: string, { columns }: Table): number {
  return columns.findIndex((column) => column.name === POST_COLUMNS[name]);
}

/** Lets the server answer other requests meanwhile. */
async function* inTurns(table: Table): AsyncGenerator<readonly Cell[]> {
  let count = 0;
  for (const row of table.rows()) {
    if (++count % ROWS_PER_TURN === 0) await setImmediate();
    yield row;
  }
}

function sizeOf(row: readonly Cell[]): number {
  return row.reduce((sum, cell) => sum + (cell?.length ?? 0) + 8, 0);
}
