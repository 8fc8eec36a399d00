import * as vscode from 'vscode';
import type { Position } from 'vscode-languageserver-types';
import type { WizardChange } from '../../../server/src/protocol';
import { type App, reveal } from '../app';
import { applyEdits } from '../edits';
import { Panel } from '../panel';
import { Anchor } from './anchor';
import { editOf, insertion, isWritable, patchOf } from './editors';
import { type Draft, History, type Patch, type Step, type Target } from './history';
import type { WizardMessage, WizardState } from './messages';

type Shown = Omit<WizardState, 'canUndo' | 'canRedo'>;

/** The panel and the one shortcode that it shows: a draft, or one in a document that it stays in step with. */
export class WizardSession implements vscode.Disposable {
  private readonly panel: Panel<WizardState, WizardMessage>;
  private target?: Target;
  private history = new History();
  /** A draft that gave way to a written shortcode. It exists nowhere else. */
  private setAside?: { readonly draft: Draft; readonly history: History };
  private current?: number | null;
  private state: Shown = { view: null, picked: false };
  private loading?: vscode.CancellationTokenSource;
  /** Each change is worked out on the text that the last one left. */
  private queue = Promise.resolve();
  private isWriting = false;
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
    await (this.anchor?.equals(anchor) ? this.refresh() : this.switchTo(anchor));
    return true;
  }

  /** Undo leads back to the draft that it replaces. */
  async openDraft(content: string): Promise<void> {
    const draft = { source: { content } };
    const { draft: before, history = new History() } = this.lastDraft ?? {};
    if (before) history.record({ before, after: draft });
    this.panel.show();
    await this.switchTo(draft, history);
  }

  /** False when there is none. */
  async resumeDraft(): Promise<boolean> {
    const { lastDraft } = this;
    if (!lastDraft) return false;
    this.panel.show();
    await this.switchTo(lastDraft.draft, lastDraft.history);
    return true;
  }

  /** Moves on to the shortcode under the cursor. A draft stays, since it exists nowhere else. */
  async followCursor(editor: vscode.TextEditor): Promise<void> {
    const { document, selection, viewColumn } = editor;
    if (viewColumn !== undefined) this.lastUsed = document;
    const shown = this.anchor;
    if (!this.panel.isOpen || !shown || this.isWriting) return;
    const { version } = document;
    const anchor = await this.anchorAt(document, selection.active);
    const isLatest = shown === this.target && version === document.version && selection.isEqual(editor.selection);
    if (anchor && isLatest && !anchor.equals(shown)) await this.switchTo(anchor);
  }

  followEdit(event: vscode.TextDocumentChangeEvent): void {
    if (this.isWriting || event.contentChanges.length === 0) return;
    const draft = this.history.follow(event);
    if (event.document !== this.anchor?.document) return;
    this.anchor.follow(event.contentChanges);
    this.target = draft ?? this.target;
    void this.refresh();
  }

  /** What was in a closed document lives on as a draft, while the panel shows it. */
  release(document: vscode.TextDocument): void {
    if (document !== this.anchor?.document) return;
    const content = this.panel.isOpen ? this.state.view?.content : undefined;
    void this.switchTo(content === undefined ? undefined : { source: { content } });
  }

  async refresh(): Promise<void> {
    if (!this.panel.isOpen || this.isWriting) return;
    this.loading?.cancel();
    const { token } = (this.loading = new vscode.CancellationTokenSource());
    const { anchor, current } = this;
    const source = this.target?.source ?? { content: '' };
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

  private get lastDraft(): WizardSession['setAside'] {
    const { target, history } = this;
    return target && !(target instanceof Anchor) ? { draft: target, history } : this.setAside;
  }

  private async handle(message: WizardMessage): Promise<void> {
    const { content = '', location } = this.state.view ?? {};
    const { kind } = message;
    this.state = { ...this.state, error: undefined };
    if (kind === 'change') await this.change(message.change);
    else if (kind === 'current') this.current = message.item;
    else if (kind === 'undo' || kind === 'redo') await this.history.travel(kind, (step) => this.carryOut(step));
    else if (kind === 'insert') await this.insert();
    else if (kind === 'copy') await vscode.env.clipboard.writeText(content);
    else if (location) await reveal(location);
    void this.refresh();
  }

  /** A document that cannot be written gives a draft. */
  private async change(change: WizardChange): Promise<void> {
    const { target, anchor } = this;
    if (!target) return;
    const canWrite = anchor && (await isWritable(anchor.document));
    const version = anchor?.document.version;
    const { content, edits, range } = await this.app.request('signpost/menuWizardEdit', {
      source: target.source,
      change,
    });
    if (target !== this.target) return;
    if (!canWrite || !range) return this.take({ before: target, after: { source: { content } } });
    if (anchor.document.version !== version) return this.change(change);
    if (edits.length > 0)
      await this.take({ before: anchor, after: anchor, patch: patchOf(anchor.document, range, edits) });
  }

  /** Where no shortcode can stand, as in PHP outside a string, the text goes in and the panel keeps its draft. */
  private async insert(): Promise<void> {
    const { target } = this;
    if (!target || target instanceof Anchor) return;
    const patch = await insertion(target.source.content, this.lastUsed);
    this.target = (await this.write(patch)) ?? target;
    this.history.record({ before: target, after: this.target, patch });
  }

  private async take(step: Step): Promise<void> {
    await this.carryOut(step);
    this.history.record(step);
  }

  private async carryOut({ after, patch }: Step): Promise<void> {
    const written = patch && (await this.write(patch));
    this.target = after instanceof Anchor ? (written ?? after) : after;
  }

  /** Gives the shortcode that the patch then ends in. */
  private async write(patch: Patch): Promise<Anchor | undefined> {
    const { document, offset, after } = patch;
    this.loading?.cancel();
    this.isWriting = true;
    try {
      await applyEdits(this.app, [{ uri: document.uri.toString(), edits: [editOf(patch)] }]);
      return await this.anchorAt(document, document.positionAt(offset + after.length - 1));
    } finally {
      this.isWriting = false;
    }
  }

  private async switchTo(target: Target | undefined, history = new History()): Promise<void> {
    this.setAside = target && !(target instanceof Anchor) ? undefined : this.lastDraft;
    [this.target, this.history, this.current] = [target, history, undefined];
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

  private show(state: Shown): void {
    const [canUndo, canRedo] = [this.history.next('undo') !== undefined, this.history.next('redo') !== undefined];
    this.state = state;
    this.panel.update({ ...state, canUndo, canRedo });
  }
}
