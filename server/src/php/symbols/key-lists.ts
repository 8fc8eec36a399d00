import { type FileSummary, keysOf } from './summary';

/** For each key of the summaries, the files that have it. */
export class KeyLists {
  /** Most keys have one URI, which is stored bare. */
  private readonly lists = new Map<string, string | Set<string>>();

  /** Rises whenever a key comes or goes. */
  revision = 0;

  /** What follows a prefix in each key that has it. In no order. */
  keysAfter(prefix: string): string[] {
    const names: string[] = [];
    for (const key of this.lists.keys()) if (key.startsWith(prefix)) names.push(key.slice(prefix.length));
    return names;
  }

  urisUnder(key: string): string[] {
    const list = this.lists.get(key) ?? [];
    return typeof list === 'string' ? [list] : [...list];
  }

  /** Lists a file by its new summary instead of its old one. The keys that this bears on are added to `changed`. */
  move(uri: string, from: FileSummary | undefined, to: FileSummary | undefined, changed?: Set<string>): void {
    const gone = from ? new Set(keysOf(from)) : undefined;
    for (const key of keysOf(to ?? '')) {
      if (gone?.delete(key)) continue;
      this.add(key, uri);
      changed?.add(key);
    }
    for (const key of gone ?? []) {
      this.drop(key, uri);
      changed?.add(key);
    }
  }

  private add(key: string, uri: string): void {
    const list = this.lists.get(key);
    if (list === undefined) this.revision++;
    if (typeof list === 'object') list.add(uri);
    else this.lists.set(key, list === undefined ? uri : new Set([list, uri]));
  }

  private drop(key: string, uri: string): void {
    const list = this.lists.get(key);
    if (typeof list === 'object') list.delete(uri);
    if (typeof list === 'object' ? list.size === 0 : list === uri) {
      this.lists.delete(key);
      this.revision++;
    }
  }
}
