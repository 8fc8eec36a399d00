import { isDeepStrictEqual } from 'node:util';
import type { InputProblem } from '../project/project';
import { RegistryReader, type SavedReadings } from '../registry/reader';
import { startOfLine } from '../text/location';
import { Pacer } from '../text/pacer';
import type { FileStore } from './file-store';
import type { Headers } from './headers';
import { type FileNews, HelperThread } from './helper';
import { MAX_SOURCE_BYTES, tooLarge } from './read-source';
import { type Scan, scan } from './scan';
import { scanAll, threadsFor } from './scan-pool';
import { SideReader } from './side-reader';
import { DiskFile } from './source-files';
import type { DiskEntry } from './walk';

type StampedScan = Scan & { readonly stamp: string };

export interface SavedIndex {
  readonly scans: ReadonlyMap<string, StampedScan>;
  readonly readings: SavedReadings;
}

export interface UpdateOptions {
  readonly saved?: SavedIndex;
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
  /** The open files as the reader knows them, to tell it what an edit changed. */
  private readonly openTexts = new Map<string, string>();
  private readonly side?: SideReader;

  /** Without `helperScript`, all is done on this thread. */
  constructor(
    private readonly store: FileStore,
    private readonly helperScript?: string,
  ) {
    const files = { uris: () => this.scans.keys(), newsOf: (uri: string) => this.newsOf(uri) };
    const side = (this.side = helperScript === undefined ? undefined : new SideReader(helperScript, files));
    this.reader = new RegistryReader({ text: (uri) => (this.skipped.has(uri) ? '' : store.get(uri)?.text) }, side);
  }

  get size(): number {
    return this.scans.size;
  }

  get problems(): InputProblem[] {
    return [...this.skipped.values()];
  }

  async update(changed: Iterable<string>, { saved, report }: UpdateOptions = {}): Promise<void> {
    const pacer = new Pacer();
    const toRead: DiskEntry[] = [];
    for (const uri of changed) {
      const file = this.store.get(uri);
      const known = saved?.scans.get(uri);
      if (file?.kind !== 'php') this.set(uri, undefined);
      else if (this.scans.get(uri)?.stamp === file.stamp) this.noteText(uri);
      else if (known?.stamp === file.stamp) this.set(uri, stamped(known, file.stamp));
      else if (file instanceof DiskFile) toRead.push(file.entry);
      else this.add(uri, scan(file.text.length > MAX_SOURCE_BYTES ? tooLarge(file.text.length) : file), file.stamp);
      if (pacer.due) await pacer.rest();
    }

    let done = 0;
    const threads = this.threads(threadsFor(toRead.length));
    await scanAll(toRead, threads, ({ uri, stamp }, result) => {
      this.add(uri, result, stamp);
      report?.(++done, toRead.length);
    });
    for (const thread of threads.slice(this.side?.hasOwnCore ? 1 : 0)) thread.end();
    if (saved) this.reader.restore(saved.readings);
  }

  save(): SavedIndex {
    this.hasNews = false;
    return { scans: this.scans, readings: this.reader.save() };
  }

  dispose(): void {
    this.side?.dispose();
  }

  /** The first is the one that may go on to read plugins. */
  private threads(count: number): HelperThread[] {
    const { side, helperScript } = this;
    if (!side || !helperScript) return [];
    return Array.from({ length: count }, (_, at) => (at === 0 ? side.thread : new HelperThread(helperScript)));
  }

  private add(uri: string, result: Scan, stamp: string): void {
    this.hasNews = true;
    this.set(uri, stamped(result, stamp));
  }

  private set(uri: string, result: StampedScan | undefined): void {
    const old = this.scans.get(uri);
    if (!old && !result) return;
    if (!old || !result || !isDeepStrictEqual(old.headers, result.headers)) this.shapeVersion++;
    const { headers, skipped: message } = result ?? {};
    put(this.scans, uri, result);
    put(this.pluginHeaders, uri, headers);
    put(this.skipped, uri, message ? { code: 'input/skipped', message, location: startOfLine(uri, 0) } : undefined);
    this.reader.setFile(uri, result, this.openTexts.get(uri));
    this.noteText(uri);
  }

  private noteText(uri: string): void {
    const file = this.store.get(uri);
    put(this.openTexts, uri, file?.open && file.kind === 'php' && !this.skipped.has(uri) ? file.text : undefined);
    this.side?.noteChange(uri);
  }

  private newsOf(uri: string): FileNews {
    const known = this.scans.get(uri);
    const file = known && { summary: known.summary, stamp: known.stamp };
    return { uri, file, text: known?.skipped ? '' : this.openTexts.get(uri) };
  }
}

function stamped({ summary, headers, skipped }: Scan, stamp: string): StampedScan {
  return headers || skipped ? { summary, stamp, headers, skipped } : { summary, stamp };
}

function put<Item>(map: Map<string, Item>, key: string, item: Item | undefined): void {
  if (item === undefined) map.delete(key);
  else map.set(key, item);
}
