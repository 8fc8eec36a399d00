import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const CHECKSUM_BYTES = 20;
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === 'win32' && LOCALAPPDATA
      ? LOCALAPPDATA
      : path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return path.join(XDG_CACHE_HOME || usual, 'wp-signpost');
}

/** Something kept between runs. It is disposable: any fault means a slower start and nothing worse. */
export class CacheFile {
  private readonly file: string;

  /** `build` names the code that made the content. It is part of the checksum, so another build's file is damaged. */
  constructor(
    private readonly folder: string,
    subject: string,
    private readonly build: string,
  ) {
    this.file = path.join(folder, createHash('sha1').update(subject).digest('hex'));
  }

  load(): Buffer | undefined {
    try {
      const bytes = fs.readFileSync(this.file);
      const body = bytes.subarray(CHECKSUM_BYTES);
      return this.checksum(body).equals(bytes.subarray(0, CHECKSUM_BYTES)) ? body : undefined;
    } catch {
      return undefined;
    }
  }

  /** Written aside and renamed, so that another window reads the old file or the new one, never a mix. */
  save(body: Buffer): void {
    const aside = `${this.file}.${randomUUID()}`;
    fs.mkdirSync(this.folder, { recursive: true });
    fs.writeFileSync(aside, this.checksum(body));
    fs.appendFileSync(aside, body);
    fs.renameSync(aside, this.file);
    dropAbandoned(this.folder);
  }

  private checksum(body: Buffer): Buffer {
    return createHash('sha1').update(this.build).update(body).digest();
  }
}

/** Removes the files that have not been written for a month. */
export function dropAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > KEPT_MS) fs.rmSync(file, { force: true });
  }
}
