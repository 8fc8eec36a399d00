import * as vscode from 'vscode';
import type { PreviewTarget, Status } from '../../../server/src/protocol';
import { type App, reveal } from '../app';
import { Panel } from '../panel';
import type { PreviewMessage, PreviewState } from './messages';

const PAUSE_MS = 80;
const REMOTE = 'https: http:';
const INITIAL: PreviewState = { subjectKey: '', choices: {}, follows: true, busy: false, pages: [] };

/** Keeps the preview panel in step with the cursor, the code and the user's choices. */
export class PreviewController implements vscode.Disposable {
  private readonly panel: Panel<PreviewState, PreviewMessage>;
  private readonly listeners: vscode.Disposable[];
  private state = INITIAL;
  private target?: PreviewTarget;
  /** The editor whose cursor the next refresh asks about. */
  private moved?: vscode.TextEditor;
  private previewUrl?: string;
  private timer?: NodeJS.Timeout;
  private running?: vscode.CancellationTokenSource;

  constructor(private readonly app: App) {
    this.panel = new Panel(app, {
      name: 'preview',
      title: 'Preview',
      // The rendered page inherits this, and forbids the remote sources itself until the user asks for them.
      policy: { 'img-src': `data: ${REMOTE}`, 'font-src': `data: ${REMOTE}`, 'style-src': `'unsafe-inline' ${REMOTE}` },
      onMessage: (message) => this.receive(message),
    });
    this.listeners = [
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === 'output' || this.schedule()),
      app.onDidChange((status) => this.onStatus(status)),
    ];
  }

  /** Without a target, shows what the cursor is on. */
  open(target?: PreviewTarget): void {
    if (!this.panel.isOpen) [this.state, this.target] = [INITIAL, undefined];
    this.moved = target ? undefined : vscode.window.activeTextEditor;
    if (target) this.aimAt(target);
    if (target?.url) this.set({ choices: { ...this.state.choices, url: undefined } });
    this.panel.show({ preserveFocus: true });
    this.set({ busy: true });
    void this.refresh();
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.panel, ...this.listeners).dispose();
  }

  private receive(message: PreviewMessage): unknown {
    switch (message.kind) {
      case 'reveal':
        // The line that a problem points at is to be mended with the preview still in view.
        this.set({ follows: false });
        return reveal(message.location, vscode.ViewColumn.One);
      case 'copy':
        return vscode.env.clipboard.writeText(message.text);
      case 'follow':
        this.set({ follows: message.follows });
        return this.follow(vscode.window.activeTextEditor);
      case 'choose':
        this.set({ choices: { ...this.state.choices, ...message.choices } });
        return this.schedule();
    }
  }

  private onStatus({ engine, previewUrl }: Status): void {
    if (previewUrl !== this.previewUrl && this.target?.subject.kind !== 'page') {
      this.target &&= { ...this.target, url: previewUrl };
      this.set({ choices: { ...this.state.choices, url: undefined } });
    }
    this.previewUrl = previewUrl;
    // The engine's own coming and going is no reason to start it again.
    if (engine.state === 'ready' || this.state.failure || this.state.preview?.source === 'read') this.schedule();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !this.state.follows || editor.document.uri.scheme === 'output') return;
    this.moved = editor;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.panel.isOpen) this.timer = setTimeout(() => void this.refresh(), PAUSE_MS);
  }

  /** The page and the user stay; attributes and the menu belong to one subject. */
  private aimAt(target: PreviewTarget): void {
    const subjectKey = JSON.stringify(target.subject);
    const { url, user } = this.state.choices;
    const wasPage = this.target?.subject.kind === 'page';
    this.target = target;
    if (subjectKey !== this.state.subjectKey)
      this.set({ subjectKey, choices: { url: wasPage ? undefined : url, user } });
  }

  private async refresh(): Promise<void> {
    this.running?.cancel();
    const { token } = (this.running = new vscode.CancellationTokenSource());
    try {
      if (this.moved) {
        const { document, selection } = this.moved;
        const position = { line: selection.active.line, character: selection.active.character };
        const found = await this.app.request('signpost/previewTarget', { uri: document.uri.toString(), position });
        if (token.isCancellationRequested) return;
        this.moved = undefined;
        if (found) this.aimAt(found);
      }
      if (!this.target) return this.set({ busy: false });
      this.set({ busy: true });
      const { choices } = this.state;
      const params = { ...choices, subject: this.target.subject, url: choices.url ?? this.target.url };
      const [preview, { pages }] = await Promise.all([
        this.app.request('signpost/preview', params, { token }),
        this.app.request('signpost/pages', {}),
      ]);
      if (!token.isCancellationRequested) this.set({ preview, pages, failure: undefined, busy: false });
    } catch (error) {
      if (!token.isCancellationRequested) this.set({ failure: (error as Error).message, busy: false });
    }
  }

  private set(change: Partial<PreviewState>): void {
    this.state = { ...this.state, ...change };
    if (this.panel.isOpen) this.panel.update(this.state);
  }
}
