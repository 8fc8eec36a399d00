import { relative, sep } from 'node:path';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { URI } from 'vscode-uri';
import { UserError } from '../base/user-error';
import type { Project } from '../project/project';
import type { ConfigEdit } from '../protocol';
import { setProperty, type Written } from '../text/json-edit';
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

/** Changes or removes one value and no other byte. The file need not exist yet. */
export function configEdit(
  { files }: Project,
  root: string,
  path: readonly string[],
  value: Written | undefined,
): ConfigEdit {
  const uri = configurationOf(root);
  const text = files.get(uri)?.text ?? '';
  const edits = setProperty(text, path, value);
  if (edits === 'invalid') throw new UserError('signpost.json is not a valid JSON object. Fix it, then choose again.');
  if (edits === 'no-object')
    throw new UserError(`"${path.at(-2)}" in signpost.json is not an object. Fix it, then choose again.`);
  const lines = new LineIndex(text);
  return { uri, edits: edits.map(({ start, end, text: newText }) => ({ range: lines.rangeOf(start, end), newText })) };
}

/** A file or folder as `signpost.json` names it. */
export function pathFrom(root: string, uri: string): string {
  return relative(URI.parse(root).fsPath, URI.parse(uri).fsPath).replaceAll(sep, '/') || '.';
}

function configurationOf(root: string): string {
  return `${root.replace(/\/$/, '')}/signpost.json`;
}
