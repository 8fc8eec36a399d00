// The URL Changes view, and what it is compared with.
import * as vscode from 'vscode';
import { LSPErrorCodes } from 'vscode-languageclient';
import type { Comparison, RedirectFormat, TreeNode } from '../../../server/src/protocol';
import { type App, command } from '../app';
import { ServerTree } from '../trees/server-tree';
import { pickComparison, pickUrlFile } from './pickers';

const REDIRECT_FORMATS: readonly (vscode.QuickPickItem & { format: RedirectFormat; language: string })[] = [
  { label: 'PHP', description: 'a must-use plugin', format: 'php', language: 'php' },
  { label: '.htaccess', description: 'for Apache and LiteSpeed', format: 'htaccess', language: 'plaintext' },
  { label: 'nginx', format: 'nginx', language: 'plaintext' },
  { label: 'CSV', description: 'for the Redirection plugin', format: 'csv', language: 'plaintext' },
];

export function registerChanges(app: App): vscode.Disposable[] {
  let comparison: Comparison = {};
  const tree = new ServerTree('changes', (parent) => levelOf(app, comparison, parent));
  const compareWith = async (chosen: Comparison) => {
    comparison = chosen;
    const { ref = 'HEAD', without, urlsFrom } = chosen;
    const urls = urlsFrom ? `, and the URLs of ${urlsFrom.split(/[\\/]/).at(-1)}` : '';
    tree.describe((without ? `without ${without.split('/')[0]}` : `since ${ref}`) + urls);
    await vscode.commands.executeCommand('signpost.changes.focus');
    tree.refresh();
  };
  tree.describe('since HEAD');
  // A commit changes the answer, and no file that the server watches.
  const commits = vscode.workspace.createFileSystemWatcher('**/.git/logs/HEAD');

  return [
    tree,
    commits,
    commits.onDidChange(() => tree.refresh()),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && tree.refresh()),
    app.onDidChange(({ indexing }) => indexing || tree.refresh()),
    command('compareWith', async (given?: Comparison) => {
      const isGiven = given?.ref !== undefined || given?.without !== undefined;
      const chosen = isGiven ? given : await pickComparison(app);
      if (chosen) await compareWith({ urlsFrom: comparison.urlsFrom, ...chosen });
    }),
    command('compareUrlsFrom', async () => {
      const chosen = await pickUrlFile(comparison.urlsFrom);
      if (chosen) await compareWith({ ...comparison, ...chosen });
    }),
    command('writeRedirects', () => writeRedirects(app, comparison)),
  ];
}

/** What keeps the comparison from being made is the view's one row. */
async function levelOf(app: App, comparison: Comparison, parent: string | undefined): Promise<readonly TreeNode[]> {
  try {
    return await app.request('signpost/diffTree', { ...comparison, parent });
  } catch (error) {
    const { code, message } = error as Error & { code?: number };
    if (code === LSPErrorCodes.ContentModified) return levelOf(app, comparison, parent);
    return parent === undefined ? [{ id: 'refusal', label: message, tooltip: message, icon: 'info' }] : [];
  }
}

/** Into a new document: where they belong is the user's choice. */
async function writeRedirects(app: App, comparison: Comparison): Promise<void> {
  const picked = await vscode.window.showQuickPick(REDIRECT_FORMATS, { title: 'Write Redirects' });
  if (!picked) return;
  const { text, count } = await app.request('signpost/redirects', { ...comparison, format: picked.format });
  if (count === 0) return void vscode.window.showInformationMessage('Signpost: No URL needs a redirect.');
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: picked.language, content: text }),
  );
}
