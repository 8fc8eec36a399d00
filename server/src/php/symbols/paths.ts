import { posix } from 'node:path';

const MAY_NEED_NORMALISING = /\\|\/(?:[./]|$)/;

/** The path that PHP code sees for a file: `__FILE__`. */
export function pathOfUri(uri: string): string {
  const path = uri.startsWith('file://') ? uri.slice('file://'.length) : uri.replace(/^[a-z][\w+.-]*:(?:\/\/)?/i, '');
  try {
    return path.includes('%') ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}

export function normalisePath(path: string): string {
  if (path.startsWith('/') && !MAY_NEED_NORMALISING.test(path)) return path;
  return posix.normalize(path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
}

export function folderOf(path: string): string {
  return posix.dirname(path);
}
