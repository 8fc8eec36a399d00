import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { attempt } from '../../base/attempt';

const FORMAT_VERSION = 2;

export type ArchivedFiles = readonly (readonly [path: string, bytes: Uint8Array])[];

/** Files, and whatever their owner needs to know about them. It is compressed if its name ends in `.gz`. */
export interface Archive<Facts = undefined> {
  readonly files: ArchivedFiles;
  readonly facts: Facts;
}

interface Index<Facts> {
  readonly version: number;
  readonly checksum: string;
  readonly sizes: readonly (readonly [path: string, size: number])[];
  readonly facts: Facts;
}

/** Nothing if the file is absent, damaged or of another version. */
export function readArchive<Facts>(file: string): Archive<Facts> | undefined {
  return attempt(() => {
    const stored = fs.readFileSync(file);
    const bytes = file.endsWith('.gz') ? gunzipSync(stored, { chunkSize: 2 ** 22 }) : stored;
    let offset = bytes.indexOf('\n') + 1;
    const { version, checksum, sizes, facts } = JSON.parse(bytes.toString('utf8', 0, offset)) as Index<Facts>;
    if (version !== FORMAT_VERSION) return undefined;
    const files = sizes.map(([name, size]) => [name, bytes.subarray(offset, (offset += size))] as const);
    return checksum === checksumOf(files) ? { files, facts } : undefined;
  });
}

/** Another process sees the old file or the new one, never a part. A cache that cannot be written is done without. */
export function writeArchive<Facts>(file: string, { files, facts }: Archive<Facts>): void {
  const sizes = files.map(([name, { length }]) => [name, length] as const);
  const index: Index<Facts> = { version: FORMAT_VERSION, checksum: checksumOf(files), sizes, facts };
  const pieces = [Buffer.from(`${JSON.stringify(index)}\n`), ...files.map(([, bytes]) => bytes)];
  const draft = `${file}.${randomUUID()}`;
  attempt(() => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const handle = fs.openSync(draft, 'w', 0o600);
    try {
      const written = file.endsWith('.gz') ? [gzipSync(Buffer.concat(pieces), { level: 3 })] : pieces;
      for (const piece of written) fs.writeFileSync(handle, piece);
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(draft, file);
  });
  attempt(() => fs.rmSync(draft, { force: true }));
}

function checksumOf(files: ArchivedFiles): string {
  return files.reduce((hash, [name, bytes]) => hash.update(name).update(bytes), createHash('sha1')).digest('hex');
}
