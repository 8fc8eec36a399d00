import type { Cell, Table } from '../database';
import type { FoundSite } from './dump-index';
import { type ByteStore, rowsIn } from './row-store';
import type { StoredTable } from './tables';

/** The columns whose values start with the prefix. */
const PREFIXED_COLUMNS: Readonly<Record<string, string>> = { options: 'option_name', usermeta: 'meta_key' };

/** A site's tables, as they would be once the dump had been restored. */
export function tablesOf(site: FoundSite, store: ByteStore, hasPost: (id: number) => boolean): Map<string, Table> {
  const { prefix, placeholder } = site;

  function* rowsOf(name: string, { definition, extents }: StoredTable): Iterable<Cell[]> {
    const positionOf = (wanted?: string): number => definition.columns.findIndex((column) => column.name === wanted);
    // A dump has the meta before the posts, so that of revisions was stored too.
    const owner = positionOf(name === 'postmeta' ? 'post_id' : undefined);
    const prefixed = positionOf(placeholder && PREFIXED_COLUMNS[name]);
    for (const row of rowsIn(store, extents)) {
      if (owner >= 0 && !hasPost(Number(row.text(owner)))) continue;
      const cells = row.cells();
      if (prefixed >= 0) cells[prefixed] = row.text(prefixed).replace(placeholder!, prefix);
      yield cells;
    }
  }

  return new Map(
    Object.entries(site.tables).map(([name, table]) => {
      const { columns, keys } = table.definition;
      return [name, { columns, keys, rows: () => rowsOf(name, table) }];
    }),
  );
}
