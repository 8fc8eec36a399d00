import * as vscode from 'vscode';
import type { Scaffold } from '../../../server/src/protocol';

/** Never overwrites a file, and saves the one it edits only if that had no unsaved changes. */
export async function applyScaffold({ files, edits }: Scaffold): Promise<void> {
  const change = new vscode.WorkspaceEdit();
  for (const { uri, text } of files) {
    const target = vscode.Uri.parse(uri);
    if (await exists(target)) throw new Error(`${vscode.workspace.asRelativePath(target)} already exists.`);
    change.createFile(target, { contents: new TextEncoder().encode(text) });
  }
  const clean: vscode.TextDocument[] = [];
  for (const { uri, edit } of edits) {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    if (!document.isDirty) clean.push(document);
    const { start, end } = edit.range;
    change.replace(document.uri, new vscode.Range(start.line, start.character, end.line, end.character), edit.newText);
  }
  if (!(await vscode.workspace.applyEdit(change))) throw new Error('The new files could not be written.');
  await Promise.all(clean.map((document) => document.save()));
  await vscode.window.showTextDocument(vscode.Uri.parse(files[0]!.uri), { preview: false });
}

function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
