import * as vscode from 'vscode';
import type { Position } from 'vscode-languageserver-types';
import type { WizardChange } from '../../../server/src/protocol';
import { type App, reveal } from '../app';
import { Panel } from '../panel';
import { Anchor } from './anchor';
import { editorOf, insertAtCursor, isWritable } from './editors';
import type { WizardMessage, WizardState } from './messages';

/** A shortcode that is in no document. */
interface Draft {
  readonly source: { content: string };
  /** What undo goes back to. */
  readonly earlier?: Anchor | Draft;
}

/** The panel and the one shortcode that it shows: a draft, or one in a document that it stays in step with. */
export class WizardSession implements vscode.Disposable {
  private readonly panel: Panel<WizardState, WizardMessage>;
  private target: Anchor | Draft = { source: { content: '' } };
  private current?: number | null;
  private state: WizardState = { view: null, picked: false };
  private loading?: vscode.CancellationTokenSource;
  /** Each change is worked out on the text that the last one left. */
  private queue = Promise.resolve();
  private lastUsed = vscode.window.activeTextEditor?.document;

  constructor(private readonly app: App) {
    const onMessage = (message: WizardMessage) => {
      this.queue = this.queue.then(() => this.handle(message)).catch((error) => this.fail(error));
    };
    this.panel = new Panel(app, { name: 'wizard', title: 'Menu Wizard', onMessage });
  }

  /** False when there is no wizard shortcode at the position. */
  async openAt(document: vscode.TextDocument, position: Position): Promise<boolean> {
    const anchor = await this.anchorAt(document, position);
    if (!anchor) return false;
    this.panel.show();
    await this.switchTo(anchor);
    return true;
  }

  async openDraft(content: string): Promise<void> {
    this.panel.show();
    await this.switchTo({ source: { content } });
  }

  /** Moves on to the shortcode under the cursor. A draft stays, since it exists nowhere else. */
  async followCursor(editor: vscode.TextEditor): Promise<void> {
    const { document, selection, viewColumn } = editor;
    if (viewColumn !== undefined) this.lastUsed = document;
    const shown = this.anchor;
    if (!this.panel.isOpen || !shown) return;
    const anchor = await this.anchorAt(document, selection.active);
    const isLatest = shown === this.target && selection.isEqual(editor.selection);
    if (anchor && isLatest && !anchor.equals(shown)) await this.switchTo(anchor);
  }

  followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.anchor?.document || contentChanges.length === 0) return;
    this.anchor.follow(contentChanges);
    void this.refresh();
  }

  /** What was in a closed document lives on as a draft. */
  release(document: vscode.TextDocument): void {
    if (document !== this.anchor?.document) return;
    this.target = { source: { content: this.state.view?.content ?? '' } };
    void this.refresh();
  }

  async refresh(): Promise<void> {
    if (!this.panel.isOpen) return;
    this.loading?.cancel();
    const { token } = (this.loading = new vscode.CancellationTokenSource());
    const { anchor, current } = this;
    const { source } = this.target;
    try {
      const view = await this.app.request('signpost/menuWizard', { source, current }, { token });
      if (token.isCancellationRequested) return;
      if (view?.location) anchor?.settle(view.location.range.start);
      const picked = current === null || (current !== undefined && view?.current === current);
      this.show({ ...this.state, view, place: anchor?.label, picked });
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

  private get anchor(): Anchor | undefined {
    return this.target instanceof Anchor ? this.target : undefined;
  }

  private async handle(message: WizardMessage): Promise<void> {
    const { content = '', location } = this.state.view ?? {};
    this.state = { ...this.state, error: undefined };
    if (message.kind === 'change') await this.change(message.change);
    else if (message.kind === 'current') this.current = message.item;
    else if (message.kind === 'undo') await this.undo();
    else if (message.kind === 'insert') await this.insert(content);
    else if (message.kind === 'copy') await vscode.env.clipboard.writeText(content);
    else if (location) await reveal(location, editorOf(this.anchor?.document)?.viewColumn ?? vscode.ViewColumn.One);
    void this.refresh();
  }

  /** A document that cannot be written gives a draft. */
  private async change(change: WizardChange): Promise<void> {
    const { target, anchor } = this;
    const canWrite = anchor && (await isWritable(anchor.document));
    const version = anchor?.document.version;
    const { content, edits } = await this.app.request('signpost/menuWizardEdit', { source: target.source, change });
    if (target !== this.target) return;
    if (!canWrite) this.target = { source: { content }, earlier: target };
    else if (anchor.document.version === version) await anchor.apply(edits);
    else await this.change(change);
  }

  private async undo(): Promise<void> {
    if (this.target instanceof Anchor) await this.target.undo();
    else this.target = this.target.earlier ?? this.target;
    this.panel.show();
  }

  private async insert(content: string): Promise<void> {
    const { document, start } = await insertAtCursor(content, this.lastUsed);
    this.target = (await this.anchorAt(document, start.translate(0, 1))) ?? this.target;
  }

  private async switchTo(target: Anchor | Draft): Promise<void> {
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

  private fail(error: unknown): void {
    this.show({ ...this.state, error: error instanceof Error ? error.message : String(error) });
  }

  private show(state: WizardState): void {
    this.panel.update((this.state = state));
  }
}
