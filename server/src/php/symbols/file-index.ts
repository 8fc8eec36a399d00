import { PhpFile } from '../syntax/file';
import { pathOfUri } from './paths';
import type { FileSummary } from './summary';

export interface Sources {
  /** The current text, unsaved edits included. */
  text(uri: string): string | undefined;
}

/** Of source text. A parsed file that is no longer among the latest is still found while anything else holds it. */
const PARSED_CHARACTERS = 2_000_000;
const NONE: readonly string[] = [];

/**
 * The workspace's PHP files as lists under keys: a `symbolKey`, `mention x`, `bracket x`, `path /a.php` (each lists URIs),
 * `folder /a` (the names in it) and `text URI` (its stamp). Work that noted what it looked up holds while those lists do.
 */
export class FileIndex {
  private readonly files = new Map<string, { summary: FileSummary; stamp: string }>();
  /** Most keys have one item, which is stored bare. */
  private readonly lists = new Map<string, string | Set<string>>();
  private readonly parsed = new Map<string, PhpFile>();
  private readonly lingering = new Map<string, WeakRef<PhpFile>>();
  private readonly counts = new Map<string, number>();
  private parsedCharacters = 0;
  private changed: Set<string> | undefined;

  constructor(private readonly sources: Sources) {}

  set(uri: string, summary: FileSummary, stamp: string): void {
    const old = this.files.get(uri);
    if (old?.stamp === stamp) return;
    this.touch(uri);
    this.files.set(uri, { summary, stamp });
    const keys = keysOf(summary);
    if (!old) this.addPath(uri);
    const before = new Set(old && keysOf(old.summary));
    for (const key of keys) if (!before.delete(key)) this.add(key, uri);
    for (const key of before) this.drop(key, uri);
  }

  remove(uri: string): void {
    const old = this.files.get(uri);
    if (!old) return;
    this.touch(uri);
    this.files.delete(uri);
    this.counts.clear();
    for (const key of keysOf(old.summary)) this.drop(key, uri);
    const path = pathOfUri(uri);
    this.drop(`path ${path}`, uri);
    climb(path, (key, name) => this.drop(key, name));
  }

  /** Sorted, so that no result depends on the order in which files arrived. A second line is a prefix to narrow it by. */
  lookUp(key: string): readonly string[] {
    if (key.includes('\n')) {
      const [whole = '', prefix = ''] = key.split('\n');
      return [...this.itemsOf(whole)].filter((item) => item.startsWith(prefix)).sort();
    }
    return [...this.itemsOf(key)].sort();
  }

  private itemsOf(key: string): Iterable<string> {
    const list = key.startsWith('text ') ? this.files.get(key.slice('text '.length))?.stamp : this.lists.get(key);
    return list === undefined ? NONE : typeof list === 'string' ? [list] : list;
  }

  /** How many files a folder holds at any depth. One for a file. */
  countUnder(root: string): number {
    const count = (path: string): number => {
      let total = 0;
      for (const name of this.itemsOf(`folder ${path}`)) total += count(`${path}/${name}`);
      return total || 1;
    };
    if (!this.counts.has(root)) this.counts.set(root, count(pathOfUri(root)));
    return this.counts.get(root)!;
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
    for (const oldest of this.parsed.keys()) {
      if (this.parsedCharacters <= PARSED_CHARACTERS) break;
      this.forget(oldest);
    }
    this.parsed.set(uri, file);
    this.parsedCharacters += file.text.length;
    return file;
  }

  private touch(uri: string): void {
    this.changed?.add(`text ${uri}`);
    this.lingering.delete(uri);
    this.forget(uri);
  }

  private forget(uri: string): void {
    this.parsedCharacters -= this.parsed.get(uri)?.text.length ?? 0;
    this.parsed.delete(uri);
  }

  private addPath(uri: string): void {
    const path = pathOfUri(uri);
    if (this.counts.size > 0) this.counts.clear();
    this.add(`path ${path}`, uri);
    climb(path, (key, name) => this.add(key, name));
  }

  /** True when the list is new. */
  private add(key: string, item: string): boolean {
    const list = this.lists.get(key);
    if (typeof list === 'object') list.add(item);
    else this.lists.set(key, list === undefined ? item : new Set([list, item]));
    this.changed?.add(key);
    return list === undefined;
  }

  /** True when the list is gone. */
  private drop(key: string, item: string): boolean {
    const list = this.lists.get(key);
    this.changed?.add(key);
    if (typeof list === 'object') list.delete(item);
    return (typeof list === 'object' ? list.size === 0 : list === item) && this.lists.delete(key);
  }
}

function keysOf({ declares = NONE, mentions = NONE, bracketed = NONE }: FileSummary): string[] {
  return [...declares, ...mentions.map((name) => `mention ${name}`), ...bracketed.map((word) => `bracket ${word}`)];
}

/** Visits each folder above a path with the name that it holds, while `visit` returns true. */
function climb(path: string, visit: (key: string, name: string) => boolean): void {
  for (let end = path.length, slash; end > 0 && (slash = path.lastIndexOf('/', end - 1)) >= 0; end = slash) {
    if (!visit(`folder ${path.slice(0, slash)}`, path.slice(slash + 1, end))) return;
  }
}
