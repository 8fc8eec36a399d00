import * as vscode from 'vscode';
import type { PullResult } from '../../../server/src/protocol';
import { type App, withoutLinks } from '../app';
import { useContent } from './choose-site';
import type { Credentials, Passwords } from './passwords';
import { answered, withoutIcons } from './pick';

const title = 'Pull from a Running Site';
const LAST_ADDRESS = 'lastPulledSite';

export async function pullSite(app: App, passwords: Passwords): Promise<void> {
  const { workspaceState } = app.context;
  const typed = await ask({
    prompt: 'The address of the site',
    placeHolder: 'https://example.com',
    value: workspaceState.get<string>(LAST_ADDRESS),
  });
  const url = typed.replace(/\/+$/, '');
  const credentials = await askForCredentials(await passwords.get(url));
  const result = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Pulling', cancellable: true },
    (progress, token) => {
      const report: typeof progress.report = (step) =>
        progress.report({ ...step, message: withoutLinks(step.message ?? '') });
      return app.request('signpost/pullSite', { url, credentials }, { progress: { report }, token });
    },
  );
  // Only now are both known to be good, and the address to have no password in it.
  await workspaceState.update(LAST_ADDRESS, url);
  if (credentials) await passwords.set(url, credentials);
  void announce(app, result);
}

async function askForCredentials(saved: Credentials | undefined): Promise<Credentials | undefined> {
  const choices = [
    ...(saved
      ? [{ label: `As ${withoutIcons(saved.user)}`, detail: 'With the saved application password', give: () => saved }]
      : []),
    {
      label: `With ${saved ? 'another' : 'an'} application password`,
      detail: 'Also drafts, menus, settings and shortcodes as written. Make one under Users > Profile.',
      give: async () => ({
        user: await ask({ prompt: 'Your user name on the site', value: saved?.user }),
        password: await ask({ prompt: 'The application password. It is kept in secret storage.', password: true }),
      }),
    },
    { label: 'Only what is public', detail: 'Published pages, posts and terms', give: () => undefined },
  ];
  return answered(await vscode.window.showQuickPick(choices, { title, ignoreFocusOut: true })).give();
}

async function ask(options: vscode.InputBoxOptions): Promise<string> {
  const validateInput = (text: string): string | undefined => (text.trim() ? undefined : 'This cannot be empty.');
  return answered(await vscode.window.showInputBox({ ...options, title, validateInput, ignoreFocusOut: true })).trim();
}

async function announce(app: App, { uri, pages, posts, menus, missing }: PullResult): Promise<void> {
  const { sites } = await app.request('signpost/sites', {});
  const isOutranked = sites.some(({ inUse, uris }) => inUse && !uris.includes(uri));
  const file = vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
  const saved = `Saved ${file} (pages: ${pages}, posts: ${posts}, menus: ${menus}).`;
  const message = withoutLinks(missing.length > 0 ? `${saved} Missing: ${missing.join(' ')}` : saved);
  if (await vscode.window.showInformationMessage(message, ...(isOutranked ? ['Use This Snapshot'] : []))) {
    await useContent(app, [uri]);
  }
}
