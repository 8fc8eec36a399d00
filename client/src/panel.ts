import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { App } from './app';
import { columnForPanel } from './columns';

export interface PanelOptions<FromPage> {
  /** The folder in `client/webviews` whose `main.tsx` is the page. */
  name: string;
  title: string;
  /** Replaces or adds directives of the content security policy. */
  policy?: Readonly<Record<string, string>>;
  onMessage(message: FromPage): unknown;
  onClose?(): void;
}

/** A single webview beside the editor that shows one state object. It is made when first shown. */
export class Panel<State, FromPage> implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private state?: State;

  constructor(
    private readonly app: App,
    private readonly options: PanelOptions<FromPage>,
  ) {}

  get isOpen(): boolean {
    return this.panel !== undefined;
  }

  show({ preserveFocus = false } = {}): void {
    const coversEditor = this.panel?.viewColumn === vscode.window.activeTextEditor?.viewColumn && !this.panel?.visible;
    if (this.panel) this.panel.reveal(coversEditor ? columnForPanel() : undefined, preserveFocus);
    else this.panel = this.create(preserveFocus);
  }

  update(state: State): void {
    this.state = state;
    void this.panel?.webview.postMessage(state);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private create(preserveFocus: boolean): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      `signpost.${this.options.name}`,
      this.options.title,
      { viewColumn: columnForPanel(), preserveFocus },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    panel.webview.html = this.page();
    panel.webview.onDidReceiveMessage((message: FromPage | 'ready') => {
      if (message !== 'ready') void this.options.onMessage(message);
      else if (this.state !== undefined) this.update(this.state);
    });
    panel.onDidDispose(() => {
      this.panel = this.state = undefined;
      this.options.onClose?.();
    });
    return panel;
  }

  /** The page holds its script and styles, so its policy can forbid loading anything at all. */
  private page(): string {
    const nonce = randomBytes(16).toString('hex');
    const asset = (name: string) =>
      readFileSync(this.app.context.asAbsolutePath(`dist/webviews/${this.options.name}/${name}`), 'utf8');
    const policy = Object.entries({
      'default-src': "'none'",
      'script-src': `'nonce-${nonce}'`,
      'style-src': "'unsafe-inline'",
      ...this.options.policy,
    });
    return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.map((entry) => entry.join(' ')).join('; ')}">
<style>${asset('main.css')}</style>
</head>
<body><div id="root"></div><script nonce="${nonce}">${asset('main.js')}</script></body>
</html>`;
  }
}
