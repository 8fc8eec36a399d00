import * as vscode from 'vscode';
import { type App, command } from '../app';
import type { TestedRequest } from './messages';
import { UrlTester } from './tester';

export function registerUrlTester(app: App): vscode.Disposable[] {
  const tester = new UrlTester(app);
  const testUrl = async (given?: Partial<TestedRequest>) => {
    const request = given?.url === undefined ? await requestAtCursor(app) : given;
    await tester.show(request?.url, request?.method);
  };
  return [
    tester,
    command('testUrl', testUrl),
    app.onDidChange(({ indexing }) => indexing || tester.refresh()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && vscode.workspace.getWorkspaceFolder(document.uri)) tester.codeChanged();
    }),
  ];
}

/** The selection if it is a URL or a path, else a URL for the rule or route that the cursor is in. */
async function requestAtCursor(app: App): Promise<Partial<TestedRequest> | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const selected = editor.document.getText(editor.selection).trim();
  if (/^(?:https?:\/)?\/\S*$/.test(selected)) return { url: selected };
  const { line, character } = editor.selection.active;
  const at = { uri: editor.document.uri.toString(), range: { start: { line, character }, end: { line, character } } };
  return (await app.request('signpost/suggestUrls', { at })).here;
}
