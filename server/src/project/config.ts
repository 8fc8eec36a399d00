import type { Options } from '../site/site';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** `signpost.json`, merged over all roots. The same object stands until one of those files changes. */
export interface Config {
  /** Whether it says which files hold the site. */
  readonly namesContent: boolean;
  readonly options: Options;
  readonly menuLocations: Readonly<Record<string, string>>;
  /** An absolute path. */
  readonly wordpress?: string;
  /** What `wordpress` says instead of a path: a version, or `latest`. */
  readonly wordpressRelease?: string;
  readonly plugins?: readonly string[];
  readonly theme?: string;
  readonly checks: Readonly<Record<string, Severity | 'off'>>;
  /** Whether the `report` key takes in a file. */
  readonly reports: (uri: string) => boolean;
}
