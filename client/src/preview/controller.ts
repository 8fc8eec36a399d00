import * as vscode from 'vscode';
import type { PreviewTarget, Status } from '../../../server/src/protocol';
import { type App, reveal } from '../app';
import { Panel } from '../panel';
import { ChosenPage } from './chosen-page';
import type { Choices, PreviewMessage, PreviewState } from './messages';

const PAUSE_MS = 80;
const MOST_REMEMBERED = 20;
const REMOTE = 'https: http:';
/** The rendered page inherits this, and itself forbids remote sources and scripts until the user asks for them. */
const POLICY = {
  'img-src': `data: ${REMOTE}`,
  'font-src': `data: ${REMOTE}`,
  'style-src': `'unsafe-inline' ${REMOTE}`,
  'script-src': "'unsafe-inline' 'unsafe-eval' data:",
};
const DONE = { busy: false, doing: undefined };
const INITIAL: PreviewState = { subjectKey: '', follows: true, busy: false, pages: [] };

/** Keeps the preview panel in step with the cursor, the code and the user's choices. */
export class PreviewController implements vscode.Disposable {
  private readonly panel: Panel<PreviewState, PreviewMessage>;
  private readonly listeners: vscode.Disposable[];
  private state = INITIAL;
  private readonly page: ChosenPage;
  /** The latest is the one on show. */
  private shown: PreviewTarget[] = [];
  private choices: Choices = {};
  /** The editor whose cursor the next refresh asks about. */
  private moved?: vscode.TextEditor;
  private timer?: NodeJS.Timeout;
  private running?: vscode.CancellationTokenSource;

  constructor(private readonly app: App) {
    this.panel = new Panel(app, {
      name: 'preview',
      title: 'Preview',
      policy: POLICY,
      onMessage: (message) => this.receive(message),
      onClose: () => this.page.leave(),
    });
    this.page = new ChosenPage(app);
    this.listeners = [
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === 'output' || this.schedule()),
      app.onDidChange((status) => this.onStatus(status)),
    ];
  }

  /** Without a target, keeps the one that it has. */
  open(target?: PreviewTarget): void {
    if (!this.panel.isOpen) [this.state, this.shown, this.choices] = [INITIAL, [], {}];
    this.moved = undefined;
    if (target) this.aimAt(target);
    this.panel.show({ preserveFocus: true });
    this.set({ busy: true });
    void this.refresh();
  }

  /** What the cursor is on. A whole page that is on show stays so only while the panel follows by itself. */
  async targetAt(
    { document, selection }: vscode.TextEditor,
    { following = false } = {},
  ): Promise<PreviewTarget | undefined> {
    const position = { line: selection.active.line, character: selection.active.character };
    const shown = this.shown.filter(({ subject }) => following || subject.kind !== 'page');
    const found = await this.app.request('signpost/previewTarget', { uri: document.uri.toString(), position, shown });
    // The URL would hold on to a page that is no longer the chosen one.
    return found ? { subject: found.subject, post: found.post } : undefined;
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.panel, ...this.listeners).dispose();
  }

  private receive(message: PreviewMessage): unknown {
    switch (message.kind) {
      case 'reveal':
        // The line that a problem points at is to be fixed with the preview still in view.
        this.set({ follows: false });
        return reveal(message.location);
      case 'copy':
        return vscode.env.clipboard.writeText(message.text);
      case 'follow':
        this.set({ follows: message.follows });
        return this.follow(vscode.window.activeTextEditor);
      case 'choose':
        this.choices = { ...this.choices, ...message.choices };
        return this.schedule();
      case 'stop':
        return this.app.request('signpost/stopEngine', {});
      case 'download':
        return vscode.commands.executeCommand('signpost.downloadWordPress');
      case 'start':
        return this.refresh();
      case 'visit':
        return this.visit(message.url);
    }
  }

  private onStatus({ engine, previewUrl }: Status): void {
    const [target] = this.shown;
    if (this.page.follow(previewUrl) && target && target.subject.kind !== 'page')
      this.shown[0] = { ...target, url: undefined };
    if ((engine.state === 'stopped') !== Boolean(this.state.stopped)) this.set({ stopped: engine.state === 'stopped' });
    // The engine's own coming and going is no reason to start it again.
    if (engine.state === 'ready' || this.state.failure || this.state.preview?.source === 'read') this.schedule();
  }

  /** A whole page only changes its own URL. Anything else changes the page of all previews, so that hovers agree. */
  private async visit(url: string | undefined): Promise<void> {
    const [target] = this.shown;
    if (!target) return;
    if (url !== undefined && !URL.canParse(url, this.state.preview?.url))
      return this.set({ failure: `"${url}" is not a URL.` });
    const isPage = target.subject.kind === 'page';
    this.shown[0] = { ...target, url: isPage ? url : undefined };
    if (!isPage) await this.page.pick(url);
    this.schedule();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !this.state.follows || editor.document.uri.scheme === 'output') return;
    this.moved = editor;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.panel.isOpen) this.timer = setTimeout(() => this.state.stopped || void this.refresh(), PAUSE_MS);
  }

  /** The user and the scripts stay. Attributes and the menu belong to one subject, and a picked page to one post. */
  private aimAt(target: PreviewTarget): void {
    if (target.post !== undefined && target.post !== this.shown.find(({ post }) => post !== undefined)?.post)
      this.page.leave();
    const subjectKey = JSON.stringify(target.subject);
    const earlier = this.shown.filter(({ subject }) => JSON.stringify(subject) !== subjectKey);
    this.shown = [target, ...earlier].slice(0, MOST_REMEMBERED);
    if (subjectKey === this.state.subjectKey) return;
    this.choices = { user: this.choices.user, scripts: this.choices.scripts };
    this.set({ subjectKey });
  }

  private async refresh(): Promise<void> {
    this.running?.cancel();
    const { token } = (this.running = new vscode.CancellationTokenSource());
    try {
      if (this.moved) {
        const found = await this.targetAt(this.moved, { following: true });
        if (token.isCancellationRequested) return;
        this.moved = undefined;
        if (found) this.aimAt(found);
      }
      const [target] = this.shown;
      this.set({ busy: target !== undefined, stopped: false });
      if (!target) return;
      const progress = { report: ({ message }: { message?: string }) => this.set({ doing: message }) };
      const [preview, { pages }] = await Promise.all([
        this.app.request('signpost/preview', { ...target, ...this.choices }, { token, progress }),
        this.app.request('signpost/pages', {}),
      ]);
      if (!token.isCancellationRequested) this.set({ preview, pages, failure: undefined, ...DONE });
    } catch (error) {
      if (!token.isCancellationRequested) this.set({ failure: (error as Error).message, ...DONE });
    }
  }

  private set(change: Partial<PreviewState>): void {
    this.state = { ...this.state, ...change };
    if (this.panel.isOpen) this.panel.update(this.state);
  }
}
