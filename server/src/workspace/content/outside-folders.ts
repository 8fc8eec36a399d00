import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/attempt';
import { CONTENT_FORMATS } from '../../site/formats';
import { type DiskEntry, statEntry } from '../disk/disk-entry';
import { childUri, pathOf, uriOf } from '../disk/uri';

/** Where the dump that was fetched for a workspace is kept. */
export function fetchedDumpFolder(cacheFolder: string, root: string): string {
  return path.join(cacheFolder, 'fetched', createHash('sha1').update(root).digest('hex'));
}

/** The URIs of the folders outside the workspace in which its dump may be. They need not exist. */
export function outsideFolders(roots: readonly string[], cacheFolder: string): string[] {
  // Local keeps WordPress in `app/public`, and dumps its database into `app/sql` whenever the site is stopped.
  const local = roots.flatMap((root) => /^(.*)\/public(?:\/wp-content)?$/.exec(root)?.[1]?.concat('/sql') ?? []);
  return [...local, ...roots.slice(0, 1).map((root) => uriOf(fetchedDumpFolder(cacheFolder, root)))];
}

export function dumpsIn(folder: string): DiskEntry[] {
  return (attempt(() => fs.readdirSync(pathOf(folder))) ?? [])
    .filter((name) => CONTENT_FORMATS.dump.fileName.test(name))
    .flatMap((name) => statEntry(childUri(folder, name), path.join(pathOf(folder), name), 'site') ?? []);
}
