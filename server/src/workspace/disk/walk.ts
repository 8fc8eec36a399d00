import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/attempt';
import { Pacer } from '../../base/pacer';
import { isDataFile } from '../../registry/plugin-data';
import { DiskEntry, statEntry } from './disk-entry';
import { type Exclusions, isCoreFolder } from './exclusions';
import { kindByName } from './file-kinds';
import { childUri, pathOf } from './uri';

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

export function kindOnDisk(folder: string, name: string): DiskEntry['kind'] | undefined {
  if (name.endsWith('.json') && isDataFile(`${folder}/${name}`)) return 'data';
  return name === 'style.css' ? 'stylesheet' : kindByName(name);
}

/**
 * Finds the files that matter under the roots. Each real folder is visited once, so links may loop. With `leavesPhp`,
 * PHP files get no version: the caller can have that quicker, from the open file or on another thread.
 */
export async function walk(
  roots: readonly { uri: string; exclusions: Exclusions }[],
  leavesPhp: boolean,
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
      const kind = kindOnDisk(folderUri, child.name);
      if (!kind && child.isFile()) continue;
      const uri = childUri(folderUri, child.name);
      if (isExcluded(child.name, uri)) {
        listing.excluded.add(uri);
        continue;
      }
      const childPath = childOf(folderPath, child.name);
      if (child.isDirectory()) {
        direct.push({ uri, path: childPath, linked, exclusions, real: childOf(folder.real, child.name) });
        continue;
      }
      const isLeft = leavesPhp && kind === 'php' && child.isFile();
      const entry = isLeft ? new DiskEntry(uri, kind) : kind && statEntry(uri, childPath, kind);
      if (entry) onFile(entry);
      const real = !entry && child.isSymbolicLink() ? linkedFolder(childPath, folder.real) : undefined;
      if (real) links.push({ uri, path: childPath, linked: true, exclusions, real });
    }
    if (pacer.due) await pacer.rest();
  }
  return listing;
}

/** As `path.join`, for a folder that needs no normalising. */
function childOf(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name;
}

/** A link up to one of its own ancestors would pull in everything beside the workspace. */
function linkedFolder(link: string, holder: string): string | undefined {
  const real = attempt(() => (fs.statSync(link).isDirectory() ? fs.realpathSync(link) : undefined));
  return real && !path.join(holder, path.sep).startsWith(path.join(real, path.sep)) ? real : undefined;
}
