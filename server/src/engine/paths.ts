/** Whether `path` is `folder` or lies inside it. Both have forward slashes and none at the end. */
export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}

/** A site's secrets and history are of no use to a preview. */
export function isHiddenName(name: string): boolean {
  return /^(wp-config(-[\w-]+)?\.php|\.env(\..*)?|auth\.json|\.git|\.svn|\.hg|\.ssh)$/i.test(name);
}
