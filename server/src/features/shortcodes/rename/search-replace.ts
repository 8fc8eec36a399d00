import type { Place } from '../../../project/shortcodes/places';
import { quoteRegex } from '../../../routers/fast-table';

const COLUMNS: { readonly [Kind in Place['kind']]?: readonly [table: string, column: string] } = {
  content: ['posts', 'post_content'],
  excerpt: ['posts', 'post_excerpt'],
  title: ['posts', 'post_title'],
  meta: ['postmeta', 'meta_value'],
  term: ['term_taxonomy', 'description'],
  widget: ['options', 'option_value'],
  option: ['options', 'option_value'],
};

/** The WP-CLI line, for a POSIX shell, that renames a tag in these kinds of place. WP-CLI keeps serialized data valid. */
export function searchReplaceLine(tag: string, newTag: string, prefix: string, kinds: Iterable<Place['kind']>): string {
  const columns = [...kinds].flatMap((kind) => (COLUMNS[kind] ? [COLUMNS[kind]] : []));
  // JSON puts backslashes before a closer's slash, and may have an escape after the tag.
  const search = String.raw`\[(\\*/)?${quoteRegex(tag)}(?=[\s\]/\\])`;
  const words = [
    search,
    `[\${1}${newTag}`,
    ...new Set(columns.map(([table]) => prefix + table)),
    '--regex',
    `--include-columns=${[...new Set(columns.map(([, column]) => column))].join(',')}`,
  ];
  return `wp search-replace ${words.map(shellWord).join(' ')}`;
}

function shellWord(word: string): string {
  return /^[\w=,-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
