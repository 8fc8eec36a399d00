import * as vscode from 'vscode';
import { type App, showDocument } from '../app';
import { applyEdits } from '../edits';
import { currentPage, cursorOf, type PageArgument, pickPage } from './pick';

export async function openPage(app: App, { id = 0 }: PageArgument): Promise<void> {
  const { uri } = await app.request('signpost/postDocument', { id });
  await showDocument(vscode.Uri.parse(uri), { preview: true });
}

export async function previewAsPage(app: App, given?: PageArgument): Promise<void> {
  const url = given?.url ?? (await currentPage(app, 'Preview as This Page')).url;
  await app.request('signpost/previewAs', { url });
}

/** Into the PHP file in view, or without one onto the clipboard. */
export async function insertPageList(app: App, given?: PageArgument): Promise<void> {
  const id = given?.id ?? (await pickPage(app, 'List the pages under')).id;
  const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (candidate) => candidate?.document.languageId === 'php',
  );
  const { text } = await app.request('signpost/pageListCall', { id, location: editor && cursorOf(editor) });
  if (editor) {
    const { start, end } = editor.selection;
    const range = {
      start: { line: start.line, character: start.character },
      end: { line: end.line, character: end.character },
    };
    return applyEdits(app, [{ uri: editor.document.uri.toString(), edits: [{ range, newText: text }] }]);
  }
  await vscode.env.clipboard.writeText(text);
  void vscode.window.showInformationMessage('No PHP file is in view, so the call is on the clipboard.');
}
