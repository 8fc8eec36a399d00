import { createReadStream, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createGunzip } from 'node:zlib';
import { URI } from 'vscode-uri';
import type { SourceFile } from '../../project/project';
import { isMisreadAsUtf8, wideEncodingOf } from '../../text/decode';
import { inflated } from './inflate';
import { narrowed } from './narrow';

const CHUNK_BYTES = 64 * 1024;

/** An export's bytes, unzipped and with UTF-16 turned into UTF-8. */
export interface ExportStream {
  readonly chunks: AsyncIterable<Buffer> | Iterable<Buffer>;
  /** Given when the chunks are this file's bytes as they are, so that they can be read from it again. */
  readonly path?: string;
  /** From 0 to 1. */
  progress(): number;
}

export async function openExport(file: SourceFile): Promise<ExportStream> {
  const path = URI.parse(file.uri).fsPath;
  const edited = editedText(file, path);
  if (edited !== undefined) return ofText(edited);

  const handle = await open(path);
  const magic = Buffer.alloc(4);
  const [{ size }] = await Promise.all([handle.stat(), handle.read(magic, 0, 4, 0)]).finally(() => handle.close());
  const zipped = magic[0] === 0x1f && magic[1] === 0x8b;
  let bytesRead = 0;
  async function* fromDisk(): AsyncGenerator<Buffer> {
    for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  return {
    chunks: narrowed(zipped ? inflated(fromDisk(), createGunzip({ chunkSize: CHUNK_BYTES }), 'gzip') : fromDisk()),
    path: zipped || wideEncodingOf(magic) ? undefined : path,
    progress: () => bytesRead / Math.max(size, 1),
  };
}

/** What the editor holds, unless that is only its own misreading of a zipped file or a code page. */
function editedText(file: SourceFile, path: string): string | undefined {
  if (!file.open || file.text === '' || /\.gz$/i.test(path)) return undefined;
  if (!file.text.includes('\ufffd')) return file.text;
  try {
    return isMisreadAsUtf8(file.text, readFileSync(path)) ? undefined : file.text;
  } catch {
    return file.text;
  }
}

function ofText(text: string): ExportStream {
  const bytes = Buffer.from(text);
  let at = 0;
  function* chunks(): Generator<Buffer> {
    while (at < bytes.length) yield bytes.subarray(at, (at += CHUNK_BYTES));
  }
  return { chunks: chunks(), progress: () => Math.min(1, at / bytes.length) };
}
