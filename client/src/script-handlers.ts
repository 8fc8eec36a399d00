import * as vscode from 'vscode';
import type { App } from './app';

const LANGUAGES = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact', 'vue', 'svelte'];
/** A longer line is minified. */
const LONGEST_LINE = 2000;

/** Leads from a string in a script to the PHP that answers it. The server does not hold scripts, so it is sent the line. */
export function registerScriptHandlers(app: App & { readonly isRunning: boolean }): vscode.Disposable[] {
  const provideDefinition = async (
    document: vscode.TextDocument,
    { line, character }: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.LocationLink[]> => {
    const { text } = document.lineAt(line);
    if (!app.isRunning || text.length > LONGEST_LINE || !/['"`]/.test(text.slice(0, character))) return [];
    const { range, handlers } = await app.request('signpost/scriptHandlers', { line: text, character }, { token });
    return handlers.map(({ uri, range: { start, end } }) => ({
      originSelectionRange: range && new vscode.Range(line, range.start.character, line, range.end.character),
      targetUri: vscode.Uri.parse(uri),
      targetRange: new vscode.Range(start.line, start.character, end.line, end.character),
    }));
  };
  const selector = LANGUAGES.map((language) => ({ language, scheme: 'file' }));
  return [vscode.languages.registerDefinitionProvider(selector, { provideDefinition })];
}
