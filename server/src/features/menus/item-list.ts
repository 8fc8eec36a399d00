import type { Row } from '../../menus/hierarchy';
import { escapeMarkdown } from '../../text/markdown';
import { plural } from '../../text/plural';

const MOST_ROWS = 80;

/** A nested Markdown list, with the current items in bold. */
export function itemList<T extends { readonly label: string }>(
  rows: readonly Row<T>[],
  isCurrent: (item: T) => boolean,
): string {
  const lines = rows.slice(0, MOST_ROWS).map(({ item, depth }) => {
    const label = escapeMarkdown(item.label);
    return `${'  '.repeat(depth)}- ${isCurrent(item) ? `**${label}** *(current)*` : label}`;
  });
  if (rows.length > MOST_ROWS) lines.push(`- *and ${plural(rows.length - MOST_ROWS, 'more item')}*`);
  return lines.join('\n');
}
