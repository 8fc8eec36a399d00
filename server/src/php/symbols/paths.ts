import { posix } from 'node:path';
import { URI } from 'vscode-uri';

const MAY_NEED_NORMALISING = /\\|\/(?:[./]|$)/;
/** Stands for the two slashes that start a Windows share's path, which joining and normalising would lose. */
const SHARE = '/unc:/';

/** The path that PHP code sees for a file: `__FILE__`. On Windows too it starts with a slash: `/c:/site`. */
export function pathOfUri(uri: string): string {
  const path = uri.startsWith('file:///')
    ? uri.slice('file://'.length)
    : uri.replace(/^file:\/\//, SHARE).replace(/^[a-z][\w+.-]*:(?:\/\/)?/i, '');
  try {
    return path.includes('%') ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}

export function uriOfPath(path: string): string {
  return URI.file(path.startsWith(SHARE) ? `//${path.slice(SHARE.length)}` : path).toString();
}

export function normalisePath(path: string): string {
  if (path.startsWith('/') && !MAY_NEED_NORMALISING.test(path)) return path;
  return posix.normalize(path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
}

export function folderOf(path: string): string {
  return posix.dirname(path);
}
