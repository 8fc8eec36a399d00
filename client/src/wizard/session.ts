import * as vscode from 'vscode';
import type { Position } from 'vscode-languageserver-types';
import type { WizardChange, WizardSource } from '../../../server/src/protocol';
import { type App, reveal } from '../app';
import { Panel } from '../panel';
import { Anchor } from './anchor';
import type { WizardMessage, WizardState } from './messages';

/** The panel and the one shortcode that it shows: a draft, or one in a document that it stays in step with. */
export class WizardSession implements vscode.Disposable {
  private readonly panel: Panel<WizardState, WizardMessage>;
  private target: Anchor | string = '';
  private current?: number | null;
  private state: WizardState = { view: null, picked: false };
  private loading?: vscode.CancellationTokenSource;
  /** Each change is worked out on the text that the last one left. */
  private queue = Promise.resolve();
  private lastEditor = vscode.window.activeTextEditor;

  constructor(private readonly app: App) {
    this.panel = new Panel(app, {
      name: 'wizard',
      title: 'Menu Wizard',
      onMessage: (message) =>
        (this.queue = this.queue.then(() => this.handle(message)).catch((error) => this.fail(error))),
    });
  }

  /** False when there is no wizard shortcode at the position. */
  async openAt(document: vscode.TextDocument, position: Position): Promise<boolean> {
    const anchor = await this.anchorAt(document, position);
    if (anchor) await this.open(anchor);
    return anchor !== undefined;
  }

  async open(target: Anchor | string): Promise<void> {
    this.panel.show();
    await this.switchTo(target);
  }

  /** Moves on to the shortcode under the cursor. A draft stays, since it exists nowhere else. */
  async followCursor(editor: vscode.TextEditor): Promise<void> {
    if (editor.viewColumn !== undefined) this.lastEditor = editor;
    const { target } = this;
    if (!this.panel.isOpen || typeof target === 'string') return;
    const { document, selection } = editor;
    const anchor = await this.anchorAt(document, selection.active);
    const isLatest = target === this.target && selection.isEqual(editor.selection);
    if (anchor && isLatest && !anchor.equals(target)) await this.switchTo(anchor);
  }

  followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (typeof this.target === 'string' || document !== this.target.document || contentChanges.length === 0) return;
    this.target.follow(contentChanges);
    void this.refresh();
  }

  /** What was in a closed document lives on as a draft. */
  release(document: vscode.TextDocument): void {
    if (typeof this.target === 'string' || document !== this.target.document) return;
    this.target = this.state.view?.content ?? '';
    void this.refresh();
  }

  async refresh(): Promise<void> {
    if (!this.panel.isOpen) return;
    this.loading?.cancel();
    const { token } = (this.loading = new vscode.CancellationTokenSource());
    const { target, current, source } = this;
    try {
      const view = await this.app.request('signpost/menuWizard', { source, current }, { token });
      if (token.isCancellationRequested) return;
      const anchor = typeof target === 'string' ? undefined : target;
      if (view?.location) anchor?.settle(view.location.range.start);
      const picked = current === null || (current !== undefined && view?.current === current);
      this.show({ view, place: anchor?.label, picked, overview: this.state.overview, error: this.state.error });
      const { rows } = await this.app.request('signpost/menuWizardOverview', { source }, { token });
      if (!token.isCancellationRequested) this.show({ ...this.state, overview: rows });
    } catch (error) {
      if (!token.isCancellationRequested) this.fail(error);
    }
  }

  dispose(): void {
    this.loading?.cancel();
    this.panel.dispose();
  }

  private get source(): WizardSource {
    return typeof this.target === 'string' ? { content: this.target } : this.target.source;
  }

  private async handle(message: WizardMessage): Promise<void> {
    const { view } = this.state;
    this.state = { ...this.state, error: undefined };
    if (message.kind === 'change') await this.change(message.change);
    else if (message.kind === 'current') this.current = message.item;
    else if (message.kind === 'insert' && view) await this.insert(view.content);
    else if (message.kind === 'copy' && view) await vscode.env.clipboard.writeText(view.content);
    else if (message.kind === 'reveal' && view?.location)
      await reveal(view.location, this.editorOf(view.location.uri)?.viewColumn);
    void this.refresh();
  }

  /** One workspace edit, and so one step to undo. A document that cannot be written gives a draft. */
  private async change(change: WizardChange): Promise<void> {
    const { target } = this;
    const version = typeof target === 'string' ? undefined : target.document.version;
    const { content, edits } = await this.app.request('signpost/menuWizardEdit', { source: this.source, change });
    if (target !== this.target) return;
    if (typeof target === 'string' || !(await isWritable(target.document))) {
      this.target = content;
      return;
    }
    if (target.document.version !== version) return this.change(change);
    const edit = new vscode.WorkspaceEdit();
    for (const {
      range: { start, end },
      newText,
    } of edits) {
      edit.replace(
        target.document.uri,
        new vscode.Range(start.line, start.character, end.line, end.character),
        newText,
      );
    }
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${target.label} could not be changed.`);
  }

  private async insert(content: string): Promise<void> {
    const editor =
      this.editorOf(this.lastEditor?.document.uri.toString()) ??
      vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn);
    if (!editor) throw new Error('Open the file to insert it into, and put the cursor where it belongs.');
    const { document, selection } = editor;
    const inserted = (await isWritable(document)) && (await editor.edit((edit) => edit.replace(selection, content)));
    if (!inserted) throw new Error('That document is read-only. Copy the shortcode instead.');
    this.target = (await this.anchorAt(document, selection.start.translate(0, 1))) ?? content;
  }

  private async switchTo(target: Anchor | string): Promise<void> {
    this.target = target;
    this.current = undefined;
    this.state = { view: null, picked: false };
    await this.refresh();
  }

  private async anchorAt(document: vscode.TextDocument, position: Position): Promise<Anchor | undefined> {
    const anchor = new Anchor(document, position);
    const location = (await this.app.request('signpost/menuWizard', { source: anchor.source }))?.location;
    if (location) anchor.settle(location.range.start);
    return location && anchor;
  }

  private editorOf(uri: string | undefined): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
  }

  private fail(error: unknown): void {
    this.show({ ...this.state, error: error instanceof Error ? error.message : String(error) });
  }

  private show(state: WizardState): void {
    this.panel.update((this.state = state));
  }
}

async function isWritable({ uri, isUntitled }: vscode.TextDocument): Promise<boolean> {
  if (isUntitled) return true;
  const { fs } = vscode.workspace;
  return (
    fs.isWritableFileSystem(uri.scheme) === true && (await fs.stat(uri)).permissions !== vscode.FilePermission.Readonly
  );
}
