import path from 'node:path';
import { isWithin } from '../../base/is-within';
import type { Project, SourceFile } from '../../project/project';
import { isFileUri, relativePath, uriOf } from '../../workspace/disk/uri';
import { siteRootOf } from '../site-root';

/** The folder that is checked, which may be only a part of the site that was read. */
export interface Scope {
  readonly uri: string;
  holds(file: SourceFile): boolean;
  /** Relative to the folder, with forward slashes. */
  pathOf(uri: string): string;
}

/** A folder that stands for the whole site also answers for the site's content and its `signpost.json`. */
export function scopeOf({ roots: [root = ''], files }: Project, folder: string): Scope {
  const uri = uriOf(path.resolve(folder));
  const { isWhole } = siteRootOf(path.resolve(folder));
  const below = uri === root ? [] : relativePath(uri, root).split('/');
  return {
    uri,
    holds: ({ uri: file, kind }) =>
      uri === root || isWithin(file, uri) || (isWhole && (kind === 'site' || kind === 'config' || !isFileUri(file))),
    pathOf(file) {
      const shown = files.displayPath(file);
      if (below.length === 0 || path.isAbsolute(shown)) return shown;
      const parts = shown.split('/');
      const shared = [...below, undefined].findIndex((name, depth) => name !== parts[depth]);
      return '../'.repeat(below.length - shared) + parts.slice(shared).join('/');
    },
  };
}
