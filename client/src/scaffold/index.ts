import type * as vscode from 'vscode';
import { command, type App } from '../app';
import { registerConversions } from './conversion';
import { newShortcode } from './shortcode';
import { newVirtualPage } from './virtual-page';

export function registerScaffolds(app: App): vscode.Disposable[] {
  return [
    command('newVirtualPage', () => newVirtualPage(app)),
    command('newShortcode', () => newShortcode(app)),
    ...registerConversions(app),
  ];
}
