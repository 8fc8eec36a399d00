import * as vscode from 'vscode';
import type { Scaffold } from '../../../server/src/protocol';
import type { App } from '../app';
import { applyEdits, exists } from '../edits';

const START = { line: 0, character: 0 };

/** All of it or nothing. Never overwrites a file, and saves one that it edits only if that had no unsaved changes. */
export async function applyScaffold(app: App, { files, edits }: Scaffold): Promise<void> {
  for (const uri of files.map((file) => vscode.Uri.parse(file.uri))) {
    if (await exists(uri)) throw new Error(`${vscode.workspace.asRelativePath(uri)} already exists.`);
  }
  const created = files.map(({ uri, text }) => ({
    uri,
    edits: [{ range: { start: START, end: START }, newText: text }],
  }));
  await applyEdits(app, [...created, ...edits.map(({ uri, edit }) => ({ uri, edits: [edit] }))], { save: true });
  if (files[0]) await vscode.window.showTextDocument(vscode.Uri.parse(files[0].uri), { preview: false });
}
