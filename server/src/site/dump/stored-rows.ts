import { type ByteStore, rowsIn, type StoredRow } from './row-store';
import type { StoredTable } from './tables';

export interface NamedRow {
  readonly row: StoredRow;
  /** Empty for NULL, and for a column that the table lacks. */
  text(column: string): string;
  number(column: string): number;
}

/** Gives what lets a table's rows be read by the names of its columns. */
export function namerOf(table: StoredTable | undefined): (row: StoredRow) => NamedRow {
  const positions = new Map(table?.definition.columns.map(({ name }, at) => [name, at]));
  return (row) => ({
    row,
    text: (column) => row.text(positions.get(column) ?? -1),
    number: (column) => Number(row.text(positions.get(column) ?? -1)) || 0,
  });
}

export function* namedRows(store: ByteStore, table: StoredTable | undefined): Iterable<NamedRow> {
  const named = namerOf(table);
  for (const row of rowsIn(store, table?.extents ?? [])) yield named(row);
}

/** The index of the file that a row came from. */
export function fileOf({ extents }: StoredTable, { offset }: StoredRow): number {
  return extents.find(([start, end]) => start <= offset && offset < end)?.[2] ?? 0;
}
