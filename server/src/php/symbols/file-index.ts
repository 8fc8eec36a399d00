import { PhpFile } from '../syntax/file';
import { FolderTree } from './folder-tree';
import { KeyLists } from './key-lists';
import type { FileSummary, KeyKind } from './summary';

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
export interface SymbolIndex {
  lookUp(key: string): readonly string[];
  file(uri: string): PhpFile | undefined;
}

/** Of source text. A parsed file that is no longer among the latest is still found while anything else holds it. */
const PARSED_CHARACTERS = 1_500_000;

/**
 * The workspace's PHP files as lists under keys: a summary's keys and `path /a.php` (each lists URIs), `folder /a`
 * (the names in it) and `text URI` (its stamp). Work that noted what it looked up holds while those lists do.
 */
export class FileIndex implements SymbolIndex {
  readonly files = new Map<string, IndexedFile>();
  private readonly tree = new FolderTree((key) => this.changed?.add(key));
  /** Absent from `restore` until they are needed. */
  private madeLists: KeyLists | undefined = new KeyLists();
  private readonly parsed = new Map<string, PhpFile>();
  private readonly lingering = new Map<string, WeakRef<PhpFile>>();
  private parsedCharacters = 0;
  private changed: Set<string> | undefined;

  constructor(private readonly sources: Sources) {}

  set(uri: string, file: IndexedFile | undefined): void {
    const old = this.files.get(uri);
    if (old?.stamp === file?.stamp) return;
    this.lists.move(uri, old?.summary, file?.summary, this.changed);
    this.changed?.add(`text ${uri}`);
    this.lingering.delete(uri);
    this.forget(uri);
    if (file) this.files.set(uri, file);
    else this.files.delete(uri);
    if (!old) this.tree.add(uri);
    if (!file) this.tree.remove(uri);
  }

  /** Fills an empty index as it once was. What is set after this counts as a change. */
  restore(files: Iterable<readonly [uri: string, file: IndexedFile]>): void {
    for (const [uri, file] of files) {
      this.files.set(uri, file);
      this.tree.add(uri);
    }
    this.madeLists = undefined;
    this.changed = new Set();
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

  /** The names that any file has under a kind of key, in no order. They are the same while `revision` lists the same. */
  allNames(kind: KeyKind): string[] {
    return this.lists.keysAfter(`${kind} `);
  }

  /** How many files a folder holds at any depth. One for a file. */
  countUnder(root: string): number {
    return this.tree.countUnder(root);
  }

  /** The keys whose lists changed since the last call, or since `restore`. None before either. */
  takeChanges(): ReadonlySet<string> {
    const { changed = new Set<string>() } = this;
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

  private get lists(): KeyLists {
    if (this.madeLists) return this.madeLists;
    const lists = new KeyLists();
    for (const [uri, { summary }] of this.files) lists.move(uri, undefined, summary);
    return (this.madeLists = lists);
  }

  private itemsOf(key: string): string[] {
    if (key.startsWith('folder ')) return this.tree.namesIn(key.slice('folder '.length));
    if (key.startsWith('path ')) return listOf(this.tree.uriAt(key.slice('path '.length)));
    if (key.startsWith('text ')) return listOf(this.files.get(key.slice('text '.length))?.stamp);
    return key === 'revision' ? [String(this.lists.revision)] : this.lists.urisUnder(key);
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
}

function listOf(item: string | undefined): string[] {
  return item === undefined ? [] : [item];
}
