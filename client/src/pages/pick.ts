import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver-types';
import type { PageEntry } from '../../../server/src/protocol';
import type { App } from '../app';

/** A tree node's data, or the argument of a link. */
export type PageArgument = Partial<Pick<PageEntry, 'id' | 'url' | 'path'>>;

/** Searches by title, path or id. */
export async function pickPage(app: App, title: string): Promise<PageEntry> {
  const items = app.request('signpost/pages', {}).then(({ pages }) =>
    pages.map((page) => ({
      label: withoutIcons(page.title || '(no title)'),
      description: `${readable(page.path)} #${page.id}${page.status === 'publish' ? '' : ` · ${withoutIcons(page.status)}`}`,
      page,
    })),
  );
  const placeHolder = 'Title, path or ID';
  return answered(await vscode.window.showQuickPick(items, { title, placeHolder, matchOnDescription: true })).page;
}

/** The page that the cursor is in, else the one that the user picks. */
export async function currentPage(app: App, title: string): Promise<PageEntry> {
  const editor = vscode.window.activeTextEditor;
  return (editor && (await app.request('signpost/pageAt', { location: cursorOf(editor) }))) ?? pickPage(app, title);
}

export function cursorOf({ document, selection: { start } }: vscode.TextEditor): Location {
  const position = { line: start.line, character: start.character };
  return { uri: document.uri.toString(), range: { start: position, end: position } };
}

/** Ends the command quietly when the user dismissed a prompt. */
export function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

/** Pickers draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

function readable(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}
