import { isAscii, isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';
import { withLineFeeds } from './line-ends';

/** Decodes a source file as an editor would: by its byte-order mark, else as UTF-8, else as Windows-1252. */
export function decodeText(bytes: Buffer): string {
  const encoding = wideEncodingOf(bytes);
  if (encoding) return decode(bytes, encoding);
  if (isAscii(bytes)) return bytes.toString('latin1');
  const body = withoutUtf8Mark(bytes);
  const text = body.toString('utf8');
  return isUtf8(body) || isMostlyUtf8(text) ? text : decode(body, 'windows-1252');
}

/** As `decodeText` for all that is ASCII, and several times quicker. Other characters may come out as their bytes. */
export function decodeRoughly(bytes: Buffer): string {
  return wideEncodingOf(bytes) ? decodeText(bytes) : withoutUtf8Mark(bytes).toString('latin1');
}

/** Whether an editor's text is only its reading, as UTF-8, of bytes that are not all UTF-8. */
export function isMisreadAsUtf8(text: string, bytes: Buffer): boolean {
  return !isUtf8(bytes) && withLineFeeds(withoutUtf8Mark(bytes).toString()) === withLineFeeds(text);
}

/** How many bytes the byte-order mark takes. */
export function markLengthOf(bytes: Buffer): number {
  const isWide = /^(?:fffe|feff)$/.test(bytes.toString('hex', 0, 2));
  return isWide ? 2 : bytes.length - withoutUtf8Mark(bytes).length;
}

function withoutUtf8Mark(bytes: Buffer): Buffer {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** A stray byte does not make a file another encoding, and a code page hardly ever passes for UTF-8 by chance. */
function isMostlyUtf8(text: string): boolean {
  const wide = text.replace(/[\0-\x7f]+/g, '');
  return wide.replaceAll('\ufffd', '').length * 2 >= wide.length;
}

/** Without a mark, UTF-16 shows in the zero bytes of the ASCII that every source file starts with. */
export function wideEncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}
