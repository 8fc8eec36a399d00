// An editor saves a file by encoding all of its text again, which does not always give the bytes that it read.
import { isUtf8 } from 'node:buffer';
import type { SourceFile } from '../project/project';
import { markLengthOf, wideEncodingOf } from '../text/decode';
import { hasMixedLineEnds, withLineFeeds } from '../text/line-ends';
import type { SavedText } from './saved-text';

const REPLACEMENT = '\ufffd';

export const MISREAD = 'it is not in the encoding that the editor reads it in';

/** Whether the editor's text has replacement characters that stand for bytes it could not read. */
export function isMisread(text: string, bytes: Buffer): boolean {
  if (!text.includes(REPLACEMENT) || wideEncodingOf(bytes)) return false;
  return !isUtf8(bytes) || !bytes.includes(REPLACEMENT);
}

/** Why a save would change bytes that no edit touched. `saved` is absent when there are unsaved changes. */
export function fragilityOf(file: SourceFile, bytes: Buffer, saved: SavedText | undefined): string | undefined {
  const mark = markLengthOf(bytes);
  const isWide = wideEncodingOf(bytes) !== undefined;
  if (isWide && mark === 0) return 'it is UTF-16 without a byte-order mark';
  if (file.open && isMisread(file.text, bytes)) return MISREAD;
  if (!isWide && !isUtf8(bytes)) {
    if (!file.open) return 'it is not UTF-8';
    // Shift_JIS and Big5 have two ways to write some characters.
    if (saved && !saved.codecAt(0).encode(saved.text)?.equals(bytes.subarray(mark))) return MISREAD;
  }
  const text = saved?.text ?? bytes.toString(isWide ? 'utf16le' : 'latin1');
  const isNormalised = file.open && saved ? file.text !== text : hasMixedLineEnds(text) || /\r(?!\n)/.test(text);
  return isNormalised ? 'its lines end in a way that the editor does not keep' : undefined;
}

export function isTidy(text: string): boolean {
  return text.endsWith('\n') && !/[ \t]\n|\n\n$/.test(withLineFeeds(text));
}
