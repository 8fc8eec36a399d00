import fs from 'node:fs';
import path from 'node:path';
import type { FileKind } from '../project/project';
import { Pacer } from '../text/pacer';
import { type Exclusions, isCoreFolder } from './exclusions';
import { kindByName } from './file-kinds';
import { childUri, pathOf } from './uri';

/** One version of a file on disk. There are tens of thousands, so it keeps no more than it must. */
export class DiskEntry {
  readonly size: number;
  readonly stamp: string;

  constructor(
    readonly uri: string,
    /** A stylesheet matters only for its theme header. */
    readonly kind: FileKind | 'stylesheet',
    { size, mtimeMs, ctimeMs }: fs.Stats,
  ) {
    this.size = size;
    // The change time catches a tool that restores the modification time, and a change of permissions.
    this.stamp = [size, mtimeMs, ctimeMs].join(':');
  }

  get path(): string {
    return pathOf(this.uri);
  }
}

export interface Folder {
  readonly uri: string;
  /** Reached through a symbolic link, where an editor's own watcher does not look. */
  readonly linked: boolean;
}

/** What a walk finds besides files. */
export interface Listing {
  readonly folders: Map<string, Folder>;
  /** What was left out, without its contents. */
  readonly excluded: Set<string>;
  /** The URIs of folders that hold WordPress itself. */
  readonly cores: string[];
}

export function kindOnDisk(name: string): DiskEntry['kind'] | undefined {
  return name === 'style.css' ? 'stylesheet' : kindByName(name);
}

/** Undefined when it is gone, or is no regular file. */
export function statEntry(uri: string, file: string, kind: DiskEntry['kind']): DiskEntry | undefined {
  const stats = attempt(() => fs.statSync(file));
  return stats?.isFile() ? new DiskEntry(uri, kind, stats) : undefined;
}

/** Finds the files that matter under the roots. Each real folder is visited once, so links may loop. */
export async function walk(
  roots: readonly { uri: string; exclusions: Exclusions }[],
  onFile: (entry: DiskEntry) => void,
): Promise<Listing> {
  type Pending = Folder & { readonly path: string; readonly exclusions: Exclusions; readonly real: string };
  const listing: Listing = { folders: new Map(), excluded: new Set(), cores: [] };
  const visited = new Set<string>();
  const pacer = new Pacer();
  const direct: Pending[] = [];
  // Links wait, so that a folder which is also there in person keeps its own name.
  const links: Pending[] = [];

  for (const { uri, exclusions } of roots.toReversed()) {
    const real = attempt(() => fs.realpathSync(pathOf(uri)));
    if (real) direct.push({ uri, path: pathOf(uri), linked: false, exclusions, real });
  }

  for (let folder; (folder = direct.pop() ?? links.shift());) {
    if (visited.has(folder.real)) continue;
    visited.add(folder.real);
    const { uri: folderUri, path: folderPath, linked, exclusions } = folder;
    const children = attempt(() => fs.readdirSync(folderPath, { withFileTypes: true })) ?? [];
    const names = children.map(({ name }) => name);
    const isExcluded = exclusions.within(folderUri, names);
    listing.folders.set(folderUri, { uri: folderUri, linked });
    if (isCoreFolder(names)) listing.cores.push(folderUri);

    for (const child of children) {
      const kind = kindOnDisk(child.name);
      if (!kind && child.isFile()) continue;
      const uri = childUri(folderUri, child.name);
      if (isExcluded(child.name, uri)) {
        listing.excluded.add(uri);
        continue;
      }
      const childPath = folderPath + path.sep + child.name;
      if (child.isDirectory()) {
        direct.push({ uri, path: childPath, linked, exclusions, real: path.join(folder.real, child.name) });
        continue;
      }
      const entry = kind && statEntry(uri, childPath, kind);
      if (entry) onFile(entry);
      const real = !entry && child.isSymbolicLink() ? linkedFolder(childPath, folder.real) : undefined;
      if (real) links.push({ uri, path: childPath, linked: true, exclusions, real });
    }
    if (pacer.due) await pacer.rest();
  }
  return listing;
}

/** A link up to one of its own ancestors would pull in everything beside the workspace. */
function linkedFolder(link: string, holder: string): string | undefined {
  const real = attempt(() => (fs.statSync(link).isDirectory() ? fs.realpathSync(link) : undefined));
  return real && !path.join(holder, path.sep).startsWith(path.join(real, path.sep)) ? real : undefined;
}

/** Files vanish and permissions change while we look. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
