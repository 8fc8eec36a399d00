import { applyEdits, findNodeAtLocation, modify, type ParseError, parseTree } from 'jsonc-parser';
import { UserError } from '../base/user-error';
import type { Project } from '../project/project';
import type { ConfigEdit } from '../protocol';
import { LineIndex } from '../text/line-index';

/** The root whose `signpost.json` has the key already, else the one that holds the file `near`, else the first. */
export function configuringRoot({ roots, files }: Project, key: string, near?: string): string {
  const hasKey = (root: string) => {
    const tree = parseTree(files.get(configurationOf(root))?.text ?? '');
    return tree !== undefined && findNodeAtLocation(tree, [key]) !== undefined;
  };
  const root = roots.find(hasKey) ?? roots.find((folder) => near?.startsWith(`${folder}/`)) ?? roots[0];
  if (!root) throw new UserError('Open a folder first: signpost.json belongs at its root.');
  return root;
}

/** Changes one value and nothing else, so that comments and layout stay. The file need not exist yet. */
export function configEdit({ files }: Project, root: string, path: string[], value: unknown): ConfigEdit {
  const uri = configurationOf(root);
  const text = files.get(uri)?.text ?? '';
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const holder = tree && findNodeAtLocation(tree, path.slice(0, -1));
  if (errors.length > 0 || (tree && tree.type !== 'object'))
    throw new UserError('signpost.json is not a valid JSON object. Fix it, then choose again.');
  if (holder && holder.type !== 'object')
    throw new UserError(`"${path.at(-2)}" in signpost.json is not an object. Fix it, then choose again.`);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, insertFinalNewline: true };
  // At the end, the new key would come between the last one and a comment on its line.
  const edits = modify(text, path, value, { formattingOptions, getInsertionIndex: () => 0 });
  return { uri, edits: [{ range: new LineIndex(text).rangeOf(0, text.length), newText: applyEdits(text, edits) }] };
}

function configurationOf(root: string): string {
  return `${root.replace(/\/$/, '')}/signpost.json`;
}
