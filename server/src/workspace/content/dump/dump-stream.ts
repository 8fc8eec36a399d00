import { type FileHandle, open } from 'node:fs/promises';
import { createGunzip, createInflateRaw } from 'node:zlib';
import { inflated } from '../inflate';

const CHUNK_BYTES = 64 * 1024;
const CHUNKS = { chunkSize: CHUNK_BYTES };
const ZIP_ENTRY = 0x04034b50;
const ZIP_HEADER_BYTES = 30;
const ZIP_FLAGS = { encrypted: 1, sizesFollow: 8 };
const ZIP_METHODS = { stored: 0, deflated: 8 };
/** The sizes that follow an entry take at most this much. */
const MAX_DESCRIPTOR_BYTES = 24;
const SQL_ENTRY = /^(?!__MACOSX\/).*\.sql$/i;

type ReadRange = (start: number, end?: number) => AsyncGenerator<Buffer>;

/** The SQL in a file, whatever its name says: its bytes, what its gzip holds, or each `.sql` of its zip in turn. */
export async function* sqlStreamsOf(
  path: string,
  onRead: (position: number) => void,
): AsyncGenerator<AsyncIterable<Buffer>> {
  const handle = await open(path);
  async function* range(start: number, end = Infinity): AsyncGenerator<Buffer> {
    for (let at = start; at < end;) {
      const chunk = await bytesAt(handle, at, Math.min(CHUNK_BYTES, end - at));
      if (chunk.length === 0) return;
      onRead((at += chunk.length));
      yield chunk;
    }
  }
  try {
    const magic = (await bytesAt(handle, 0, 4)).toString('latin1');
    if (magic === 'PK\x03\x04') yield* zipEntries(handle, range);
    else yield magic.startsWith('\x1f\x8b') ? inflated(range(0), createGunzip(CHUNKS), 'gzip') : range(0);
  } finally {
    await handle.close();
  }
}

/** Goes by each entry's own header and not by the directory at the end, which a cut-off zip lacks. */
async function* zipEntries(handle: FileHandle, range: ReadRange): AsyncGenerator<AsyncIterable<Buffer>> {
  for (let at = 0; ;) {
    const header = await bytesAt(handle, at, ZIP_HEADER_BYTES);
    if (header.length < ZIP_HEADER_BYTES || header.readUInt32LE() !== ZIP_ENTRY) return;
    const [flags, method, size] = [header.readUInt16LE(6), header.readUInt16LE(8), header.readUInt32LE(18)];
    const name = (await bytesAt(handle, at + ZIP_HEADER_BYTES, header.readUInt16LE(26))).toString();
    const start = at + ZIP_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
    if (flags & ZIP_FLAGS.encrypted) throw new Error('its zip has a password. Unzip it first');
    if (!Object.values(ZIP_METHODS).includes(method))
      throw new Error('its zip is packed in a rare way. Unzip it first');

    const inflater = method === ZIP_METHODS.deflated ? createInflateRaw(CHUNKS) : undefined;
    const chunks = inflater ? inflated(range(start), inflater, 'zip') : range(start, start + size);
    if (SQL_ENTRY.test(name)) yield chunks;
    while (!(await chunks.next()).done);
    at = start + (inflater?.bytesWritten ?? size);
    if (flags & ZIP_FLAGS.sizesFollow) {
      at += Math.max(0, (await bytesAt(handle, at, MAX_DESCRIPTOR_BYTES + 4)).indexOf('PK\x03\x04', 0, 'latin1'));
    }
  }
}

async function bytesAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}
