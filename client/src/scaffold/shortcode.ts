import * as vscode from 'vscode';
import { withoutLinks, type App } from '../app';
import { applyScaffold } from './apply';
import { ask, choose, chooseRoot } from './prompts';

const TITLE = 'New Shortcode';

export async function newShortcode(app: App): Promise<void> {
  const root = await chooseRoot(app, TITLE);
  const generate = (tag: string, attributes?: string, enclosing?: boolean) =>
    app.request('signpost/newShortcode', { tag, attributes, enclosing, root });

  const tag = await ask({ title: TITLE, prompt: 'The tag, without brackets.', placeHolder: 'notice' }, generate);
  const attributes = await ask(
    { title: TITLE, prompt: 'Its attributes with their defaults, if it has any.', placeHolder: 'type="info" title' },
    (text) => generate(tag, text),
  );
  const { enclosing } = await choose(TITLE, 'Does it wrap content?', [
    { label: 'Stands alone', description: `[${tag}]`, enclosing: false },
    { label: 'Wraps content', description: `[${tag}]…[/${tag}]`, enclosing: true },
  ]);
  const scaffold = await generate(tag, attributes, enclosing);
  await applyScaffold(app, scaffold);
  void vscode.window.showInformationMessage(withoutLinks(scaffold.message));
}
