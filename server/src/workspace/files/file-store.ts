import type { FileKind, SourceFile } from '../../project/project';
import type { DiskEntry } from '../disk/disk-entry';
import { DiskFile, OpenFile, TextCache } from './source-files';

/** A moment in the store's life. Only snapshots hold the earlier ones. */
export interface Revision {
  /** The files that changed before the next, as they were. */
  readonly replaced: Map<string, SourceFile | undefined>;
  next?: Revision;
}

/** The current version of every indexed file: the editor's where it has one, else the disk's. */
export class FileStore {
  private readonly texts = new TextCache();
  private readonly onDisk = new Map<string, DiskFile>();
  private readonly inEditor = new Map<string, OpenFile>();
  private readonly lists = new Map<FileKind, readonly SourceFile[]>();
  /** The kinds whose lists have the right files, some in old versions. */
  private readonly outdated = new Set<FileKind>();
  private changed = new Set<string>();
  private latest?: Revision;

  get(uri: string): DiskFile | OpenFile | undefined {
    return this.inEditor.get(uri) ?? this.onDisk.get(uri);
  }

  kindOnDisk(uri: string): FileKind | undefined {
    return this.onDisk.get(uri)?.kind;
  }

  entryOnDisk(uri: string): DiskEntry | undefined {
    return this.onDisk.get(uri)?.entry;
  }

  /** Sorted by URI, so that results do not depend on the order of events. */
  ofKind(kind: FileKind): readonly SourceFile[] {
    let list = this.lists.get(kind);
    if (this.outdated.delete(kind)) list = list?.map(({ uri }) => this.get(uri)!);
    if (!list) {
      const closed = [...this.onDisk.values()].filter((file) => file.kind === kind && !this.inEditor.has(file.uri));
      const opened = [...this.inEditor.values()].filter((file) => file.kind === kind);
      list = [...closed, ...opened].sort((a, b) => (a.uri < b.uri ? -1 : 1));
    }
    this.lists.set(kind, list);
    return list;
  }

  replaceDisk(entries: ReadonlyMap<string, DiskEntry>): void {
    for (const uri of this.onDisk.keys()) if (!entries.has(uri)) this.setOnDisk(uri, undefined);
    for (const [uri, entry] of entries) this.setOnDisk(uri, entry);
  }

  setOnDisk(uri: string, entry: DiskEntry | undefined): void {
    const known = this.onDisk.get(uri);
    if (entry?.kind === 'stylesheet' || (known?.stamp === entry?.stamp && known?.kind === entry?.kind)) return;
    const kind = entry?.kind;
    this.change(uri, () =>
      entry && kind ? this.onDisk.set(uri, new DiskFile(entry, kind, this.texts)) : this.onDisk.delete(uri),
    );
  }

  setInEditor(uri: string, document: { kind: FileKind; text: string } | undefined): void {
    const known = this.inEditor.get(uri);
    if (known?.text === document?.text && known?.kind === document?.kind) return;
    this.change(uri, () =>
      document
        ? this.inEditor.set(uri, new OpenFile(uri, document.kind, document.text, this.onDisk.get(uri)))
        : this.inEditor.delete(uri),
    );
  }

  /** The URIs whose current version has changed since the last call. */
  takeChanged(): ReadonlySet<string> {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  opened(): readonly SourceFile[] {
    return [...this.inEditor.values()];
  }

  /** Keeps, from now on, what it takes to tell the files as they now are. */
  mark(): Revision {
    const { latest } = this;
    if (latest?.replaced.size === 0) return latest;
    this.latest = { replaced: new Map() };
    if (latest) latest.next = this.latest;
    return this.latest;
  }

  private change(uri: string, apply: () => unknown): void {
    const before = this.get(uri);
    apply();
    const after = this.get(uri);
    if (before === after) return;
    this.changed.add(uri);
    if (this.latest && !this.latest.replaced.has(uri)) this.latest.replaced.set(uri, before);
    // A keystroke should not sort the whole site again.
    if (before && before.kind === after?.kind) this.outdated.add(before.kind);
    else for (const file of [before, after]) if (file) this.lists.delete(file.kind);
  }
}
