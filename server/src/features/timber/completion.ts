import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { calledName } from '../../project/menus/called-name';
import { PAGE_ARGUMENTS, selectPages } from '../../project/timber/pages-menu';
import { displayTitle } from '../../site/titles';
import type { Cursor } from '../feature';
import { itemsOf } from '../menus/completion';

/** The keys of the array given to `Timber::get_pages_menu()`, and page ids for those that take one. */
export function completePagesMenu({ project, file, position }: Cursor): CompletionItem[] {
  const php = project.code.mentions(file.uri, 'get_pages_menu') ? project.code.file(file.uri) : undefined;
  const [call, , , item, string] = php?.pathAt(php.offsetAt(position)).slice(-5) ?? [];
  if (!php || calledName(call) !== 'timber::get_pages_menu' || item?.kind !== 'item' || string?.kind !== 'string')
    return [];
  const { range } = php.locationOf(string.content);
  if (string === (item.key ?? item.value)) {
    return itemsOf(
      [...PAGE_ARGUMENTS].map(([name, { summary }]) => [name, summary, CompletionItemKind.Property]),
      range,
    );
  }
  const takesIds =
    item.key?.kind === 'string' && PAGE_ARGUMENTS.get(item.key.value)?.takesIds && project.site.kind !== 'sample';
  const lastId = {
    start: php.lines.positionAt(string.content.end - (/\d*$/.exec(string.value)?.[0].length ?? 0)),
    end: range.end,
  };
  return takesIds
    ? itemsOf(
        selectPages(project.site, new Map()).map((page) => [
          String(page.id),
          displayTitle(page),
          CompletionItemKind.Reference,
        ]),
        lastId,
      )
    : [];
}
