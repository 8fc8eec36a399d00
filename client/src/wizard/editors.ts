import * as vscode from 'vscode';

export function editorOf(document: vscode.TextDocument | undefined): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find((editor) => editor.document === document);
}

export async function isWritable({ uri, isUntitled }: vscode.TextDocument): Promise<boolean> {
  if (isUntitled) return true;
  const { fs } = vscode.workspace;
  return (
    fs.isWritableFileSystem(uri.scheme) === true && (await fs.stat(uri)).permissions !== vscode.FilePermission.Readonly
  );
}

/** Into the editor that was last used, or else any that is open. Gives the place where the text starts. */
export async function insertAtCursor(
  text: string,
  lastUsed: vscode.TextDocument | undefined,
): Promise<{ document: vscode.TextDocument; start: vscode.Position }> {
  const editor = editorOf(lastUsed) ?? vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn);
  if (!editor) throw new Error('Open the file to insert it into, and put the cursor where it belongs.');
  const { document, selection } = editor;
  const inserted = (await isWritable(document)) && (await editor.edit((edit) => edit.replace(selection, text)));
  if (!inserted) throw new Error('That document is read-only. Copy the shortcode instead.');
  return { document, start: selection.start };
}
