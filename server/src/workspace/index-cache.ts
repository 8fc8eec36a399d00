import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import v8 from 'node:v8';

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

/** One workspace's index between runs. It is disposable: any fault means a cold start and nothing worse. */
export class IndexCache<Content> {
  private readonly file: string;

  /** `build` names the code that made the content. It is part of the checksum, so another build's file is damaged. */
  constructor(
    folder: string,
    roots: readonly string[],
    private readonly build: string,
  ) {
    this.file = path.join(folder, 'index', createHash('sha1').update(roots.join('\n')).digest('hex'));
  }

  async load(): Promise<Content | undefined> {
    try {
      const bytes = await fs.readFile(this.file);
      const body = bytes.subarray(CHECKSUM_BYTES);
      return this.checksum(body).equals(bytes.subarray(0, CHECKSUM_BYTES))
        ? (v8.deserialize(body) as Content)
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** Written aside and renamed, so that another window reads the old file or the new one, never a mix. */
  async save(content: Content): Promise<void> {
    const body = v8.serialize(content);
    const aside = `${this.file}.${randomUUID()}`;
    await fs.mkdir(path.dirname(this.file), { recursive: true });
    await fs.writeFile(aside, [this.checksum(body), body]);
    await fs.rename(aside, this.file);
    await this.dropAbandoned();
  }

  private checksum(body: Buffer): Buffer {
    return createHash('sha1').update(this.build).update(body).digest();
  }

  private async dropAbandoned(): Promise<void> {
    const folder = path.dirname(this.file);
    for (const name of await fs.readdir(folder)) {
      const stats = await fs.stat(path.join(folder, name)).catch(() => undefined);
      if (stats && Date.now() - stats.mtimeMs > KEPT_MS) await fs.rm(path.join(folder, name), { force: true });
    }
  }
}
