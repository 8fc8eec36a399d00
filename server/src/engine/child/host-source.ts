import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/attempt';
import { isHiddenName } from '../hidden-names';
import { type Entry, FOLDER, type Source } from './disk';

/** PHP keeps no compiled copy of a file that is younger than this. */
const SETTLED_MS = 3000;
const LARGEST_FILE = 128 * 2 ** 20;

/** Real paths: what PHP may see, and the files within that which it may not. */
export interface Bounds {
  readonly allowed: readonly string[];
  readonly hidden: readonly string[];
}

export function boundsOf(allowed: readonly string[], hidden: readonly string[] = []): Bounds {
  const real = (paths: readonly string[]) => paths.flatMap((file) => realPathOf(file) ?? []);
  return { allowed: real(allowed), hidden: real(hidden) };
}

/** The system's own answer, which sees through mapped drives, short names and letter case. */
function realPathOf(file: string): string | undefined {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    // Some drives of Windows, such as RAM disks and a virtual machine's shared folders, cannot give one.
    const isAbsent = ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
    return isAbsent ? undefined : attempt(() => fs.realpathSync(file));
  }
}

/** One folder or file of the host, read on demand. A symbolic link that leads out of bounds does not exist. */
export class HostSource implements Source {
  private readonly entries = new Map<string, { entry?: Entry; stamp: string }>();
  private readonly listings = new Map<string, readonly string[]>();

  constructor(
    private readonly root: string,
    private readonly bounds = boundsOf([root]),
  ) {}

  get(inner: string): Entry | undefined {
    let known = this.entries.get(inner);
    if (!known) this.entries.set(inner, (known = this.look(inner)));
    return known.entry;
  }

  list(inner: string): readonly string[] {
    let names = this.listings.get(inner);
    if (!names) this.listings.set(inner, (names = this.readFolder(inner)));
    return names.filter((name) => this.get(path.posix.join(inner, name)));
  }

  /** Looks again at all that was asked for so far, and returns the paths that changed. */
  refresh(): string[] {
    const changed = [
      ...[...this.entries].filter(([inner, { stamp }]) => this.look(inner).stamp !== stamp),
      ...[...this.listings].filter(([inner, names]) => this.readFolder(inner).join('/') !== names.join('/')),
    ].map(([inner]) => inner);
    for (const inner of changed) {
      this.entries.delete(inner);
      this.listings.delete(inner);
    }
    return changed;
  }

  private readFolder(inner: string): string[] {
    if (this.get(inner)?.kind !== 'folder') return [];
    return attempt(() => fs.readdirSync(path.join(this.root, inner))) ?? [];
  }

  private look(inner: string): { entry?: Entry; stamp: string } {
    const file = this.resolve(inner);
    const stats = file === undefined ? undefined : attempt(() => fs.statSync(file));
    if (stats?.isDirectory()) return { entry: FOLDER, stamp: 'folder' };
    if (!file || !stats?.isFile() || stats.size > LARGEST_FILE) return { stamp: 'absent' };
    const read = () => attempt(() => fs.readFileSync(file)) ?? new Uint8Array();
    const modified = Math.min(stats.mtimeMs, Date.now() - SETTLED_MS);
    const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    return { entry: { kind: 'file', size: stats.size, modified, stamp, read }, stamp };
  }

  private resolve(inner: string): string | undefined {
    const file = realPathOf(inner === '/' ? this.root : path.join(this.root, inner));
    if (file === undefined || this.bounds.hidden.includes(file)) return undefined;
    const isVisibleIn = (folder: string) =>
      (file + path.sep).startsWith(path.join(folder, path.sep)) &&
      !file.slice(folder.length).split(path.sep).some(isHiddenName);
    return this.bounds.allowed.some(isVisibleIn) ? file : undefined;
  }
}
