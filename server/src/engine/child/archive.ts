import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const FORMAT_VERSION = 1;

export type ArchivedFiles = readonly (readonly [path: string, bytes: Uint8Array])[];

/** Nothing if the file is absent, damaged or of another version: gzip checks the length and a checksum. */
export function readArchive(file: string): ArchivedFiles | undefined {
  try {
    const bytes = gunzipSync(fs.readFileSync(file), { chunkSize: 2 ** 22 });
    let offset = bytes.indexOf('\n') + 1;
    const index = JSON.parse(bytes.toString('utf8', 0, offset)) as { version: number; sizes: [string, number][] };
    if (index.version !== FORMAT_VERSION) return undefined;
    return index.sizes.map(([name, size]) => [name, bytes.subarray(offset, (offset += size))]);
  } catch {
    return undefined;
  }
}

/** Another process sees the old file or the new one, never a part. A cache that cannot be written is done without. */
export function writeArchive(file: string, files: ArchivedFiles): void {
  const index = JSON.stringify({ version: FORMAT_VERSION, sizes: files.map(([name, { length }]) => [name, length]) });
  const bytes = Buffer.concat([Buffer.from(`${index}\n`), ...files.map(([, content]) => content)]);
  const draft = `${file}.${randomUUID()}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, gzipSync(bytes, { level: 3 }));
    fs.renameSync(draft, file);
  } catch {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}
