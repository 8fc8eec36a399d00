import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { TextEdit } from 'vscode-languageserver-types';
import { URI } from 'vscode-uri';
import { groupBy } from '../base/collections';
import { messageOf, UserError } from '../base/user-error';
import { errorAddedBy, isBlade, phpOfBlade } from '../php';
import type { Project, SourceFile } from '../project/project';
import type { BytePatch, FileChange } from '../protocol';
import { type Edit, splice } from '../shortcodes/spans';
import { decodeText } from '../text/decode';
import { lineEndAt, withLineFeeds } from '../text/line-ends';
import { LineIndex } from '../text/line-index';
import { type Location, type Range, startOfLine } from '../text/location';
import { differences } from './differences';
import { fragilityOf, isMisread, isTidy, MISREAD } from './fragility';
import { readOnlyReason } from './read-only';
import { SavedText } from './saved-text';

/** Half of the longest string that V8 can hold. */
const MAX_MEGABYTES = 256;
const CHANGED = 'it has just changed. Try again';

export interface Replacement {
  readonly location: Location;
  /** Its line ends become those of the place. */
  readonly newText: string;
  /** What has to be there, for a location that was not worked out from the file's text just now. */
  readonly oldText?: string;
}

export interface NewFile {
  readonly uri: string;
  readonly text: string;
}

/** A reason that still lacks the file's name. */
class Obstacle extends Error {}

/**
 * The promise of all that writes: every byte outside the replacements stays, and PHP that parsed still parses.
 * Otherwise all of it is refused, with a `UserError` that names the file and the reason.
 */
export function planChange(
  project: Project,
  replacements: readonly Replacement[],
  newFiles: readonly NewFile[] = [],
): FileChange[] {
  const created = newFiles.map(({ uri, text }) => ({ location: startOfLine(uri, 0), newText: text }));
  const byFile = groupBy([...created, ...replacements], ({ location }) => location.uri);
  return Array.from(byFile, ([uri, ofFile]) => {
    try {
      return planFile(project, uri, ofFile);
    } catch (error) {
      throw error instanceof Obstacle ? refusal(project, uri, error.message) : error;
    }
  });
}

export function editsOf(uri: string, edits: readonly TextEdit[]): Replacement[] {
  return edits.map(({ range, newText }) => ({ location: { uri, range }, newText }));
}

export function refusal({ files }: Project, uri: string, reason: string): UserError {
  return new UserError(`${files.displayPath(uri)} cannot be changed: ${reason}.`);
}

function planFile(project: Project, uri: string, replacements: readonly Replacement[]): FileChange {
  const readOnly = readOnlyReason(project, uri);
  if (readOnly) throw new Obstacle(readOnly);
  const bytes = uri.startsWith('file:') ? bytesAt(URI.parse(uri).fsPath) : undefined;
  const file = project.files.get(uri) ?? unindexed(uri, bytes);
  const saved = bytes && SavedText.of(file, bytes);
  if (bytes && !saved) {
    if (!file.open) throw new Obstacle(CHANGED);
    if (isMisread(file.text, bytes)) throw new Obstacle(`it has unsaved changes, and ${MISREAD}`);
  }

  const text = saved?.text ?? file.text;
  const edits = placed(text, replacements);
  const after = splice(text, edits, (edit) => edit.text);
  if (file.kind === 'php') checkPhp(uri, text, after);
  return {
    uri,
    edits: edits.map(({ range, text: newText }) => ({ range, newText })),
    textDigest: file.open ? digestOf(file.text) : undefined,
    disk: saved && { digest: digestOf(bytes), patches: edits.flatMap((edit) => patchesFor(saved, edit)) },
    fragile: bytes && fragilityOf(file, bytes, saved),
    tidy: isTidy(after),
  };
}

/** A file that is not there yet is empty. */
function bytesAt(path: string): Buffer {
  try {
    const { size } = fs.statSync(path, { throwIfNoEntry: false }) ?? {};
    if (size === undefined) return Buffer.alloc(0);
    if (size > MAX_MEGABYTES * 1024 * 1024) throw new Error(`it is over ${MAX_MEGABYTES} MB`);
    fs.accessSync(path, fs.constants.W_OK);
    return fs.readFileSync(path);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw new Obstacle(['EACCES', 'EPERM', 'EROFS'].includes(code) ? 'it is read-only' : messageOf(error));
  }
}

function unindexed(uri: string, bytes: Buffer | undefined): SourceFile {
  const text = bytes ? decodeText(bytes) : '';
  const kind = /\.php$/i.test(uri) ? 'php' : 'content';
  return { uri, kind, open: false, stamp: '', text, lines: new LineIndex(text) };
}

/** In order, by offsets. */
function placed(text: string, replacements: readonly Replacement[]): (Edit & { range: Range })[] {
  const lines = new LineIndex(text);
  const edits = replacements.map(({ location: { range }, newText, oldText }) => {
    const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
    if (oldText !== undefined && withLineFeeds(text.slice(start, end)) !== withLineFeeds(oldText))
      throw new Obstacle(CHANGED);
    return { start, end, range, text: newText.replace(/\r\n?|\n/g, lineEndAt(text, start)) };
  });
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  if (edits.some(({ start, end }, at) => end < start || start < (edits[at - 1]?.end ?? 0)))
    throw new Obstacle('the edits overlap');
  return edits;
}

function checkPhp(uri: string, before: string, after: string): void {
  const error = isBlade(uri) ? errorAddedBy(phpOfBlade(before), phpOfBlade(after)) : errorAddedBy(before, after);
  if (error) throw new Obstacle(`its PHP would no longer parse (line ${error.line}: ${error.message})`);
}

/** Only what differs, so that the lines which a long replacement repeats keep their bytes too. */
function patchesFor(saved: SavedText, edit: Edit): BytePatch[] {
  return differences(saved.text.slice(edit.start, edit.end), edit.text).map((difference) => {
    const from = edit.start + difference.start;
    const [start, end] = [saved.byteOffsetOf(from), saved.byteOffsetOf(edit.start + difference.end)];
    if (start === undefined || end === undefined) throw new Obstacle('the edit would split a character');
    const codec = saved.codecAt(from);
    const bytes = codec.encode(difference.text.replaceAll('\n', lineEndAt(saved.text, from)));
    if (!bytes) {
      const character = [...difference.text].find((each) => !codec.encode(each)) ?? difference.text;
      throw new Obstacle(`it is in ${codec.name}, in which "${character}" cannot be written`);
    }
    return { start, end, bytes: bytes.toString('base64') };
  });
}

function digestOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('hex');
}
