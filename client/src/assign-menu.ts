import * as vscode from 'vscode';
import { type App, command } from './app';
import { applyEdits } from './edits';
import { answered, withoutIcons } from './pages/pick';

export function registerAssignMenu(app: App): vscode.Disposable[] {
  async function assignMenu({ location }: { location: string }): Promise<void> {
    const menus = (await app.request('signpost/menus', {})).menus.filter(({ kind }) => kind === 'classic');
    if (menus.length === 0) throw new Error('The site has no menus. They come with an export of all content.');
    const choices = menus.map(({ slug, name, items, locations }) => ({
      label: withoutIcons(name),
      description: locations.length > 0 ? withoutIcons(`at ${locations.join(', ')}`) : undefined,
      detail: withoutIcons(items.map(({ title }) => title).join(' · ')),
      slug,
    }));
    const options = {
      title: `Assign Menu to “${location}”`,
      placeHolder: 'Saved in signpost.json. The site is not changed',
    };
    const { slug } = answered(await vscode.window.showQuickPick(choices, options));
    await applyEdits(app, [await app.request('signpost/assignMenu', { location, menu: slug })], { save: true });
  }
  return [command('assignMenu', assignMenu)];
}
