import * as vscode from 'vscode';
import type { App } from '../app';
import { applyEdits } from '../edits';
import { answered, withoutIcons } from './pick';

interface Choice extends vscode.QuickPickItem {
  choose(): Thenable<unknown>;
}

export async function chooseSite(app: App): Promise<void> {
  const { sites } = await app.request('signpost/sites', {});
  const choices: Choice[] = [
    ...sites.map(({ kind, title, home, files, uris, inUse }) => ({
      label: `$(${inUse ? 'check' : 'database'}) ${withoutIcons(title || home || files[0]!)}`,
      description: withoutIcons(home ? `${kind} of ${home}` : kind),
      detail: withoutIcons(files.join(', ')),
      choose: () => useContent(app, uris),
    })),
    { label: '$(folder-opened) Browse for a Dump or an Export…', choose: () => browse(app) },
    { label: '$(database) Get the Database…', choose: () => vscode.commands.executeCommand('signpost.fetchDump') },
    {
      label: '$(cloud-download) Pull from a Running Site…',
      choose: () => vscode.commands.executeCommand('signpost.pullSite'),
    },
  ];
  await answered(await vscode.window.showQuickPick(choices, { title: 'Choose Site Content' })).choose();
}

/** Writes the files into `signpost.json` as its `content`. */
export async function useContent(app: App, uris: string[]): Promise<void> {
  await applyEdits(app, [await app.request('signpost/chooseSite', { uris })], { save: true });
}

async function browse(app: App): Promise<void> {
  const filters = { 'Dumps, exports and snapshots': ['sql', 'zip', 'xml', 'wxr', 'gz', 'json'] };
  const files = answered(await vscode.window.showOpenDialog({ canSelectMany: true, filters, openLabel: 'Use' }));
  await useContent(app, files.map(String));
}
