import fs from 'node:fs';
import path from 'node:path';
import { childUri, parentUri, pathOf } from './uri';
import type { Folder } from './walk';

/** Windows can watch a whole tree, and will not rename a folder while one inside it is watched. */
const WATCHES_TREES = process.platform === 'win32';

/** Watches the folders that the editor does not: all of them for a plain client, else those behind links. */
export class FolderWatcher {
  private readonly watchers = new Map<string, { watcher: fs.FSWatcher; identity: string }>();

  constructor(private readonly onChange: (uri: string) => void) {}

  watch(folders: readonly Folder[]): void {
    const stale = new Set(this.watchers.keys());
    const uris = new Set(folders.map(({ uri }) => uri));
    const isInTree = (uri: string) => uris.has(parentUri(uri)) && !fs.lstatSync(pathOf(uri)).isSymbolicLink();
    for (const folder of folders) {
      try {
        if (WATCHES_TREES && isInTree(folder.uri)) continue;
        // A folder that was removed and made again needs a new watcher.
        const { ino, birthtimeMs } = fs.statSync(pathOf(folder.uri));
        const identity = `${ino}:${birthtimeMs}`;
        stale.delete(folder.uri);
        if (this.watchers.get(folder.uri)?.identity !== identity) this.start(folder, identity);
      } catch {
        // It vanished, or the system has no more watchers. Saving a file or reindexing still catches up.
      }
    }
    for (const uri of stale) this.stop(uri);
  }

  private start({ uri }: Folder, identity: string): void {
    this.stop(uri);
    const watcher = fs.watch(pathOf(uri), { persistent: false, recursive: WATCHES_TREES }, (_event, name) =>
      this.onChange(name ? name.split(path.sep).reduce(childUri, uri) : uri),
    );
    watcher.on('error', () => this.stop(uri));
    this.watchers.set(uri, { watcher, identity });
  }

  private stop(uri: string): void {
    this.watchers.get(uri)?.watcher.close();
    this.watchers.delete(uri);
  }
}
