import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { Replacement } from '../../../edits';
import type { Project, SourceFile } from '../../../project/project';

/** Adds a new plugin to the list of active ones in `signpost.json`. Without such a list there is nothing to add. */
export function activationEdits({ files }: Project, slug: string): Replacement[] {
  // `plugins` has the last word, so it comes first.
  const lists = [
    { path: ['plugins'], name: slug },
    { path: ['options', 'active_plugins'], name: `${slug}/${slug}.php` },
  ];
  for (const { path, name } of lists) {
    for (const file of files.ofKind('config')) {
      const tree = parseTree(file.text, [], { allowTrailingComma: true });
      const list = tree && findNodeAtLocation(tree, path);
      if (list?.type === 'array') return appending(file, list, name);
    }
  }
  return [];
}

function appending({ uri, text, lines }: SourceFile, { offset, children = [] }: Node, name: string): Replacement[] {
  if (children.some(({ value }) => value === name)) return [];
  const last = children.at(-1);
  const end = last ? last.offset + last.length : offset + 1;
  const separator = last ? `,${/\n[ \t]*$/.exec(text.slice(offset, last.offset))?.[0] ?? ' '}` : '';
  return [{ location: { uri, range: lines.rangeOf(end, end) }, newText: separator + JSON.stringify(name) }];
}
