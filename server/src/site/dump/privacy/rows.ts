import type { Column } from '../../database';
import type { CoreTable } from '../core-tables';
import type { Field } from '../left-out';
import type { RawCell } from '../sql/scanner';
import { secrecyOf } from './names';
import type { Scrubber } from './scrubber';

const NOT_TEXT = /int$|^(?:integer|decimal|numeric|float|double|bit|date|datetime|time|timestamp|year|enum|set)$/;
const MEMBER_COLUMN = /^(?:user_email|comment_author_email)$/;
const PUBLIC_TYPE = /^(?:page|post|wp_block|wp_template|wp_template_part|wp_navigation|nav_menu_item)$/;

/** The rows whose text is there for any visitor to read, such as the contact page. */
export const IS_PUBLIC: Partial<Record<CoreTable, (field: Field) => boolean>> = {
  posts: (field) =>
    field('post_status') === 'publish' && field('post_password') === '' && PUBLIC_TYPE.test(field('post_type')),
  postmeta: (field) => field('meta_key') === '_menu_item_url',
  options: (field) => /^(?:widget_(?:text|custom_html|block)$|theme_mods_)/.test(field('option_name')),
};

export function holdsText({ type }: Column): boolean {
  return !NOT_TEXT.test(type);
}

/** Gives what takes the private data out of a table's rows, in place. */
export function rowScrubber(
  columns: readonly Column[],
  scrubber: Scrubber,
): (cells: RawCell[], isPublic: boolean) => void {
  // Options, meta and many a plugin's settings are rows of a name and a value.
  const nameAt = columns.findIndex(({ name }) => /(?:^|_)(?:key|name)$/i.test(name));
  const texts = columns.flatMap((column, at) => {
    const { name } = column;
    const isValue = nameAt >= 0 && /(?:^|_)val(?:ue)?$/i.test(name);
    const secrecy = name === 'meta_key' ? 'plain' : secrecyOf(name);
    return holdsText(column) ? { at, isValue, secrecy, isMember: MEMBER_COLUMN.test(name), name } : [];
  });
  return (cells, isPublic) => {
    const rowName = cells[nameAt] ?? '';
    for (const { at, isValue, secrecy, isMember, name } of texts) {
      const cell = cells[at];
      if (!cell) continue;
      if (isMember) cells[at] = scrubber.member(cell);
      // Here even a short number is a password.
      else if (name === 'post_password' || name === 'user_pass') cells[at] = 'hidden';
      else cells[at] = scrubber.scrub(cell, isValue ? secrecyOf(rowName) : secrecy, isPublic);
    }
  };
}
