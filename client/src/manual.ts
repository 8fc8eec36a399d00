import * as vscode from 'vscode';
import { type App, command } from './app';

/** The pages ship with the extension, whose own page in the editor cannot link to them. */
export function registerManual({ context }: App): vscode.Disposable[] {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'docs');
  return [
    command('openManual', async () => {
      const picked = await vscode.window.showQuickPick(pagesIn(folder), {
        title: 'Signpost’s Manual',
        matchOnDescription: true,
      });
      if (picked) await vscode.commands.executeCommand('markdown.showPreview', picked.uri);
    }),
  ];
}

async function pagesIn(folder: vscode.Uri): Promise<(vscode.QuickPickItem & { uri: vscode.Uri })[]> {
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const pages = names
    .filter((name) => name.endsWith('.md'))
    .map(async (name) => {
      const uri = vscode.Uri.joinPath(folder, name);
      const text = Buffer.from(await vscode.workspace.fs.readFile(uri)).toString();
      const sections = [...text.matchAll(/^## (.+)/gm)].map(([, heading]) => heading);
      return { uri, label: /^# (.+)/.exec(text)?.[1] ?? name, description: sections.join(' · ') };
    });
  return (await Promise.all(pages)).sort((a, b) => a.label.localeCompare(b.label));
}
