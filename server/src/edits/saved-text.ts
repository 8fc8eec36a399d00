import { isUtf8 } from 'node:buffer';
import { countWhile } from '../base/collections';
import type { SourceFile } from '../project/project';
import { decodeText, isMisreadAsUtf8, markLengthOf, wideEncodingOf } from '../text/decode';
import { withLineFeeds } from '../text/line-ends';
import { type Codec, codecNamed, editorCodec, exportStretches, guessed, type Stretch, UTF8 } from './codecs';

const CHUNK_BYTES = 4096;
/** No encoding has a byte below this inside a longer character. */
const FIRST_TRAIL_BYTE = 0x30;
const LONGEST_CHARACTER = 4;

interface Chunk extends Stretch {
  readonly byteStart: number;
  readonly textStart: number;
}

/** A file's bytes as the text that positions in it refer to, with the way back from that text to the bytes. */
export class SavedText {
  /** With the line ends that are on disk. */
  readonly text: string;
  private readonly chunks: Chunk[] = [];

  /** Undefined when the file's text is not what the bytes say. */
  static of(file: SourceFile, bytes: Buffer): SavedText | undefined {
    const mark = file.open && file.text.startsWith('\ufeff') ? 0 : markLengthOf(bytes);
    const body = bytes.subarray(mark);
    const wide = wideEncodingOf(bytes);
    const isExport = file.kind === 'site' && !/\.json$/i.test(file.uri);
    const whole = (codec: Codec) => new SavedText([{ bytes: body, codec }], mark);

    if (wide) {
      const saved = whole(codecNamed(wide));
      return (isExport && !file.open) || withLineFeeds(saved.text) === withLineFeeds(file.text) ? saved : undefined;
    }
    if (isExport && (!file.open || isMisreadAsUtf8(file.text, bytes)))
      return new SavedText(exportStretches(body), mark);
    if (file.open) {
      const codec = editorCodec(body, file.text);
      return codec && whole(codec);
    }
    const text = decodeText(bytes);
    // A snapshot may be larger than the files whose text is kept.
    if (text !== file.text && (file.kind !== 'site' || file.text !== '')) return undefined;
    return whole(isUtf8(body) ? UTF8 : guessed(text === body.toString() ? UTF8 : codecNamed('windows-1252')));
  }

  private constructor(stretches: readonly Stretch[], byteStart: number) {
    let text = '';
    for (const { bytes, codec } of stretches) {
      let start = 0;
      do {
        let end = codec.width ? bytes.length : start + CHUNK_BYTES;
        while (end < bytes.length && bytes[end - 1]! >= FIRST_TRAIL_BYTE) end++;
        const part = bytes.subarray(start, end);
        this.chunks.push({ bytes: part, codec, byteStart, textStart: text.length });
        text += codec.decode(part);
        byteStart += part.length;
        start = end;
      } while (start < bytes.length);
    }
    this.text = text;
  }

  codecAt(offset: number): Codec {
    return this.chunkAt(offset).codec;
  }

  /** Undefined for an offset inside a character. */
  byteOffsetOf(offset: number): number | undefined {
    const { bytes, codec, byteStart, textStart } = this.chunkAt(offset);
    const length = offset - textStart;
    if (codec.width) return byteStart + length * codec.width;
    const text = codec.decode(bytes);
    const head = text.slice(0, length);
    const before = (cut: number) => codec.decode(bytes.subarray(0, cut));
    const fits = (cut: number) => before(cut) === head && codec.decode(bytes.subarray(cut)) === text.slice(length);
    const encoded = codec.encode(head)?.length;
    if (encoded !== undefined && fits(encoded)) return byteStart + encoded;

    // Some bytes were lost in reading. Half a character reads as other text, so a search by length only comes near.
    const cuts = Array.from({ length: bytes.length + 1 }, (_, cut) => cut);
    const near = countWhile(cuts, (cut) => before(cut).length < length);
    const cut = cuts.slice(Math.max(0, near - LONGEST_CHARACTER), near + 2 * LONGEST_CHARACTER).find(fits);
    return cut === undefined ? undefined : byteStart + cut;
  }

  private chunkAt(offset: number): Chunk {
    return this.chunks[countWhile(this.chunks, ({ textStart }) => textStart <= offset) - 1]!;
  }
}
