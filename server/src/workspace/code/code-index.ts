import { isDeepStrictEqual } from 'node:util';
import { Pacer } from '../../base/pacer';
import type { IndexedFile } from '../../php';
import type { InputProblem } from '../../project/project';
import { RegistryReader, type SavedReadings } from '../../registry/reader';
import { startOfLine } from '../../text/location';
import type { DiskEntry } from '../disk/disk-entry';
import { MAX_SOURCE_BYTES, tooLarge } from '../disk/read-source';
import type { FileStore } from '../files/file-store';
import { DiskFile } from '../files/source-files';
import type { Headers } from '../layout/headers';
import type { FileJob, FileResult } from '../threads/file-jobs';
import { FilePool } from '../threads/file-pool';
import { HelperThread } from '../threads/helper';
import { SideReader } from '../threads/side-reader';
import { type PackedScans, packScans, unpackScans } from './packed-scans';
import { type Scan, scan } from './scan';

export interface SavedIndex {
  readonly scans: PackedScans;
  readonly readings: SavedReadings;
}

export interface CodeShape {
  readonly phpFiles: readonly string[];
  readonly pluginHeaders: ReadonlyMap<string, Headers>;
}

type Finder = (onFile: (entry: DiskEntry) => void) => Promise<void>;
type Progress = (done: number, total: number) => void;

/** Keeps the registry reader supplied with a scan of the current version of each PHP file. */
export class CodeIndex {
  readonly reader: RegistryReader;
  /** Whether a save would keep anything that the cache lacks. */
  hasNews = false;
  private readonly pluginHeaders = new Map<string, Headers>();
  private madeShape?: CodeShape;
  private readonly skipped = new Map<string, InputProblem>();
  /** The open files as the reader knows them, to tell it what an edit changed. */
  private readonly openTexts = new Map<string, string>();
  private readonly side?: SideReader;

  /** Without `helperScript`, all is done on this thread. */
  constructor(
    private readonly store: FileStore,
    private readonly helperScript?: string,
    private readonly readyHelper?: HelperThread,
  ) {
    this.side = helperScript === undefined ? undefined : new SideReader(helperScript, () => this.textsNotOnDisk);
    const sources = { text: (uri: string) => (this.skipped.has(uri) ? '' : store.get(uri)?.text) };
    this.reader = new RegistryReader(sources, this.side);
  }

  get size(): number {
    return this.reader.files.size;
  }

  /** The same object until a file comes or goes, or a plugin header changes. */
  get shape(): CodeShape {
    return (this.madeShape ??= {
      phpFiles: this.store.ofKind('php').map(({ uri }) => uri),
      pluginHeaders: new Map(this.pluginHeaders),
    });
  }

  get problems(): InputProblem[] {
    return [...this.skipped.values()];
  }

  /** Scans the PHP files that `find` comes across, starting while it still looks. */
  scanFound(find: Finder, report: Progress): Promise<void> {
    let done = 0;
    return this.runOnFound('scan', find, ({ uri, stamp }, result, total) => {
      this.set(uri, result, stamp);
      report(++done, total);
    });
  }

  /** Only settles their versions, for `restore` and `update` to tell which have changed. */
  statFound(find: Finder): Promise<void> {
    return this.runOnFound('stat', find);
  }

  /** Goes on from a saved index. Called once, with the store filled and before the first `update`. */
  restore({ scans, readings }: SavedIndex): void {
    const files = new Map<string, IndexedFile>();
    const gone: string[] = [];
    for (const saved of unpackScans(scans)) {
      const file = this.store.get(saved.uri);
      // The store's strings are kept anyway, and the saved ones are then not.
      const { uri, stamp } = file?.stamp === saved.stamp ? file : saved;
      files.set(uri, { summary: saved.summary, stamp });
      this.noteFindings(uri, saved);
      if (file?.kind !== 'php') gone.push(uri);
    }
    this.reader.restore(readings, files);
    for (const uri of gone) this.set(uri);
  }

  update(changed: Iterable<string>, report: Progress): Promise<void> {
    return this.scanFound(async (onFile) => {
      const pacer = new Pacer();
      for (const uri of changed) {
        const file = this.store.get(uri);
        if (file?.kind !== 'php') this.set(uri);
        else if (this.reader.files.get(uri)?.stamp === file.stamp) this.noteText(uri);
        else if (file instanceof DiskFile) onFile(file.entry);
        else this.set(uri, scan(file.text.length > MAX_SOURCE_BYTES ? tooLarge(file.text.length) : file), file.stamp);
        if (pacer.due) await pacer.rest();
      }
    }, report);
  }

  save(): SavedIndex {
    this.hasNews = false;
    const scans = Array.from(this.reader.files, ([uri, { summary, stamp }]) => {
      return { uri, stamp, summary, headers: this.pluginHeaders.get(uri), skipped: this.skipped.get(uri)?.message };
    });
    return { scans: packScans(scans), readings: this.reader.save() };
  }

  dispose(): void {
    this.side?.dispose();
  }

  private async runOnFound<Job extends FileJob>(
    job: Job,
    find: Finder,
    use?: (entry: DiskEntry, result: FileResult<Job>, total: number) => void,
  ): Promise<void> {
    const { helperScript, readyHelper } = this;
    const gone: string[] = [];
    const pool: FilePool<Job> = new FilePool(
      job,
      () => (helperScript === undefined ? undefined : new HelperThread(helperScript)),
      (entry, result) => (result ? use?.(entry, result, pool.total) : gone.push(entry.uri)),
      readyHelper?.isAlive ? [readyHelper] : [],
    );
    await find((entry) => pool.add(entry));
    await pool.finish();
    for (const uri of gone) {
      this.store.setOnDisk(uri, undefined);
      this.set(uri);
    }
  }

  /** With no scan, the file is gone. */
  private set(uri: string, result?: Scan, stamp = ''): void {
    const isKnown = this.reader.files.has(uri);
    if (!isKnown && !result) return;
    this.hasNews = true;
    if (!isKnown || !result || !isDeepStrictEqual(this.pluginHeaders.get(uri), result.headers))
      this.madeShape = undefined;
    this.noteFindings(uri, result);
    this.reader.setFile(uri, result && { summary: result.summary, stamp }, this.openTexts.get(uri));
    this.noteText(uri);
  }

  private noteFindings(uri: string, { headers, skipped: message }: Partial<Scan> = {}): void {
    put(this.pluginHeaders, uri, headers);
    put(this.skipped, uri, message ? { code: 'input/skipped', message, location: startOfLine(uri, 0) } : undefined);
  }

  private noteText(uri: string): void {
    const file = this.store.get(uri);
    put(this.openTexts, uri, file?.open && file.kind === 'php' && !this.skipped.has(uri) ? file.text : undefined);
  }

  private get textsNotOnDisk(): Map<string, string> {
    return new Map([...this.openTexts, ...[...this.skipped.keys()].map((uri) => [uri, ''] as const)]);
  }
}

function put<Item>(map: Map<string, Item>, key: string, item: Item | undefined): void {
  if (item === undefined) map.delete(key);
  else map.set(key, item);
}
