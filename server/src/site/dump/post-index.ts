import { Pacer } from '../../base/pacer';
import { blockNamesIn } from '../block-names';
import { bracketWordsIn } from '../bracket-words';
import type { FoundSite } from './dump-index';
import { type ByteStore, type Extent, rowsIn, type RowWriter, type StoredRow } from './row-store';
import { namedRows } from './stored-rows';

const COPIED_COLUMNS = [
  'ID',
  'post_type',
  'post_status',
  'post_title',
  'post_name',
  'post_parent',
  'menu_order',
  'post_date',
  'post_author',
  'post_password',
] as const;
const FIELDS = [...COPIED_COLUMNS, 'offset', 'bracketWords', 'blockNames', 'termIds', 'metaOffsets'] as const;
const POSITIONS = Object.fromEntries(FIELDS.map((field, at) => [field, at]));

/** A field of an entry in the index. `offset` and `metaOffsets` lead to the post's rows; lists have spaces between. */
export function indexField(entry: StoredRow, field: (typeof FIELDS)[number]): string {
  return entry.text(POSITIONS[field]!);
}

/** Stores a short entry for each post, so that a warm start reads no content, and no meta has to be held in memory. */
export async function indexPosts(
  tables: FoundSite['tables'],
  store: ByteStore,
  writer: RowWriter,
): Promise<readonly Extent[]> {
  const pacer = new Pacer();
  const places = new Map<number, number>();
  for (const { number } of namedRows(store, tables.posts)) {
    if (!places.has(number('ID'))) places.set(number('ID'), places.size);
    if (pacer.due) await pacer.rest();
  }

  /** For each post, a number from each row of a table that belongs to it. Two flat arrays, as there may be millions. */
  async function listsFrom(name: string, owner: string, value?: string): Promise<(place: number) => string> {
    const { definition, extents = [] } = tables[name] ?? {};
    const [ownerAt, valueAt] = [owner, value].map((wanted) => definition?.columns.findIndex((c) => c.name === wanted));
    const visit = async (take: (place: number, row: StoredRow) => void): Promise<void> => {
      let count = 0;
      for (const row of rowsIn(store, extents)) {
        const place = places.get(Number(row.text(ownerAt!)));
        if (place !== undefined) take(place, row);
        if (++count % 1024 === 0 && pacer.due) await pacer.rest();
      }
    };
    const ends = new Uint32Array(places.size + 1);
    await visit((place) => ends[place + 1]!++);
    for (let place = 1; place < ends.length; place++) ends[place]! += ends[place - 1]!;
    const values = new Float64Array(ends.at(-1)!);
    await visit((place, row) => (values[ends[place]!++] = value ? Number(row.text(valueAt!)) : row.offset));
    return (place) => values.subarray(ends[place - 1] ?? 0, ends[place]).join(' ');
  }

  const metaOffsets = await listsFrom('postmeta', 'post_id');
  const termIds = await listsFrom('term_relationships', 'object_id', 'term_taxonomy_id');
  const raw = (text: string): string => Buffer.from(text).toString('latin1');
  const copied = COPIED_COLUMNS.map((name) => tables.posts?.definition.columns.findIndex((c) => c.name === name) ?? -1);
  const extents: Extent[] = [];
  for (const { row, text, number } of namedRows(store, tables.posts)) {
    const place = places.get(number('ID'))!;
    const content = text('post_content');
    const words = [bracketWordsIn(content), blockNamesIn(content)].map((list) => raw(list.join(' ')));
    const own = copied.map((column) => row.text(column, 'latin1'));
    writer.write(extents, [...own, String(row.offset), ...words, termIds(place), metaOffsets(place)]);
    if (pacer.due) await pacer.rest();
  }
  writer.flush();
  return extents;
}
