/** Whether `path` is `folder` or lies inside it. Both have forward slashes and none at the end. */
export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}
