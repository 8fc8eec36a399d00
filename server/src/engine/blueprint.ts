// What the child process is told about a site: plain data, with paths as PHP sees them unless named `host`.
import type { Options } from '../site/site';

export const WORDPRESS = '/wordpress';
export const WP_CONTENT = `${WORDPRESS}/wp-content`;
export const PLUGINS = `${WP_CONTENT}/plugins`;
export const MU_PLUGINS = `${WP_CONTENT}/mu-plugins`;
export const THEMES = `${WP_CONTENT}/themes`;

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
  /** Whether it counts only if it lies within another mount, once links are followed. */
  readonly confined?: boolean;
}

export interface Blueprint {
  /** Tells one workspace's cache from another's. Without it, nothing of the site is kept between starts. */
  readonly workspace?: string;
  /** A folder or zip. The bundled one if absent. */
  readonly hostCore?: string;
  readonly mounts: readonly Mount[];
  /** Files of the host that do not exist for PHP. */
  readonly hostHidden?: readonly string[];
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

export type Cell = string | number | null | Uint8Array;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** A site that is set up already: what it has active is not activated again. */
export interface Dump {
  readonly prefix: string;
  /** Changes whenever its rows do. */
  readonly stamp: string;
  readonly activePlugins: readonly string[];
  readonly stylesheet: string;
}

/** A stretch of a dump. */
export interface Batch {
  /** `CREATE TABLE` statements, in a first batch of their own. A guessed one gives way to core's. */
  readonly definitions?: readonly { readonly sql: string; readonly guessed: boolean }[];
  readonly tables: Content['tables'];
  readonly warnings?: Content['warnings'];
}

export interface Content {
  /** By name, less the prefix. A dump's come in `batches`. */
  readonly tables: Readonly<Record<string, Table>>;
  /** They win over a dump's, and over those that activation writes. */
  readonly options: Options;
  readonly home: string;
  /** What did not fit. */
  readonly warnings: readonly string[];
  readonly users: { readonly administrator: number; readonly editor: number };
  readonly dump?: Dump;
  /** Stays with the server. The child asks for one batch at a time, so that neither holds a large dump twice. */
  readonly batches?: () => AsyncIterator<Batch, void>;
}
