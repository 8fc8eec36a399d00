// What the child process is told about a site: plain data, with paths as PHP sees them unless named `host`.
import type { Options } from '../site/site';

export const WORDPRESS = '/wordpress';
export const PLUGINS = `${WORDPRESS}/wp-content/plugins`;
export const MU_PLUGINS = `${WORDPRESS}/wp-content/mu-plugins`;
export const THEMES = `${WORDPRESS}/wp-content/themes`;

/** Workspace code that is loaded as one, and left out as one if it dies. */
export interface Part {
  readonly kind: 'autoloader' | 'mu-plugin' | 'plugin' | 'theme';
  readonly name: string;
  /** The file that WordPress includes. */
  readonly entry: string;
  /** The folder or file that holds its code. */
  readonly root: string;
  /** Whether it needs other plugins to be active first. */
  readonly dependent?: boolean;
}

export interface Mount {
  readonly path: string;
  /** A folder or file, which PHP sees as a copy. */
  readonly host: string;
}

export interface Blueprint {
  /** A folder or zip. The bundled one if absent. */
  readonly hostCore?: string;
  readonly mounts: readonly Mount[];
  /** Symbolic links, so that a folder that is reachable in two ways is included once. */
  readonly links: Readonly<Record<string, string>>;
  /** The documents that the editor holds. */
  readonly texts: Readonly<Record<string, string>>;
  /** When it changes, what was read from the host is checked again. */
  readonly diskVersion: number;
  /** In load order. */
  readonly parts: readonly Part[];
  /** Folder names. Without it, a plain theme of our own stands in. */
  readonly theme?: { readonly stylesheet: string; readonly template: string };
  /** Theme location to menu id. */
  readonly menuLocations: Readonly<Record<string, number>>;
}

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

export interface Content {
  /** By name, less the prefix. */
  readonly tables: Readonly<Record<string, Table>>;
  readonly options: Options;
  readonly home: string;
  /** How many posts did not fit. */
  readonly omittedPosts: number;
  readonly users: { readonly administrator: number; readonly editor: number };
}
