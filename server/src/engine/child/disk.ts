import { posix } from 'node:path';
import { type FileState, WritableFile } from './writable-file';

export interface FileEntry {
  readonly kind: 'file';
  readonly size: number;
  /** In milliseconds. */
  readonly modified: number;
  /** Changes when its bytes do. */
  readonly stamp?: string;
  read(): Uint8Array;
}

export type Entry = FileEntry | { readonly kind: 'folder' } | { readonly kind: 'link'; readonly target: string };

/** Something to read files from. Paths are absolute, with forward slashes. */
export interface Source {
  get(path: string): Entry | undefined;
  list(path: string): readonly string[];
}

export const FOLDER: Entry = { kind: 'folder' };

/** Old enough for PHP's opcode cache, which skips a file that may still be being written. */
export const LONG_AGO = Date.UTC(2020, 0, 1);

export function fileOf(bytes: Uint8Array, modified = LONG_AGO): FileEntry {
  return { kind: 'file', size: bytes.length, modified, read: () => bytes };
}

export class DiskFull extends Error {}

export interface DiskState {
  readonly changes: ReadonlyMap<string, Entry | undefined>;
  readonly contents: ReadonlyMap<WritableFile, FileState>;
}

export const EMPTY_DISK: DiskState = { changes: new Map(), contents: new Map() };

/** Changes in memory over a source that is never written. */
export class Disk implements Source {
  private changes = new Map<string, Entry | undefined>();
  private writable = new Set<WritableFile>();
  private written = 0;

  constructor(
    private readonly source: Source,
    /** How many bytes may be added between one `restore` and the next. */
    private readonly quota = Infinity,
  ) {}

  get(path: string): Entry | undefined {
    return this.changes.has(path) ? this.changes.get(path) : this.source.get(path);
  }

  list(path: string): string[] {
    const names = new Set(this.source.list(path));
    for (const [changed, entry] of this.changes) {
      if (posix.dirname(changed) !== path) continue;
      if (entry) names.add(posix.basename(changed));
      else names.delete(posix.basename(changed));
    }
    return [...names].sort();
  }

  /** Nothing for `entry` removes the path. */
  set(path: string, entry: Entry | undefined): void {
    this.reserve(1024);
    this.changes.set(path, entry);
  }

  /** As if the path had never been written. */
  discard(path: string): void {
    this.changes.delete(path);
  }

  /** Also makes the folders that lead to it. */
  writeFile(path: string, bytes: Uint8Array): void {
    for (let folder = posix.dirname(path); !this.get(folder); folder = posix.dirname(folder)) this.set(folder, FOLDER);
    this.set(path, fileOf(bytes));
  }

  move(from: string, to: string): void {
    const entry = this.get(from);
    this.set(to, entry);
    if (entry?.kind === 'folder') for (const name of this.list(from)) this.move(`${from}/${name}`, `${to}/${name}`);
    this.set(from, undefined);
  }

  openForWriting(path: string, file: FileEntry): WritableFile {
    if (file instanceof WritableFile) return file;
    const copy = new WritableFile(file, (bytes) => this.reserve(bytes));
    this.writable.add(copy);
    this.changes.set(path, copy);
    return copy;
  }

  /** For a file that will not be written again: it then takes less room, and reading it makes no copy. */
  seal(path: string): void {
    const file = this.changes.get(path);
    if (file instanceof WritableFile && this.writable.delete(file))
      this.changes.set(path, fileOf(file.read(), file.modified));
  }

  changedPaths(): string[] {
    return [...this.changes.keys()];
  }

  /** The files that differ from the source. */
  changedFiles(): [path: string, bytes: Uint8Array][] {
    return [...this.changes].flatMap(([path, entry]) => (entry?.kind === 'file' ? [[path, entry.read()]] : []));
  }

  snapshot(): DiskState {
    return {
      changes: new Map(this.changes),
      contents: new Map([...this.writable].map((file) => [file, file.freeze()])),
    };
  }

  restore({ changes, contents }: DiskState): void {
    this.changes = new Map(changes);
    this.writable = new Set(contents.keys());
    this.written = 0;
    for (const [file, content] of contents) file.reset(content);
  }

  private reserve(bytes: number): void {
    if ((this.written += bytes) > this.quota) throw new DiskFull();
  }
}
