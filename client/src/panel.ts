import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver-types';
import { type App, reveal } from './app';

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
    if (this.panel) this.panel.reveal(undefined, preserveFocus);
    else this.panel = this.create(preserveFocus);
  }

  update(state: State): void {
    this.state = state;
    void this.panel?.webview.postMessage(state);
  }

  /** A column for a document that leaves the panel in view: the one that shows it, else any other editor's. */
  columnFor(uri: string): vscode.ViewColumn {
    const own = this.panel?.viewColumn;
    const others = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn && viewColumn !== own);
    const editor = others.find(({ document }) => document.uri.toString() === uri) ?? others[0];
    return editor?.viewColumn ?? (own === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One);
  }

  reveal(location: Location): Promise<void> {
    return reveal(location, this.columnFor(location.uri));
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private create(preserveFocus: boolean): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      `signpost.${this.options.name}`,
      this.options.title,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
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
