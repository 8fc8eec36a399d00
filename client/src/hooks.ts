import * as vscode from 'vscode';
import type { HookListener } from '../../server/src/protocol';
import { type App, command, reveal, withoutLinks } from './app';

/** A hook, and one of its listeners. What is left out is asked for. */
interface Target {
  name?: string;
  id?: string;
}

interface ListenerItem extends vscode.QuickPickItem {
  listener: HookListener;
}

const COPY_BUTTON = { iconPath: new vscode.ThemeIcon('copy'), tooltip: 'How do I remove this?' };

export function registerHooks(app: App): vscode.Disposable[] {
  return [
    command('showHook', (target: Target = {}) => showHook(app, target)),
    command('copyHookRemoval', (target: Target = {}) => copyRemoval(app, target)),
    command('runHooks', () => runHooks(app)),
  ];
}

async function showHook(app: App, { name, id }: Target): Promise<void> {
  name ??= await pickHook(app);
  if (name === undefined) return;
  const { listeners } = await app.request('signpost/hook', { name });
  const picked = await pickListener(`Listeners of ${name}, in firing order`, listeners, id);
  if (picked?.isCopied) return copy(picked.listener);
  const place = picked?.listener.declaration ?? picked?.listener.location;
  if (place) await reveal(place);
}

async function copyRemoval(app: App, { name, id }: Target): Promise<void> {
  name ??= await pickHook(app);
  if (name === undefined) return;
  const { listeners } = await app.request('signpost/hook', { name });
  const listener =
    listeners.find((each) => each.id === id) ??
    (await pickListener(`Remove which listener of ${name}?`, listeners))?.listener;
  if (listener) await copy(listener);
}

async function copy({ removal, callback }: HookListener): Promise<void> {
  if (!removal) throw new Error('Its callback could not be worked out, so neither can the code that removes it.');
  await vscode.env.clipboard.writeText(`${removal}\n`);
  void vscode.window.showInformationMessage(
    withoutLinks(
      `Copied the code that removes ${callback}. Paste it at the top level of your plugin or functions.php.`,
    ),
  );
}

async function runHooks(app: App): Promise<void> {
  const { problems } = await vscode.window.withProgress({ location: { viewId: 'signpost.hooks' } }, () =>
    app.request('signpost/hooks', { live: true }),
  );
  for (const { message } of problems) void vscode.window.showWarningMessage(withoutLinks(`Signpost: ${message}`));
}

async function pickHook(app: App): Promise<string | undefined> {
  const names = app.request('signpost/hooks', {}).then((answer) => answer.names);
  return vscode.window.showQuickPick(names, { placeHolder: 'A hook that the workspace fires or listens to' });
}

function pickListener(
  title: string,
  listeners: readonly HookListener[],
  id?: string,
): Promise<{ listener: HookListener; isCopied: boolean } | undefined> {
  const picker = vscode.window.createQuickPick<ListenerItem>();
  picker.title = title;
  picker.placeholder = listeners.length > 0 ? 'A callback, a plugin or a standing' : 'Nothing listens to it';
  picker.matchOnDescription = true;
  picker.items = listeners.map((listener) => ({
    label: `${listener.priority ?? '?'}  ${listener.callback}`.replaceAll('$(', '$ ('),
    description: `${listener.owner} · ${listener.standing}`,
    detail: listener.reason,
    buttons: listener.removal ? [COPY_BUTTON] : [],
    listener,
  }));
  const current = picker.items.find(({ listener }) => listener.id === id);
  if (current) picker.activeItems = [current];
  return new Promise((resolve) => {
    const end = (item: ListenerItem | undefined, isCopied = false) => {
      resolve(item && { listener: item.listener, isCopied });
      picker.dispose();
    };
    picker.onDidAccept(() => end(picker.selectedItems[0]));
    picker.onDidTriggerItemButton(({ item }) => end(item, true));
    picker.onDidHide(() => end(undefined));
    picker.show();
  });
}
