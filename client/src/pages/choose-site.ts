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
      label: `$(${inUse ? 'check' : 'database'}) ${withoutIcons(title || home)}`,
      description: withoutIcons(`${kind} of ${home}`),
      detail: withoutIcons(files.join(', ')),
      choose: () => useContent(app, uris),
    })),
    { label: '$(folder-opened) Browse for an Export…', choose: () => browse(app) },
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
  const filters = { 'WordPress exports and snapshots': ['xml', 'wxr', 'gz', 'json'] };
  const files = answered(await vscode.window.showOpenDialog({ canSelectMany: true, filters, openLabel: 'Use' }));
  await useContent(app, files.map(String));
}
