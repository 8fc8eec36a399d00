/** A site's secrets, backups and history are of no use to a preview. */
export function isHiddenName(name: string): boolean {
  return /^(wp-config(-[\w-]+)?\.php|\.env(\..*)?|auth\.json|\.git|\.svn|\.hg|\.ssh|.*\.sql\.(gz|zip))$/i.test(name);
}
