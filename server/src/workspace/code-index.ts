import { isDeepStrictEqual } from 'node:util';
import type { InputProblem } from '../project/project';
import { RegistryReader } from '../registry/reader';
import { startOfLine } from '../text/location';
import type { FileStore } from './file-store';
import type { Headers } from './headers';
import { MAX_SOURCE_BYTES, tooLarge } from './read-source';
import { type Scan, scan } from './scan';
import { scanAll } from './scan-pool';
import { DiskFile } from './source-files';
import type { DiskEntry } from './walk';

type StampedScan = Scan & { readonly stamp: string };

export interface SavedIndex {
  readonly scans: ReadonlyMap<string, StampedScan>;
  readonly reader: unknown;
}

export interface UpdateOptions {
  readonly saved?: SavedIndex;
  readonly workerScript?: string;
  report?(done: number, total: number): void;
}

/** Keeps the registry reader supplied with a scan of the current version of each PHP file. */
export class CodeIndex {
  readonly reader: RegistryReader;
  readonly pluginHeaders = new Map<string, Headers>();
  /** Rises when a file comes or goes, or a plugin header changes: when the layout may have. */
  shapeVersion = 0;
  /** Whether a save would keep anything that the cache lacks. */
  hasNews = false;
  private readonly scans = new Map<string, StampedScan>();
  private readonly skipped = new Map<string, InputProblem>();

  constructor(private readonly store: FileStore) {
    this.reader = new RegistryReader({ text: (uri) => (this.skipped.has(uri) ? '' : store.get(uri)?.text) });
  }

  get size(): number {
    return this.scans.size;
  }

  get problems(): InputProblem[] {
    return [...this.skipped.values()];
  }

  async update(changed: Iterable<string>, options: UpdateOptions = {}): Promise<void> {
    const results = new Map<string, StampedScan>();
    const toRead: DiskEntry[] = [];
    for (const uri of changed) {
      const file = this.store.get(uri);
      const saved = options.saved?.scans.get(uri);
      if (file?.kind !== 'php') this.remove(uri);
      else if (this.scans.get(uri)?.stamp === file.stamp) continue;
      else if (saved?.stamp === file.stamp) results.set(uri, saved);
      else if (file instanceof DiskFile) toRead.push(file.entry);
      else
        results.set(uri, {
          ...scan(file.text.length > MAX_SOURCE_BYTES ? tooLarge(file.text.length) : file),
          stamp: file.stamp,
        });
    }

    let done = 0;
    await scanAll(toRead, options.workerScript, ({ uri, stamp }, result) => {
      results.set(uri, { ...result, stamp });
      options.report?.(++done, toRead.length);
    });
    this.hasNews ||= [...results].some(([uri, result]) => result !== options.saved?.scans.get(uri));

    // Threads finish in any order; the reader is told in one.
    for (const uri of [...results.keys()].sort()) this.set(uri, results.get(uri)!);
    if (options.saved) this.reader.restore(options.saved.reader);
  }

  save(): SavedIndex {
    this.hasNews = false;
    return { scans: this.scans, reader: this.reader.save() };
  }

  private set(uri: string, result: StampedScan): void {
    if (!this.scans.has(uri) || !isDeepStrictEqual(this.pluginHeaders.get(uri), result.headers)) this.shapeVersion++;
    this.scans.set(uri, result);
    if (result.headers) this.pluginHeaders.set(uri, result.headers);
    else this.pluginHeaders.delete(uri);
    if (result.skipped)
      this.skipped.set(uri, { code: 'input/skipped', message: result.skipped, location: startOfLine(uri, 0) });
    else this.skipped.delete(uri);
    this.reader.setFile(uri, result.summary, result.stamp);
  }

  private remove(uri: string): void {
    if (!this.scans.delete(uri)) return;
    this.shapeVersion++;
    this.pluginHeaders.delete(uri);
    this.skipped.delete(uri);
    this.reader.removeFile(uri);
  }
}
