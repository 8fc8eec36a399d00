import * as vscode from 'vscode';
import type { SetupChange, SetupChoice, SetupLine, SiteSummary } from '../../server/src/protocol';
import { type App, command } from './app';
import { applyEdits } from './edits';
import { answered, withoutIcons } from './pages/pick';

interface Item<Result> extends vscode.QuickPickItem {
  pick?(): Result | Thenable<Result>;
}

const COMMANDS = [
  { label: '$(database) Get or Refresh the Database', command: 'signpost.fetchDump' },
  { label: '$(link) Test URL', command: 'signpost.testUrl' },
  { label: '$(open-preview) Open Preview to the Side', command: 'signpost.openPreview' },
  { label: '$(eye) Preview as This Page', command: 'signpost.previewAsPage' },
  { label: '$(eye-closed) Stop Previewing as a Page', command: 'signpost.clearPreviewPage' },
  { label: '$(gear) Open signpost.json', command: 'signpost.openConfiguration' },
  { label: '$(refresh) Reindex', command: 'signpost.reindex' },
  { label: '$(output) Show Output', command: 'signpost.showOutput' },
  { label: '$(book) Open the Manual', command: 'signpost.openManual' },
];
const UNSET = { label: '$(discard) Remove the Choice from signpost.json', pick: () => null };

export function registerSiteSummary(app: App): vscode.Disposable[] {
  return ['showSiteSummary', 'showMenu'].map((name) => command(name, () => showSummary(app)));
}

/** The commands are there even when the server cannot answer, since Reindex and Show Output are for that. */
async function showSummary(app: App): Promise<void> {
  const commands = COMMANDS.map(({ label, command: id }) => ({
    label,
    pick: () => vscode.commands.executeCommand(id),
  }));
  const items = app.request('signpost/siteSummary', {}).then(
    (summary) => [
      ...itemsOf(app, summary),
      { label: 'Commands', kind: vscode.QuickPickItemKind.Separator },
      ...commands,
    ],
    () => commands,
  );
  await choose<unknown>(items, { title: 'Signpost: Site Summary', placeHolder: 'Pick a line to change it' });
}

function itemsOf(app: App, { content, wordpress, theme, plugins, permalinks }: SiteSummary): Item<unknown>[] {
  const change = async (made: SetupChange) => {
    await applyEdits(app, [await app.request('signpost/changeSetup', made)], { save: true });
  };
  return [
    itemOf(content, 'database', () => vscode.commands.executeCommand('signpost.chooseSite')),
    itemOf(wordpress, 'server-environment', async () =>
      change({ part: 'wordpress', value: await pickCore(wordpress) }),
    ),
    itemOf(theme, 'symbol-color', async () => change({ part: 'theme', value: await pickOne(theme) })),
    itemOf(plugins, 'plug', async () => change({ part: 'plugins', value: await pickPlugins(plugins) })),
    itemOf(permalinks, 'link', async () => change({ part: 'permalinks', value: await pickStructure(permalinks) })),
  ];
}

function itemOf({ label, text, basis, because, warning }: SetupLine, icon: string, pick: () => unknown): Item<unknown> {
  return {
    label: `$(${icon}) ${label}: ${withoutIcons(text)}`,
    description: basis === 'guess' ? '$(question) a guess' : undefined,
    detail: warning ? `$(warning) ${withoutIcons(warning)}` : withoutIcons(because),
    pick,
  };
}

async function choose<Result>(
  items: Item<Result>[] | Thenable<Item<Result>[]>,
  options: vscode.QuickPickOptions,
): Promise<Result> {
  return answered(await vscode.window.showQuickPick(items, { matchOnDescription: true, ...options })).pick!();
}

function shown({ label, description = '' }: SetupChoice): vscode.QuickPickItem {
  return { label: withoutIcons(label), description: withoutIcons(description) };
}

async function pickOne(
  { label, basis, choices = [] }: SetupLine & { choices?: SetupChoice[] },
  others: Item<string>[] = [],
): Promise<string | null> {
  const listed = choices.map((choice) => {
    const item = shown(choice);
    return { ...item, label: `$(${choice.active ? 'check' : 'blank'}) ${item.label}`, pick: () => choice.value };
  });
  const items = [...listed, ...others, ...(basis === 'config' ? [UNSET] : [])];
  if (items.length === 0) throw new Error(`The workspace has no ${label.toLowerCase()} to choose. Add its folder.`);
  return choose<string | null>(items, { title: label });
}

function pickStructure(permalinks: SiteSummary['permalinks']): Promise<string | null> {
  const type = async () =>
    answered(
      await vscode.window.showInputBox({
        title: 'Permalink structure',
        value: permalinks.structure,
        validateInput: (text) =>
          /^\/.*%\w+%/.test(text) ? undefined : 'Start with a slash, and use a tag such as %postname%.',
      }),
    );
  return pickOne(permalinks, [{ label: '$(edit) Type a Structure…', pick: type }]);
}

function pickCore(wordpress: SiteSummary['wordpress']): Promise<string | null> {
  const browse = (options: vscode.OpenDialogOptions) => async () =>
    String(answered(await vscode.window.showOpenDialog({ openLabel: 'Use', ...options }))[0]);
  return pickOne(wordpress, [
    {
      label: '$(folder-opened) A Folder of WordPress…',
      pick: browse({ canSelectFolders: true, canSelectFiles: false }),
    },
    { label: '$(file-zip) A Zip of WordPress…', pick: browse({ filters: { Zip: ['zip'] } }) },
  ]);
}

async function pickPlugins({ label, basis, choices }: SiteSummary['plugins']): Promise<string[] | null> {
  if (choices.length === 0) throw new Error('The workspace has no plugin to choose. Add its folder.');
  const tick = async () => {
    const items = choices.map((choice) => ({ ...shown(choice), picked: choice.active, value: choice.value }));
    const options = { title: label, placeHolder: 'Tick those that are active', matchOnDescription: true };
    return answered(await vscode.window.showQuickPick(items, { ...options, canPickMany: true })).map(
      ({ value }) => value,
    );
  };
  if (basis !== 'config') return tick();
  return choose<string[] | null>([{ label: '$(checklist) Choose the Active Plugins…', pick: tick }, UNSET], {
    title: label,
  });
}
