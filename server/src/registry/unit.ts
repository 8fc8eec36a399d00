import type { Basis } from '../protocol';

/** Something that WordPress loads as one: a plugin, a theme, or the PHP files that belong to neither. */
export interface Unit {
  readonly kind: 'mu-plugin' | 'plugin' | 'theme' | 'loose';
  /** The folder's name, or the file's for a plugin that is one file. */
  readonly slug: string;
  readonly name: string;
  /** The URI of its folder, or of the file for a plugin that is one file. */
  readonly root: string;
  /** The files that WordPress includes: a plugin's main file, a theme's `functions.php`. None for loose files. */
  readonly entries: readonly string[];
  readonly active: boolean;
  /** By their own names: `Requires at least`, `Template`. */
  readonly headers: Readonly<Record<string, string>>;
}

export interface Activation {
  readonly basis: Basis;
  /** What the site has active and the workspace lacks: plugins' files, or themes' folders. */
  readonly absent: readonly string[];
}

/** How the workspace maps onto a WordPress install. The same object stands until a header or the set of units changes. */
export interface Layout {
  /** In load order: must-use plugins, plugins, loose files, the child theme, its parent; then what is inactive. */
  readonly units: readonly Unit[];
  /** The workspace's own WordPress. Its files are not indexed. */
  readonly core?: { readonly root: string; readonly version: string };
  /** How it is known which are active. Reading does not depend on it. */
  readonly activation?: { readonly plugins: Activation; readonly theme: Activation };
  /** The innermost unit that holds a file. */
  unitOf(uri: string): Unit | undefined;
}

/** The active theme, then its parent. */
export function activeThemesOf({ units }: Layout): Unit[] {
  return units.filter(({ kind, active }) => kind === 'theme' && active);
}

/** Whether a plugin or theme is known to be inactive. One of several themes is not, while nothing says which is used. */
export function isSwitchedOff({ activation }: Layout, unit: Unit | undefined): boolean {
  if (!unit || unit.active) return false;
  return unit.kind === 'plugin' || (unit.kind === 'theme' && activation?.theme.basis !== 'guess');
}

/** As `active_plugins` has it: `akismet/akismet.php`. */
export function pluginFile({ slug, root, entries }: Omit<Unit, 'active'>, entry = entries[0]!): string {
  const name = decodeURIComponent(entry.slice(entry.lastIndexOf('/') + 1));
  return entry === root ? name : `${slug}/${name}`;
}
