import type { Position, Range } from './location';

/** Converts between offsets and LSP positions. Lines end at `\n`, `\r\n` or `\r`. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    if (text.includes('\r')) for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) this.starts.push(lineEnd.lastIndex);
    else for (let start = 0; (start = text.indexOf('\n', start) + 1) > 0;) this.starts.push(start);
  }

  positionAt(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.startOf(low) };
  }

  rangeOf(start: number, end: number): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetAt({ line, character }: Position): number {
    return Math.min(this.startOf(line) + character, this.startOf(line + 1));
  }

  /** Without its line ending. */
  lineText(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/[\r\n]+$/, '');
  }

  private startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }
}
