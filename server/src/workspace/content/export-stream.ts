import { createReadStream, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createGunzip } from 'node:zlib';
import { getDecoder } from 'iconv-lite';
import { URI } from 'vscode-uri';
import type { SourceFile } from '../../project/project';
import { isMisreadAsUtf8, wideEncodingOf } from '../../text/decode';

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
    chunks: narrowed(zipped ? unzipped(fromDisk()) : fromDisk()),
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

/** A stream that fails drops what it still holds, so output is taken as it comes: a cut-off file loses nothing whole. */
async function* unzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  const output: Buffer[] = [];
  gunzip.on('data', (chunk: Buffer) => output.push(chunk));
  const ended = new Promise<Error | undefined>((resolve) => gunzip.on('error', resolve).on('end', resolve));
  let wake = (): void => undefined;
  void ended.then(() => wake());
  try {
    for await (const chunk of chunks) {
      // Small steps bound the output of each, which can be a thousand times their size.
      for (let at = 0; at < chunk.length && !gunzip.destroyed; at += CHUNK_BYTES / 8) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          gunzip.write(chunk.subarray(at, at + CHUNK_BYTES / 8), () => resolve());
        });
        yield* output.splice(0);
      }
    }
    gunzip.end();
    const error = await ended;
    yield* output.splice(0);
    if (error) throw new Error(`its gzip data is damaged or incomplete (${error.message})`);
  } finally {
    gunzip.destroy();
  }
}

async function* narrowed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof getDecoder> | null | undefined;
  let heldBack = '';
  for await (const chunk of chunks) {
    if (decoder === undefined) {
      const encoding = wideEncodingOf(chunk);
      decoder = encoding ? getDecoder(encoding) : null;
    }
    if (!decoder) {
      yield chunk;
      continue;
    }
    // Half of a surrogate pair has no UTF-8 form, so it waits for the other half.
    const text = heldBack + decoder.write(chunk);
    heldBack = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(text.slice(0, text.length - heldBack.length));
  }
}
