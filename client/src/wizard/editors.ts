import * as vscode from 'vscode';
import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Patch } from './history';

export function offsetOf(document: vscode.TextDocument, { line, character }: Position): number {
  return document.offsetAt(new vscode.Position(line, character));
}

export async function isWritable({ uri, isUntitled }: vscode.TextDocument): Promise<boolean> {
  if (isUntitled) return true;
  const { fs } = vscode.workspace;
  return (
    fs.isWritableFileSystem(uri.scheme) === true && (await fs.stat(uri)).permissions !== vscode.FilePermission.Readonly
  );
}

/** What putting the text at the cursor would change: in the editor that was last used, or else any that is open. */
export async function insertion(text: string, lastUsed: vscode.TextDocument | undefined): Promise<Patch> {
  const editors = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn);
  const editor = editors.find(({ document }) => document === lastUsed) ?? editors[0];
  if (!editor) throw new Error('Open the file to insert it into, and put the cursor where it belongs.');
  const { document, selection } = editor;
  if (!(await isWritable(document))) throw new Error('That document is read-only. Copy the shortcode instead.');
  return { document, offset: document.offsetAt(selection.start), before: document.getText(selection), after: text };
}

/** The edits as one stretch, which takes in the whole of `shortcode`. */
export function patchOf(document: vscode.TextDocument, shortcode: Range, edits: readonly TextEdit[]): Patch {
  const spans = edits
    .map(({ range, newText }) => ({
      start: offsetOf(document, range.start),
      end: offsetOf(document, range.end),
      newText,
    }))
    .sort((a, b) => a.start - b.start);
  const offset = Math.min(offsetOf(document, shortcode.start), spans[0]?.start ?? Infinity);
  const before = document.getText().slice(offset, offsetOf(document, shortcode.end));
  const after = spans.reduceRight(
    (text, { start, end, newText }) => text.slice(0, start - offset) + newText + text.slice(end - offset),
    before,
  );
  return { document, offset, before, after };
}

/** Less what stays the same at both ends, so that cursors there stay where they are. */
export function editOf({ document, offset, before, after }: Patch): TextEdit {
  const [old, wanted] = [[...before], [...after]];
  const most = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === wanted[head]) head++;
  while (tail < most - head && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  const at = (count: number): Position => {
    const { line, character } = document.positionAt(offset + old.slice(0, count).join('').length);
    return { line, character };
  };
  return {
    range: { start: at(head), end: at(old.length - tail) },
    newText: wanted.slice(head, wanted.length - tail).join(''),
  };
}
