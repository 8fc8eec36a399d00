import type { Extent } from './row-store';
import type { StoredTable } from './tables';

export interface DumpProblem {
  readonly message: string;
  /** The index of the file among the dump's. */
  readonly file: number;
  readonly line: number;
}

export interface FoundSite {
  readonly prefix: string;
  /** What a backup plugin wrote in place of the prefix, in the names of options and of users' meta too. */
  readonly placeholder?: string;
  readonly multisite: boolean;
  /** By name, less the prefix. */
  readonly tables: Readonly<Record<string, StoredTable>>;
  /** The other sites in the dump, apart from a network's, each in words. */
  readonly others: readonly string[];
}

export interface NoSite {
  readonly reason: string;
  /** True when it was never meant to be a site, as a plugin's schema file is not. */
  readonly foreign: boolean;
}

/** All that is known of a dump besides its rows, and where in the store those are. Plain data, which is cached. */
export type DumpIndex = { readonly problems: readonly DumpProblem[] } & (
  | { readonly refusal: NoSite }
  | { readonly time?: number; readonly site: FoundSite & { readonly posts: readonly Extent[] } }
);
