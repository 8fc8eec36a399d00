import { posix } from 'node:path';
import { isWithin } from '../../base/is-within';
import { type Entry, FOLDER, type Source } from './disk';

/** What was at each path. A path that ends in a slash stands for a folder's list of names. */
export type Stamps = Readonly<Record<string, string>>;

/** Sources and single entries, each at a path of its own. The innermost wins. */
export class Mounts implements Source {
  /** Every path that was ever looked for, found or not. */
  readonly asked = new Set<string>();
  private readonly listed = new Set<string>();
  private readonly found = new Map<string, Entry | undefined>();
  private sources: [path: string, source: Source][] = [];
  private entries: ReadonlyMap<string, Entry> = new Map();
  /** The folders that lead to a source or an entry, with the names that do so. */
  private leads = new Map<string, Set<string>>();

  arrange(sources: ReadonlyMap<string, Source>, entries: ReadonlyMap<string, Entry>): void {
    this.sources = [...sources].sort(([a], [b]) => b.length - a.length);
    this.entries = entries;
    this.found.clear();
    this.leads = new Map();
    for (let path of [...sources.keys(), ...entries.keys()]) {
      for (; path !== '/'; path = posix.dirname(path)) {
        const folder = posix.dirname(path);
        this.leads.set(folder, (this.leads.get(folder) ?? new Set<string>()).add(posix.basename(path)));
      }
    }
  }

  get(path: string): Entry | undefined {
    const known = this.found.get(path);
    if (known || this.found.has(path)) return known;
    this.asked.add(path);
    const entry = path === '/' || this.get(posix.dirname(path))?.kind === 'folder' ? this.look(path) : undefined;
    this.found.set(path, entry);
    return entry;
  }

  list(path: string): readonly string[] {
    this.listed.add(`${path}/`);
    const [source, inner] = this.sourceOf(path);
    const led = [...(this.leads.get(path) ?? [])].filter((name) => this.get(posix.join(path, name)));
    return [...new Set([...(source?.list(inner) ?? []), ...led])];
  }

  stampOf(path: string): string {
    if (path !== '/' && path.endsWith('/')) return this.list(path.slice(0, -1)).toSorted().join('/');
    const entry = this.get(path);
    if (entry?.kind === 'file') return entry.stamp ?? String(entry.size);
    return entry?.kind === 'link' ? entry.target : (entry?.kind ?? 'absent');
  }

  /** Of all that was looked at so far. */
  stamps(): Stamps {
    return Object.fromEntries([...this.asked, ...this.listed].map((path) => [path, this.stampOf(path)]));
  }

  areAsStamped(stamps: Stamps): boolean {
    return Object.entries(stamps).every(([path, stamp]) => this.stampOf(path) === stamp);
  }

  private look(path: string): Entry | undefined {
    const own = this.entries.get(path) ?? (this.leads.has(path) ? FOLDER : undefined);
    if (own) return own;
    const [source, inner] = this.sourceOf(path);
    return source?.get(inner);
  }

  private sourceOf(path: string): [source: Source | undefined, inner: string] {
    const [at, source] = this.sources.find(([mountPoint]) => isWithin(path, mountPoint)) ?? [''];
    return [source, path.slice(at.length) || '/'];
  }
}
