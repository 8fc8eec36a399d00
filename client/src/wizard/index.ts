import * as vscode from 'vscode';
import type { Position } from 'vscode-languageserver-types';
import type { MenuItemEntry } from '../../../server/src/protocol';
import { type App, command } from '../app';
import { WizardSession } from './session';

interface Branch {
  menu?: string;
  item?: number;
}

export function registerWizard(app: App): vscode.Disposable[] {
  const session = new WizardSession(app);

  async function openDraft({ menu, item }: Branch): Promise<void> {
    await session.openDraft((await app.request('signpost/newMenuShortcode', { menu, item })).content);
  }

  async function resumeDraft(): Promise<void> {
    if (!(await session.resumeDraft())) await openDraft({});
  }

  async function openWizard(at?: { uri?: string; position?: Position }): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const document = at?.uri ? await vscode.workspace.openTextDocument(vscode.Uri.parse(at.uri)) : editor?.document;
    const position = at?.position ?? editor?.selection.active;
    if (!document || !position || !(await session.openAt(document, position))) await resumeDraft();
  }

  async function createShortcode(given?: Branch): Promise<void> {
    const branch = given?.menu === undefined ? await pickBranch(app) : given;
    if (branch) await openDraft(branch);
  }

  // The cursor is followed as a courtesy, so a failure there is not worth a message.
  const followCursor = (editor?: vscode.TextEditor) => editor && session.followCursor(editor).catch(() => undefined);
  return [
    session,
    command('openMenuWizard', openWizard),
    command('createMenuShortcode', createShortcode),
    app.onDidChange(({ indexing }) => indexing || session.refresh()),
    vscode.window.onDidChangeActiveTextEditor(followCursor),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => followCursor(textEditor)),
    vscode.workspace.onDidChangeTextDocument((event) => session.followEdit(event)),
    vscode.workspace.onDidCloseTextDocument((document) => session.release(document)),
  ];
}

async function pickBranch(app: App): Promise<Branch | undefined> {
  const menus = (await app.request('signpost/menus', {})).menus.filter(({ kind }) => kind === 'classic');
  if (menus.length === 0) throw new Error('The site has no menus.');
  type Choice = vscode.QuickPickItem & Branch;
  const below = (menu: string, items: MenuItemEntry[], path: string): Choice[] =>
    items
      .filter(({ problem }) => problem === undefined)
      .flatMap(({ id, title, children }) => [
        { label: title, description: `${id} · ${path}`, menu, item: id },
        ...below(menu, children, `${path} › ${title}`),
      ]);
  const choices = menus.flatMap(({ slug, name, items }): Choice[] => [
    { label: name, kind: vscode.QuickPickItemKind.Separator },
    { label: name, description: 'the whole menu', menu: slug },
    ...below(slug, items, name),
  ]);
  return vscode.window.showQuickPick(choices, { title: 'Create Shortcode from a Branch', matchOnDescription: true });
}
