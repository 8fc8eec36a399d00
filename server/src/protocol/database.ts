/** A way to get the site's database. */
export interface DumpSource {
  /** `wp-config.php`, `.env`, `wp-cli`, `ddev`, `lando`, `wp-env`, or `command` for the user's own. */
  id: string;
  label: string;
  kind: 'connection' | 'command';
  /** What to show before its first use: the command line, or `user@host/database`. It has no password. */
  target: string;
  /** Whether the last dump of this workspace came from it, with this very target. */
  usedLast: boolean;
}

export interface FetchResult {
  /** Of the dump, which lies outside the workspace. */
  uri: string;
  title: string;
  home: string;
  tables: number;
  pages: number;
  /** Of every other type. */
  posts: number;
}

export interface DatabaseRequests {
  /** `problems` says why the settings in a file could not be used. */
  'signpost/dumpSources': { params: object; result: { sources: DumpSource[]; problems: string[] } };
  /** Needs a trusted workspace. It is refused when `target` is no longer what the source would use. */
  'signpost/fetchDump': { params: { id: string; target: string }; result: FetchResult };
}
