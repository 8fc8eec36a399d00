import type * as vscode from 'vscode';
import type { Position } from 'vscode-languageserver-types';
import type { WizardSource } from '../../../server/src/protocol';
import { offsetOf } from './editors';

/** A place inside a shortcode, which moves with the text as its document is edited. */
export class Anchor {
  private offset: number;

  constructor(
    readonly document: vscode.TextDocument,
    position: Position,
  ) {
    this.offset = offsetOf(document, position);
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
    this.offset = offsetOf(this.document, start) + 1;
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
}
