import { matcherOf } from './globs';
import { nameOf, parentUri, relativePath } from './uri';

const NEVER_SOURCE = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn', '.cache', '.vscode-test']);
const GENERATED_CONTENT = new Set(['uploads', 'cache', 'upgrade', 'upgrade-temp-backup', 'languages']);
const DROP_INS =
  /^(advanced-cache|db|db-error|install|maintenance|object-cache|php-error|fatal-error-handler|sunrise|blog-\w+)\.php$/;
const CORE_ENTRIES = /^(wp-admin|wp-includes|wp-[\w-]+\.php|xmlrpc\.php|index\.php|readme\.html|license\.txt)$/;

/** Whether a folder with these entries is WordPress itself. */
export function isCoreFolder(names: readonly string[]): boolean {
  return names.includes('wp-includes') && names.includes('wp-settings.php');
}

/** Decides what one root leaves out of the index: the defaults, and the `exclude` globs on top of them. */
export class Exclusions {
  private readonly matchesGlob?: (path: string) => boolean;

  constructor(
    private readonly root: string,
    globs: readonly string[],
    private readonly absent: ReadonlySet<string>,
  ) {
    this.matchesGlob = matcherOf(globs);
  }

  /** Gives the test for the entries of one folder, whose names tell what kind of folder it is. */
  within(folder: string, names: readonly string[]): (name: string, uri: string) => boolean {
    const isCore = isCoreFolder(names);
    const isContent = this.isContentFolder(folder, names);
    return (name, uri) =>
      NEVER_SOURCE.has(name) ||
      name === 'wp-config.php' ||
      (isCore && CORE_ENTRIES.test(name)) ||
      (isContent && (GENERATED_CONTENT.has(name) || DROP_INS.test(name))) ||
      this.absent.has(uri) ||
      this.byGlob(uri);
  }

  byGlob(uri: string): boolean {
    return this.matchesGlob?.(relativePath(uri, this.root)) ?? false;
  }

  /** A plugin may well keep code in a folder named `cache`, so only `wp-content`'s own is left out. */
  private isContentFolder(folder: string, names: readonly string[]): boolean {
    if (nameOf(folder) === 'wp-content') return true;
    const isBedrock = nameOf(folder) === 'app' && nameOf(parentUri(folder)) === 'web';
    return isBedrock || (folder === this.root && names.includes('plugins') && names.includes('themes'));
  }
}
