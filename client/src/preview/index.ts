import type * as vscode from 'vscode';
import type { App } from '../app';

export function registerPreview(_app: App): vscode.Disposable[] {
  return [];
}
