import { isDeepStrictEqual } from 'node:util';
import type { Content, Table } from '../blueprint';
import type { DiskState } from './disk';
import { MEGABYTE } from './guards';
import { INSTALL_URL, check } from './install';
import type { Server } from './server';

/** PHP holds a batch in memory several times over. */
const BATCH_SIZE = 16 * MEGABYTE;

type Tables = Content['tables'];

export function loadContent(
  server: Server,
  installed: DiskState,
  { tables, options }: Content,
  seconds: number,
): DiskState {
  return writeRows(server, installed, tables, seconds, { empty: Object.keys(tables), options });
}

/** Adds rows, or replaces those with the same key. */
export function writeRows(
  server: Server,
  from: DiskState,
  tables: Tables,
  seconds: number,
  first: object = {},
): DiskState {
  let disk = from;
  for (const [index, batch] of batchesOf(tables).entries()) {
    const input = { tables: batch, ...(index === 0 && first) };
    const report = server.launch({ script: 'content.php', disk, visit: { url: INSTALL_URL }, seconds, input });
    check(report, "The site's content could not be loaded");
    disk = server.files.disk.snapshot();
  }
  return disk;
}

/** The posts that were edited, if nothing else differs: then plugins need not be activated again. */
export function editedPosts(before: Content, after: Content): Tables | undefined {
  const outline = ({ tables: { posts, ...tables }, ...rest }: Content) => [posts?.rows.map(([id]) => id), tables, rest];
  const { posts } = after.tables;
  if (!posts || !isDeepStrictEqual(outline(before), outline(after))) return undefined;
  const rows = posts.rows.filter((row, index) => !isDeepStrictEqual(row, before.tables.posts?.rows[index]));
  return { posts: { columns: posts.columns, rows } };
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
