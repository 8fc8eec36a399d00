import * as vscode from 'vscode';
import type { Anchor } from './anchor';

/** A shortcode that is in no document. */
export interface Draft {
  readonly source: { content: string };
}

export type Target = Anchor | Draft;

/** A stretch of a document that holds the whole shortcode, before and after a change. */
export interface Patch {
  readonly document: vscode.TextDocument;
  offset: number;
  readonly before: string;
  readonly after: string;
}

export interface Step {
  readonly before: Target;
  readonly after: Target;
  readonly patch?: Patch;
}

export type Direction = 'undo' | 'redo';

/**
 * The wizard's own changes. The editor's history would also take back what was typed elsewhere in the file, and knows
 * nothing of drafts. A step counts only while its text stands, so one that the editor has undone is passed over.
 */
export class History {
  private steps: Step[] = [];
  /** How many of them have not been undone. */
  private done = 0;

  record(step: Step): void {
    this.steps = [...this.steps.slice(0, this.done), step];
    this.done = this.steps.length;
  }

  /** What undo or redo would carry out, turned so that it leads from `before` to `after`. */
  next(direction: Direction): Step | undefined {
    const step = this.steps[this.indexOfNext(direction)];
    return step && direction === 'undo' ? reversed(step) : step;
  }

  /** Moves past the next step once `carryOut` has succeeded. */
  async travel(direction: Direction, carryOut: (step: Step) => Promise<void>): Promise<void> {
    const index = this.indexOfNext(direction);
    const step = this.next(direction);
    if (!step) return;
    await carryOut(step);
    this.done = direction === 'undo' ? index : index + 1;
  }

  /** Keeps the steps in place through someone else's edit. Gives the draft whose insertion that edit took back. */
  follow({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): Target | undefined {
    let draft: Target | undefined;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      for (const [index, { before, after, patch }] of this.steps.entries()) {
        if (patch?.document !== document) continue;
        const isWhole = rangeOffset === patch.offset && rangeLength === patch.after.length && text === patch.before;
        if (isWhole && before !== after && reason === vscode.TextDocumentChangeReason.Undo)
          [draft, this.done] = [before, index];
        else if (rangeOffset + rangeLength <= patch.offset && text !== patch.after)
          patch.offset += text.length - rangeLength;
      }
    }
    return draft;
  }

  private indexOfNext(direction: Direction): number {
    return direction === 'undo'
      ? this.steps.findLastIndex((step, index) => index < this.done && applies(reversed(step)))
      : this.steps.findIndex((step, index) => index >= this.done && applies(step));
  }
}

function reversed({ before, after, patch }: Step): Step {
  return { before: after, after: before, patch: patch && { ...patch, before: patch.after, after: patch.before } };
}

function applies({ patch }: Step): boolean {
  if (!patch) return true;
  const { document, offset, before, after } = patch;
  const text = document.isClosed ? undefined : document.getText();
  // Nothing stands everywhere, so an insertion is told by its result.
  return text !== undefined && (before === '' ? !text.startsWith(after, offset) : text.startsWith(before, offset));
}
