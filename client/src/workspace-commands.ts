import * as vscode from 'vscode';
import type { Location, Position } from 'vscode-languageserver-types';
import { command, showDocument } from './app';
import type { Server } from './server';

const NEW_CONFIGURATION = '{\n  "version": 1,\n  "options": {\n    "permalink_structure": "/%postname%/"\n  }\n}\n';

export function registerWorkspaceCommands(server: Server): vscode.Disposable[] {
  return [
    command('reindex', async () => {
      if (!server.isRunning) await server.restart();
      const { files } = await server.request('signpost/reindex', {});
      void vscode.window.showInformationMessage(
        `Signpost indexed ${files.toLocaleString()} PHP ${files === 1 ? 'file' : 'files'}.`,
      );
    }),
    command('showOutput', () => server.output.show()),
    command('openConfiguration', openConfiguration),
    command('showReferences', showReferences),
    command('compareTemplate', compareTemplate),
  ];
}

async function openConfiguration(): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Error('Open a folder first: signpost.json belongs at its root.');
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  if (!folder) return;
  const file = vscode.Uri.joinPath(folder.uri, 'signpost.json');
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { ignoreIfExists: true, contents: Buffer.from(NEW_CONFIGURATION) });
  await vscode.workspace.applyEdit(edit);
  await showDocument(file);
}

async function compareTemplate(fileUri: string, copyUri: string): Promise<void> {
  const [file, copy] = [vscode.Uri.parse(fileUri), vscode.Uri.parse(copyUri)];
  const name = file.path.slice(file.path.lastIndexOf('/') + 1);
  // The file is on the right, where the diff editor can take changes over.
  await vscode.commands.executeCommand('vscode.diff', copy, file, `Site Editor’s copy ↔ ${name}`);
}

/** For a CodeLens. The editor's own command takes only its own types. Without `locations`, it asks for them. */
async function showReferences(uri: string, { line, character }: Position, locations?: Location[]): Promise<void> {
  const at = [vscode.Uri.parse(uri), new vscode.Position(line, character)] as const;
  const found =
    locations?.map(
      ({ uri: other, range: { start, end } }) =>
        new vscode.Location(
          vscode.Uri.parse(other),
          new vscode.Range(start.line, start.character, end.line, end.character),
        ),
    ) ?? (await vscode.commands.executeCommand('vscode.executeReferenceProvider', ...at));
  await vscode.commands.executeCommand('editor.action.showReferences', ...at, found);
}
