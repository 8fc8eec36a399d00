import * as vscode from 'vscode';
import { type App, command } from '../app';
import { onWillWrite } from '../edits';
import { chooseSite } from './choose-site';
import { insertPageList, openPage, previewAsPage } from './commands';
import { fetchDump } from './fetch-dump';
import { Passwords } from './passwords';
import { currentPage, type PageArgument, pickPage } from './pick';
import { POST_SCHEME, PostFiles } from './post-files';
import { pullSite } from './pull';

export function registerPages(app: App): vscode.Disposable[] {
  const files = new PostFiles(app);
  const passwords = new Passwords(app.context.secrets);
  const copy = (field: 'id' | 'path') => async (given?: PageArgument) => {
    const value = String((given ?? (await currentPage(app, `Copy the ${field} of`)))[field]);
    await vscode.env.clipboard.writeText(value);
    vscode.window.setStatusBarMessage(`Copied the page's ${field}`, 3000);
  };
  return [
    vscode.workspace.registerFileSystemProvider(POST_SCHEME, files, { isCaseSensitive: true }),
    app.onDidChange(({ indexing }) => indexing || files.refresh()),
    onWillWrite((write) => files.follow(write)),
    command('goToPage', async () => openPage(app, await pickPage(app, 'Go to Page'))),
    command('openPage', async (given?: PageArgument) => openPage(app, given ?? (await currentPage(app, 'Open')))),
    command('copyPageId', copy('id')),
    command('copyPagePath', copy('path')),
    command('insertPageList', (given?: PageArgument) => insertPageList(app, given)),
    command('previewAsPage', (given?: PageArgument) => previewAsPage(app, given)),
    command('clearPreviewPage', () => app.request('signpost/previewAs', { url: null })),
    command('chooseSite', () => chooseSite(app)),
    command('fetchDump', () => fetchDump(app)),
    command('pullSite', () => pullSite(app, passwords)),
    command('forgetPassword', () => passwords.forgetOne()),
  ];
}
