import { PhpFile } from '../syntax/file';
import { FolderTree } from './folder-tree';
import { type FileSummary, keysOf } from './summary';

export interface Sources {
  /** The current text, unsaved edits included. */
  text(uri: string): string | undefined;
}

export interface IndexedFile {
  readonly summary: FileSummary;
  /** Changes whenever the text does, and is the same across runs while it does not. */
  readonly stamp: string;
}

/** All that an evaluation needs of the workspace. */
export interface Index {
  lookUp(key: string): readonly string[];
  file(uri: string): PhpFile | undefined;
}

/** Of source text. A parsed file that is no longer among the latest is still found while anything else holds it. */
const PARSED_CHARACTERS = 1_500_000;

/**
 * The workspace's PHP files as lists under keys: a summary's keys and `path /a.php` (each lists URIs), `folder /a`
 * (the names in it) and `text URI` (its stamp). Work that noted what it looked up holds while those lists do.
 */
export class FileIndex implements Index {
  readonly files = new Map<string, IndexedFile>();
  private readonly tree = new FolderTree((key) => this.changed?.add(key));
  /** Most keys have one URI, which is stored bare. */
  private readonly lists = new Map<string, string | Set<string>>();
  private readonly parsed = new Map<string, PhpFile>();
  private readonly lingering = new Map<string, WeakRef<PhpFile>>();
  private parsedCharacters = 0;
  private changed: Set<string> | undefined;

  constructor(private readonly sources: Sources) {}

  set(uri: string, file: IndexedFile | undefined): void {
    const old = this.files.get(uri);
    if (old?.stamp === file?.stamp) return;
    this.changed?.add(`text ${uri}`);
    this.lingering.delete(uri);
    this.forget(uri);
    if (file) this.files.set(uri, file);
    else this.files.delete(uri);
    if (!old) this.tree.add(uri);
    if (!file) this.tree.remove(uri);
    const gone = old && new Set(keysOf(old.summary));
    for (const key of keysOf(file?.summary ?? '')) if (!gone?.delete(key)) this.add(key, uri);
    for (const key of gone ?? []) this.drop(key, uri);
  }

  /** Sorted, so that no result depends on the order in which files arrived. A second line is a prefix to narrow it by. */
  lookUp(key: string): readonly string[] {
    const lineEnd = key.indexOf('\n');
    if (lineEnd < 0) return this.itemsOf(key).sort();
    const prefix = key.slice(lineEnd + 1);
    return this.itemsOf(key.slice(0, lineEnd))
      .filter((item) => item.startsWith(prefix))
      .sort();
  }

  /** How many files a folder holds at any depth. One for a file. */
  countUnder(root: string): number {
    return this.tree.countUnder(root);
  }

  /** The keys whose lists changed since the last call. Undefined the first time, when any may have. */
  takeChanges(): ReadonlySet<string> | undefined {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  /** The file as it was last parsed, if that is still held. */
  held(uri: string): PhpFile | undefined {
    return this.parsed.get(uri) ?? this.lingering.get(uri)?.deref();
  }

  summaryOf(uri: string): FileSummary | undefined {
    return this.files.get(uri)?.summary;
  }

  file(uri: string): PhpFile | undefined {
    let file = this.held(uri);
    this.forget(uri);
    if (!file) {
      const text = this.files.has(uri) ? this.sources.text(uri) : undefined;
      if (text === undefined) return undefined;
      file = new PhpFile(uri, text);
      this.lingering.set(uri, new WeakRef(file));
    }
    if (this.parsedCharacters > PARSED_CHARACTERS) this.forgetOldest();
    this.parsed.set(uri, file);
    this.parsedCharacters += file.text.length;
    return file;
  }

  private itemsOf(key: string): string[] {
    const rest = key.slice(key.indexOf(' ') + 1);
    if (key.startsWith('folder ')) return this.tree.namesIn(rest);
    const list = key.startsWith('text ')
      ? this.files.get(rest)?.stamp
      : key.startsWith('path ')
        ? this.tree.uriAt(rest)
        : this.lists.get(key);
    return list === undefined ? [] : typeof list === 'string' ? [list] : [...list];
  }

  private forgetOldest(): void {
    for (const oldest of this.parsed.keys()) {
      if (this.parsedCharacters <= PARSED_CHARACTERS * 0.9) return;
      this.forget(oldest);
    }
  }

  private forget(uri: string): void {
    this.parsedCharacters -= this.parsed.get(uri)?.text.length ?? 0;
    this.parsed.delete(uri);
  }

  private add(key: string, uri: string): void {
    const list = this.lists.get(key);
    if (typeof list === 'object') list.add(uri);
    else this.lists.set(key, list === undefined ? uri : new Set([list, uri]));
    this.changed?.add(key);
  }

  private drop(key: string, uri: string): void {
    const list = this.lists.get(key);
    if (typeof list === 'object') list.delete(uri);
    if (typeof list === 'object' ? list.size === 0 : list === uri) this.lists.delete(key);
    this.changed?.add(key);
  }
}
