import * as vscode from 'vscode';
import type { DumpSource, FetchResult } from '../../../server/src/protocol';
import { type App, withoutLinks } from '../app';
import { useContent } from './choose-site';
import { answered, withoutIcons } from './pick';

const title = 'Get or Refresh the Database';

export async function fetchDump(app: App): Promise<void> {
  if (!vscode.workspace.isTrusted) throw new Error('Getting the database needs a trusted workspace.');
  const { id, target } = await chooseSource(app);
  const result = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Getting the database', cancellable: true },
    (progress, token) => app.request('signpost/fetchDump', { id, target }, { progress, token }),
  );
  void announce(app, result);
}

async function chooseSource(app: App): Promise<Pick<DumpSource, 'id' | 'target'>> {
  const { sources, problems } = await app.request('signpost/dumpSources', {});
  const choices = [
    ...sources.map((source) => ({
      label: `$(${source.usedLast ? 'refresh' : source.kind === 'command' ? 'terminal' : 'plug'}) ${source.label}`,
      description: source.usedLast ? 'as last time' : source.kind === 'connection' ? 'read-only' : undefined,
      detail: withoutIcons(source.target),
      choose: () => confirmed(source),
    })),
    {
      label: '$(edit) Run Another Command…',
      detail: withoutIcons(['Any command that prints a dump.', ...problems].join(' ')),
      choose: async () => ({ id: 'command', target: await askForCommand() }),
    },
  ];
  return answered(await vscode.window.showQuickPick(choices, { title })).choose();
}

/** The workspace's files decide what a source does, so its first use is put to the user in full. */
async function confirmed(source: DumpSource): Promise<DumpSource> {
  if (source.usedLast) return source;
  const [question, action] =
    source.kind === 'command' ? ['Run this command?', 'Run'] : ['Connect to this database, read-only?', 'Connect'];
  answered(await vscode.window.showInformationMessage(question, { modal: true, detail: source.target }, action));
  return source;
}

async function askForCommand(): Promise<string> {
  const command = await vscode.window.showInputBox({
    title,
    prompt: 'A command that prints a SQL dump. It runs in the workspace’s folder.',
    placeHolder: 'ssh example.com "cd site && wp db export -"',
    validateInput: (text) => (text.trim() ? undefined : 'This cannot be empty.'),
    ignoreFocusOut: true,
  });
  return answered(command).trim();
}

async function announce(app: App, { uri, home, tables, pages, posts }: FetchResult): Promise<void> {
  const { sites } = await app.request('signpost/sites', {});
  const isInUse = sites.some(({ inUse, uris }) => inUse && uris.includes(uri));
  const message = withoutLinks(`Got the database of ${home} (tables: ${tables}, pages: ${pages}, posts: ${posts}).`);
  if (await vscode.window.showInformationMessage(message, ...(isInUse ? [] : ['Use This Dump']))) {
    await useContent(app, [uri]);
  }
}
