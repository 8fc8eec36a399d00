import { readFile } from 'node:fs/promises';
import { URI } from 'vscode-uri';
import { messageOf } from '../../base/user-error';
import type { SourceFile } from '../../project/project';
import { SNAPSHOT_SUFFIX } from '../../site/snapshot/format';
import { readSnapshot } from '../../site/snapshot/reader';
import type { SiteIdentity, SiteSource } from '../../site/source';
import { ExportReader, looksLikeExport } from '../../site/wxr/reader';
import { decodeText } from '../../text/decode';
import { openExport } from './export-stream';
import { Spool } from './spool';

/** Far enough for any PHP notices that precede the declaration. */
const HEAD_BYTES = 1024 * 1024;

/** As WordPress and WP-CLI name their exports. */
const EXPORT_NAME = /\.wxr$|\.wordpress\.\d{4}-[^/]*$/i;

export interface ContentFile extends SiteIdentity {
  readonly uri: string;
  readonly kind: 'export' | 'snapshot';
  /** Reads all of it, once. */
  read(onProgress: (fraction: number) => void): Promise<SiteSource>;
}

export interface Refusal {
  readonly uri: string;
  readonly reason: string;
  /** True for a file that is simply something else, such as a feed. */
  readonly foreign: boolean;
}

/** Finds out which site a file is of, from no more than the start of an export. */
export async function inspect(file: SourceFile): Promise<ContentFile | Refusal> {
  const { uri } = file;
  try {
    return /\.json$/i.test(uri) ? await inspectSnapshot(file) : await inspectExport(file);
  } catch (error) {
    const foreign = /\.json$/i.test(uri) && !uri.toLowerCase().endsWith(SNAPSHOT_SUFFIX);
    return { uri, reason: messageOf(error), foreign };
  }
}

async function inspectSnapshot(file: SourceFile): Promise<ContentFile> {
  const text = (file.open && file.text) || decodeText(await readFile(URI.parse(file.uri).fsPath));
  const source = readSnapshot(text, file.uri);
  return {
    uri: file.uri,
    kind: 'snapshot',
    title: source.title,
    home: source.home,
    day: source.day,
    read: async () => source,
  };
}

async function inspectExport(file: SourceFile): Promise<ContentFile | Refusal> {
  const head = await headOf(file);
  if (!looksLikeExport(head.toString('latin1'))) {
    const reason = head.length === 0 ? 'it is empty' : 'it is not a WordPress export (WXR). Tools > Export makes one';
    return { uri: file.uri, reason, foreign: !EXPORT_NAME.test(file.uri) };
  }
  const reader = new ExportReader(file.uri, (offset, length) => head.subarray(offset, offset + length));
  reader.write(head);
  const { title, home, day } = reader.end();
  let source: Promise<SiteSource> | undefined;
  return { uri: file.uri, kind: 'export', title, home, day, read: (report) => (source ??= readExport(file, report)) };
}

async function headOf(file: SourceFile): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (await openExport(file)).chunks) {
      chunks.push(chunk);
      size += chunk.length;
      if (size >= HEAD_BYTES || chunk.includes('</item>')) break;
    }
  } catch (error) {
    if (size === 0) throw error;
  }
  return Buffer.concat(chunks);
}

async function readExport(file: SourceFile, onProgress: (fraction: number) => void): Promise<SiteSource> {
  let spool = new Spool();
  const reader = new ExportReader(file.uri, (offset, length) => spool.read(offset, length));
  try {
    const stream = await openExport(file);
    spool = new Spool(stream.path);
    for await (const chunk of stream.chunks) {
      spool.append(chunk);
      reader.write(chunk);
      onProgress(stream.progress());
    }
  } catch (error) {
    return reader.end(messageOf(error));
  }
  return reader.end();
}
