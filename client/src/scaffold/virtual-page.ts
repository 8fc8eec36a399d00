import * as vscode from 'vscode';
import { withoutLinks, type App } from '../app';
import { applyScaffold } from './apply';
import { ask, chooseRoot } from './prompts';

const TITLE = 'New Virtual Page';

export async function newVirtualPage(app: App): Promise<void> {
  const root = await chooseRoot(app, TITLE);
  const generate = (pattern: string) => app.request('signpost/newVirtualPage', { pattern, root });
  const prompt =
    'The URL. {name} or :name is one segment, {name:regex} is narrower, and a last part in [ ] is optional.';
  const scaffold = await generate(await ask({ title: TITLE, prompt, placeHolder: '/members/{id:\\d+}/' }, generate));
  await applyScaffold(app, scaffold);
  void vscode.window
    .showInformationMessage(withoutLinks(scaffold.message), 'Test URL')
    .then((chosen) => chosen && vscode.commands.executeCommand('signpost.testUrl', { url: scaffold.url }));
}
