import * as vscode from 'vscode';
import { withoutLinks, type App } from '../app';

/** Asks for text until `attempt` accepts it. Escape cancels the command. */
export async function ask(
  options: vscode.InputBoxOptions,
  attempt: (text: string) => Promise<unknown>,
): Promise<string> {
  const validateInput = (text: string) =>
    attempt(text).then(
      () => undefined,
      (error: unknown) => withoutLinks(error instanceof Error ? error.message : String(error)),
    );
  return answered(await vscode.window.showInputBox({ ...options, ignoreFocusOut: true, validateInput }));
}

export async function choose<Item extends vscode.QuickPickItem>(
  title: string,
  placeHolder: string,
  items: readonly Item[],
): Promise<Item> {
  return answered(await vscode.window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }));
}

/** The root of the plugin or theme that gets the code, or undefined for a new plugin. */
export async function chooseRoot(app: App, title: string): Promise<string | undefined> {
  const uri = vscode.window.activeTextEditor?.document.uri.toString();
  const targets = await app.request('signpost/scaffoldTargets', { uri });
  return (targets.length === 1 ? targets[0]! : await choose(title, 'Where should the code go?', targets)).root;
}

function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}
