import type { Position } from '../../text/location';
import { decoderFor } from './encoding';

/** The part of a stream that is being looked at. It knows where in the file that is. */
export class Window {
  bytes: Buffer = Buffer.alloc(0);
  /** One character for each of `bytes`. */
  text = '';
  /** How many bytes came before it. */
  offset = 0;
  /** The declared code page, which decides how many columns some bytes fill. */
  encoding?: string;
  private counted = 0;
  private line = 0;
  private character = 0;

  /** Drops what is before `keepFrom` and takes in more. */
  slide(keepFrom: number, chunks: readonly Buffer[]): void {
    this.positionAt(keepFrom);
    this.bytes = Buffer.concat([this.bytes.subarray(keepFrom), ...chunks]);
    this.text = this.bytes.toString('latin1');
    this.offset += keepFrom;
    this.counted -= keepFrom;
  }

  /** Each call asks for a later place than the one before, so that the file is counted once. */
  positionAt(at: number): Position {
    const passed = this.text.slice(this.counted, at);
    const lineEnds = /\r\n?|\n/g;
    let lineStart = 0;
    while (lineEnds.test(passed)) {
      lineStart = lineEnds.lastIndex;
      this.line++;
      this.character = 0;
    }
    const lastLine = this.bytes.subarray(this.counted + lineStart, at);
    this.character += decoderFor(lastLine, this.encoding)
      .decode(lastLine)
      .replace(/^\ufeff/, '').length;
    this.counted = Math.max(at, this.counted);
    return { line: this.line, character: this.character };
  }
}
