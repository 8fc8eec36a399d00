import * as vscode from 'vscode';
import type { Position, TextEdit } from 'vscode-languageserver-types';
import type { WizardSource } from '../../../server/src/protocol';
import { editorOf } from './editors';

/** A place inside a shortcode, which moves with the text as its document is edited. */
export class Anchor {
  private offset: number;

  constructor(
    readonly document: vscode.TextDocument,
    position: Position,
  ) {
    this.offset = this.offsetOf(position);
  }

  get source(): WizardSource {
    const { line, character } = this.position;
    return { uri: this.document.uri.toString(), position: { line, character } };
  }

  get position(): vscode.Position {
    return this.document.positionAt(this.offset);
  }

  get label(): string {
    return `${this.document.uri.path.split('/').at(-1)}:${this.position.line + 1}`;
  }

  /** Just inside the bracket, where neither a neighbour nor an edit of the attributes can claim it. */
  settle(start: Position): void {
    this.offset = this.offsetOf(start) + 1;
  }

  equals({ document, offset }: Anchor): boolean {
    return document === this.document && offset === this.offset;
  }

  follow(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    for (const { rangeOffset, rangeLength, text } of changes) {
      if (rangeOffset + rangeLength < this.offset) this.offset += text.length - rangeLength;
      else if (rangeOffset < this.offset) this.offset = Math.min(this.offset, rangeOffset + text.length);
    }
  }

  /** As one workspace edit, and so as one step to undo. */
  async apply(edits: readonly TextEdit[]): Promise<void> {
    const edit = new vscode.WorkspaceEdit();
    const at = ({ line, character }: Position) => new vscode.Position(line, character);
    for (const { range, newText } of edits)
      edit.replace(this.document.uri, new vscode.Range(at(range.start), at(range.end)), newText);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${this.label} could not be changed.`);
  }

  /** Moves the focus to the document, which is the only way to reach its history. */
  async undo(): Promise<void> {
    await vscode.window.showTextDocument(this.document, editorOf(this.document)?.viewColumn ?? vscode.ViewColumn.One);
    await vscode.commands.executeCommand('undo');
  }

  private offsetOf({ line, character }: Position): number {
    return this.document.offsetAt(new vscode.Position(line, character));
  }
}
