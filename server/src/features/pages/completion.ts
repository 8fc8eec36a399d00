import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { derived } from '../../base/derived';
import { type PageReference, pageReferencesIn } from '../../project/pages/references';
import { type Hierarchy, hierarchyOf } from '../../site/hierarchy';
import { readablePath } from '../../site/slugs';
import { displayTitle } from '../../site/titles';
import { contains } from '../../text/location';
import { type Cursor, MAX_COMPLETIONS } from '../feature';

const candidatesOf = derived((hierarchy: Hierarchy) =>
  hierarchy.posts
    .filter(({ status }) => status !== 'trash')
    .map((post) => {
      const [id, title, path] = [
        String(post.id),
        displayTitle(post),
        readablePath(hierarchy.pathOf(post)).slice(1, -1),
      ];
      return { id, title, path, hasSlug: post.slug !== '', words: `${id} ${title} ${path}`.toLowerCase() };
    }),
);

/** The sample's ids and paths would be wrong on any real site, so it offers none. */
export function completePage(cursor: Cursor): CompletionItem[] {
  const { project, file, position } = cursor;
  const slot = file.kind === 'php' && project.site.kind !== 'sample' ? slotAt(cursor) : undefined;
  if (!slot || !awaitsValue(cursor, slot)) return [];
  const { parameter, spelling, postType = 'page', range } = slot;
  const typed = file.text.slice(file.lines.offsetAt(range.start), file.lines.offsetAt(position)).toLowerCase();
  const byPath = parameter.form === 'path' || (parameter.form === 'either' && spelling === 'text');
  const search = typed.replace(/^\//, '');
  const items: CompletionItem[] = [];
  for (const { id, title, path, hasSlug, words } of candidatesOf(hierarchyOf(project.site, postType))) {
    if (items.length === MAX_COMPLETIONS) break;
    if (!words.includes(search) || (byPath && !hasSlug)) continue;
    items.push({
      label: byPath ? path : id,
      labelDetails: { description: title },
      detail: `${title} · /${path}/ #${id}`,
      kind: CompletionItemKind.File,
      filterText: byPath ? `/${path} ${title}` : `${id} ${title} ${path}`,
      // `!` sorts before the `$` of the variables that other extensions offer here.
      sortText: `!${String(items.length).padStart(3, '0')}`,
      textEdit: { range, newText: byPath ? (spelling === 'text' ? path : `'${path}'`) : id },
    });
  }
  return items;
}

function slotAt({ project, file, position }: Cursor): PageReference | undefined {
  const references = pageReferencesIn(project, file).filter(({ spelling }) => spelling !== 'computed');
  const under = references.find(({ range }) => contains(range, position));
  if (under) return under.range.start.line === under.range.end.line ? under : undefined;
  // A value that is still to be typed has no extent, so the cursor may be anywhere in the white space where it will go.
  const at = file.lines.offsetAt(position);
  const open = references.find(({ text, spelling, range }) => {
    const place = file.lines.offsetAt(range.start);
    return text === '' && spelling === 'code' && !file.text.slice(Math.min(at, place), Math.max(at, place)).trim();
  });
  return open && { ...open, range: { start: position, end: position } };
}

/** The end of a list is a slot only after a comma. */
function awaitsValue({ file }: Cursor, { spelling, range }: PageReference): boolean {
  const start = file.lines.offsetAt(range.start);
  return spelling === 'text' || /[(,[>=:]\s*$/.test(file.text.slice(Math.max(0, start - 200), start));
}
