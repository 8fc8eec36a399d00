import * as vscode from 'vscode';
import { type App, reveal } from '../app';
import { Panel } from '../panel';
import type { ListenersState, TestedRequest, TesterMessage, TesterState } from './messages';

/** Keeps the panel in step with the URL that the user types, and with the code. */
export class UrlTester implements vscode.Disposable {
  private readonly panel: Panel<TesterState, TesterMessage>;
  private request: TestedRequest = { url: '/', method: 'GET' };
  private state: TesterState = { given: { ...this.request, serial: 0 }, suggestions: [] };
  /** Tells the latest trace from earlier ones that answer late. */
  private traces = 0;
  private edits = 0;

  constructor(private readonly app: App) {
    this.panel = new Panel(app, {
      name: 'url-tester',
      title: 'URL Tester',
      onMessage: (message) => this.receive(message),
    });
  }

  /** With no URL, goes on from the last one. */
  async show(url?: string, method = 'GET'): Promise<void> {
    this.panel.show();
    this.ask(url === undefined ? this.request : { url, method });
    this.update({ given: { ...this.request, serial: this.state.given.serial + 1 } });
    await this.refresh();
  }

  async refresh(): Promise<void> {
    if (!this.panel.isOpen) return;
    await this.trace();
    const { urls } = await this.app.request('signpost/suggestUrls', {});
    this.update({ suggestions: urls });
  }

  codeChanged(): void {
    this.edits++;
    const { run } = this.state;
    if (run?.kind === 'done' && !run.stale) this.update({ run: { ...run, stale: true } });
  }

  dispose(): void {
    this.panel.dispose();
  }

  private receive(message: TesterMessage): unknown {
    switch (message.kind) {
      case 'trace':
        this.ask({ url: message.url, method: message.method });
        return this.trace();
      case 'run':
        return this.run();
      case 'listeners':
        return this.listListeners();
      case 'open':
        return reveal(message.location);
      case 'preview':
        return vscode.commands.executeCommand('signpost.previewPage', this.request);
      case 'trust':
        return vscode.commands.executeCommand('workbench.trust.manage');
      case 'configure':
        return vscode.commands.executeCommand('signpost.openConfiguration');
    }
  }

  private ask(request: TestedRequest): void {
    if (request.url === this.request.url && request.method === this.request.method) return;
    this.request = request;
    this.state = { ...this.state, run: undefined };
  }

  private async trace(): Promise<void> {
    const turn = ++this.traces;
    const result = await this.app.request('signpost/route', this.request).then(
      (answer) => ({ answer, error: undefined }),
      (error: Error) => ({ answer: undefined, error: error.message }),
    );
    if (turn === this.traces) this.update(result);
  }

  private async run(): Promise<void> {
    if (!vscode.workspace.isTrusted) return this.update({ run: { kind: 'untrusted' } });
    const { request, edits } = this;
    this.update({ run: { kind: 'running' } });
    const run = await this.app.request('signpost/route', { ...request, live: true }).then(
      (answer): TesterState['run'] => ({ kind: 'done', answer, stale: edits !== this.edits }),
      (error: Error): TesterState['run'] => ({ kind: 'failed', message: error.message }),
    );
    if (request === this.request) this.update({ run });
  }

  private async listListeners(): Promise<void> {
    const { request } = this;
    const show = (listeners: ListenersState) => {
      const { run } = this.state;
      if (request === this.request && run?.kind === 'done') this.update({ run: { ...run, listeners } });
    };
    show({ kind: 'running' });
    await this.app.request('signpost/ranListeners', request).then(
      ({ listeners }) => show({ kind: 'done', listeners }),
      (error: Error) => show({ kind: 'failed', message: error.message }),
    );
  }

  private update(change: Partial<TesterState>): void {
    this.state = { ...this.state, ...change };
    this.panel.update(this.state);
  }
}
