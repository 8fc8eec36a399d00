import * as vscode from 'vscode';
import type { Range, TextEdit } from 'vscode-languageserver-types';

export function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Saves the document too, unless that would also save other changes of the user's. */
export async function editAndSave(document: vscode.TextDocument, edits: readonly TextEdit[]): Promise<void> {
  const wasDirty = document.isDirty;
  const edit = new vscode.WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, rangeOf(range), newText);
  const done = (await vscode.workspace.applyEdit(edit)) && (wasDirty || !document.isDirty || (await document.save()));
  if (!done) throw new Error(`Could not change ${vscode.workspace.asRelativePath(document.uri)}.`);
}
