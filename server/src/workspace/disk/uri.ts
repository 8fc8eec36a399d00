import { sep } from 'node:path';
import { URI } from 'vscode-uri';

/** Clients spell one file in several ways (`C:` or `c%3A`, `@` or `%40`). Everything inside uses this one. */
export function canonicalUri(uri: string): string {
  return URI.parse(uri)
    .toString()
    .replace(/(?<=[^/])\/$/, '');
}

export function uriOf(path: string): string {
  return canonicalUri(URI.file(path).toString());
}

export function pathOf(uri: string): string {
  const isPlain = sep === '/' && uri.startsWith('file:///') && !/[%:?#]/.test(uri.slice('file:'.length));
  return isPlain ? uri.slice('file://'.length) : URI.parse(uri).fsPath;
}

export function isFileUri(uri: string): boolean {
  return uri.startsWith('file:');
}

/** The same as `uriOf` on the joined path, and far cheaper for the usual plain name. */
export function childUri(folder: string, name: string): string {
  const segment = /^[\w.~-]+$/.test(name)
    ? name
    : URI.file(`/_${composed(name)}`)
        .toString()
        .slice('file:///_'.length);
  return folder.endsWith('/') ? folder + segment : `${folder}/${segment}`;
}

/** macOS may list `é` as two characters, where an editor has one. It opens the file by either. */
function composed(name: string): string {
  return process.platform === 'darwin' ? name.normalize() : name;
}

export function parentUri(uri: string): string {
  return uri.slice(0, uri.lastIndexOf('/'));
}

export function nameOf(uri: string): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}

export function relativePath(uri: string, folder: string): string {
  return decodeURIComponent(uri.slice(folder.length).replace(/^\//, ''));
}
