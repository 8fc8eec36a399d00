import { messageOf } from '../../base/user-error';
import type { SourceFile } from '../../project/project';
import { siteKey, type SiteSource } from '../../site/source';
import { ExportReader, looksLikeExport } from '../../site/wxr/reader';
import type { ContentFile, ReadContext, Refusal } from './content-file';
import { openExport } from './export-stream';
import { Spool } from './spool';

/** Far enough for any PHP notices that precede the declaration. */
const HEAD_BYTES = 1024 * 1024;

/** As WordPress and WP-CLI name their exports. */
const EXPORT_NAME = /\.wxr$|\.wordpress\.\d{4}-[^/]*$/i;

interface ExportPart extends ContentFile {
  /** Reads this file alone, once, so that a change to another part leaves it be. */
  readonly readPart: (onProgress: (fraction: number) => void) => Promise<SiteSource>;
}

export async function inspectExport(file: SourceFile): Promise<ContentFile | Refusal> {
  const { uri } = file;
  const head = await headOf(file);
  if (!looksLikeExport(head.toString('latin1'))) {
    const reason = head.length === 0 ? 'it is empty' : 'it is not a WordPress export (WXR). Tools > Export makes one';
    return { uri, reason, foreign: !EXPORT_NAME.test(uri) };
  }
  const reader = new ExportReader(uri, (offset, length) => head.subarray(offset, offset + length));
  reader.write(head);
  const { title, home, day } = reader.end();
  let source: Promise<SiteSource> | undefined;
  const identity = { title, home, day };
  const part: ExportPart = {
    uri,
    kind: 'export',
    ...identity,
    group: siteKey(identity),
    read: (group, context) => readParts(group as readonly ContentFile[] as ExportPart[], context),
    readPart: (report) => (source ??= read(file, report)),
  };
  return part;
}

async function readParts(parts: readonly ExportPart[], { onProgress }: ReadContext): Promise<SiteSource[]> {
  const sources: SiteSource[] = [];
  for (const { uri, readPart } of parts) {
    sources.push(await readPart((fraction) => onProgress(uri, (sources.length + fraction) / parts.length)));
  }
  return sources;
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

async function read(file: SourceFile, onProgress: (fraction: number) => void): Promise<SiteSource> {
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
