import { pathOfUri } from './paths';

/** Files by the paths that PHP code sees. A folder is there for as long as it holds a file. */
export class FolderTree {
  /** By a folder's path, the names in it: a file's with its URI, a folder's with nothing. */
  private readonly folders = new Map<string, Map<string, string | undefined>>();
  private readonly counts = new Map<string, number>();

  /** `onChange` hears the `FileIndex` keys whose lists change. */
  constructor(private readonly onChange: (key: string) => void) {}

  add(uri: string): void {
    this.climb(uri, (folder, name, isFile) => {
      const names = this.folders.get(folder);
      (names ?? this.folders.set(folder, new Map()).get(folder)!).set(name, isFile ? uri : undefined);
      return !names;
    });
  }

  remove(uri: string): void {
    this.climb(uri, (folder, name) => {
      const names = this.folders.get(folder);
      names?.delete(name);
      return names?.size === 0 && this.folders.delete(folder);
    });
  }

  uriAt(path: string): string | undefined {
    const [folder, name] = split(path);
    return this.folders.get(folder)?.get(name);
  }

  namesIn(folder: string): string[] {
    return [...(this.folders.get(folder)?.keys() ?? [])];
  }

  countUnder(root: string): number {
    if (!this.counts.has(root)) this.counts.set(root, this.count(pathOfUri(root)));
    return this.counts.get(root)!;
  }

  private count(path: string): number {
    let total = 0;
    for (const [name, uri] of this.folders.get(path) ?? []) total += uri ? 1 : this.count(`${path}/${name}`);
    return total || 1;
  }

  /** Visits each folder above a file with the name that it holds, while `visit` returns true. */
  private climb(uri: string, visit: (folder: string, name: string, isFile: boolean) => boolean): void {
    const whole = pathOfUri(uri);
    if (this.counts.size > 0) this.counts.clear();
    this.onChange(`path ${whole}`);
    for (let path = whole; path;) {
      const [folder, name] = split(path);
      this.onChange(`folder ${folder}`);
      path = visit(folder, name, path === whole) ? folder : '';
    }
  }
}

/** A path with no slash, as an untitled document has, lies in the folder with the empty path. */
function split(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(0, slash)), path.slice(slash + 1)];
}
