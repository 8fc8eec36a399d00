import * as vscode from 'vscode';
import type { App } from '../app';
import { applyEdits } from '../edits';
import { proxySettings } from '../proxy-settings';

export async function downloadWordPress(app: App): Promise<void> {
  const { version, name, inUse } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Downloading from wordpress.org', cancellable: true },
    (progress, token) => app.request('signpost/downloadWordPress', proxySettings(), { progress, token }),
  );
  if (inUse) return void vscode.window.showInformationMessage(`Previews run on WordPress ${version}.`);
  if (await vscode.window.showInformationMessage(`WordPress ${version} is downloaded.`, 'Use It for Previews')) {
    const edit = await app.request('signpost/changeSetup', { part: 'wordpress', value: name });
    await applyEdits(app, [edit], { save: true });
  }
}
