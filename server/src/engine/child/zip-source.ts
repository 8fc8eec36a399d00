import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { type Entry, FOLDER, LONG_AGO, type Source } from './disk';

/** The folder of a zip that holds `landmark`. A file is inflated when it is read. */
export class ZipSource implements Source {
  private readonly entries = new Map<string, Entry>();
  private readonly listings = new Map<string, string[]>();

  constructor(zip: Uint8Array, landmark: string) {
    const sizes = new Map<string, number>();
    unzipSync(zip, {
      filter: ({ name, originalSize }) => {
        if (!name.endsWith('/')) sizes.set(name, originalSize);
        return false;
      },
    });
    const [found] = [...sizes.keys()]
      .filter((name) => `/${name}`.endsWith(`/${landmark}`))
      .sort((a, b) => a.length - b.length);
    if (found === undefined) return;
    const prefix = found.slice(0, -landmark.length);
    for (const [name, size] of sizes) {
      if (!name.startsWith(prefix)) continue;
      let bytes: Uint8Array | undefined;
      const read = () => (bytes ??= unzipSync(zip, { filter: (file) => file.name === name })[name]!);
      this.add(posix.join('/', name.slice(prefix.length)), { kind: 'file', size, modified: LONG_AGO, read });
    }
  }

  get(path: string): Entry | undefined {
    return this.entries.get(path);
  }

  list(path: string): readonly string[] {
    return this.listings.get(path) ?? [];
  }

  private add(path: string, entry: Entry): void {
    this.entries.set(path, entry);
    if (entry.kind === 'folder') this.listings.set(path, []);
    if (path === '/') return;
    const folder = posix.dirname(path);
    if (!this.entries.has(folder)) this.add(folder, FOLDER);
    this.listings.get(folder)?.push(posix.basename(path));
  }
}
