import * as vscode from 'vscode';
import type { PullConsent, PullParams, PullResult } from '../../../server/src/protocol';
import { type App, withoutLinks } from '../app';
import { proxySettings } from '../proxy-settings';
import { useContent } from './choose-site';
import type { Credentials, Passwords } from './passwords';
import { answered, withoutIcons } from './pick';

const title = 'Pull from a Running Site';
const LAST_ADDRESS = 'lastPulledSite';
const CONSENTS: Readonly<Record<PullConsent, readonly [question: string, action: string]>> = {
  allowHttp: ['Send the application password without HTTPS?', 'Send'],
  allowPartial: ['Replace the snapshot with one that has less?', 'Replace'],
};

export async function pullSite(app: App, passwords: Passwords): Promise<void> {
  const { workspaceState } = app.context;
  const typed = await ask({
    prompt: 'The address of the site',
    placeHolder: 'https://example.com',
    value: workspaceState.get<string>(LAST_ADDRESS),
  });
  const url = typed.replace(/\/+$/, '');
  const credentials = await askForCredentials(await passwords.get(url));
  const result = await pullAsking(app, { url, credentials, ...proxySettings() });
  // Only now are both known to be good, and the address to have no password in it.
  await workspaceState.update(LAST_ADDRESS, url);
  if (credentials) await passwords.set(url, credentials);
  void announce(app, result);
}

/** Pulls again when the server stops at something that the user then allows. */
async function pullAsking(app: App, params: PullParams): Promise<PullResult> {
  try {
    return await pullWithProgress(app, params);
  } catch (error) {
    const { message, data } = error as Error & { data?: { retryWith?: PullConsent } };
    if (!data?.retryWith) throw error;
    const [question, action] = CONSENTS[data.retryWith];
    answered(await vscode.window.showWarningMessage(question, { modal: true, detail: message }, action));
    return pullAsking(app, { ...params, [data.retryWith]: true });
  }
}

function pullWithProgress(app: App, params: PullParams): Thenable<PullResult> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Pulling', cancellable: true },
    (progress, token) => {
      const report: typeof progress.report = (step) =>
        progress.report({ ...step, message: withoutLinks(step.message ?? '') });
      return app.request('signpost/pullSite', params, { progress: { report }, token });
    },
  );
}

async function askForCredentials(saved: Credentials | undefined): Promise<Credentials | undefined> {
  const choices = [
    ...(saved
      ? [{ label: `As ${withoutIcons(saved.user)}`, detail: 'With the saved application password', give: () => saved }]
      : []),
    {
      label: `With ${saved ? 'another' : 'an'} application password`,
      detail: 'Also drafts, menus, settings, active plugins and shortcodes as written. Make one under Users > Profile.',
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
