import type { ConfigEdit, ContentKind } from './pages';

/** What settled a part of the site's set-up: `signpost.json`, the site's content, the workspace's files, or nothing. */
export type Basis = 'config' | 'site' | 'workspace' | 'guess';

/** One line of the Site summary. Its texts are plain. */
export interface SetupLine {
  label: string;
  text: string;
  basis: Basis;
  /** A sentence on where it comes from. */
  because: string;
  /** What will be wrong or missing, as things stand. */
  warning?: string;
}

/** Something that a picker offers. */
export interface SetupChoice {
  /** What `signpost.json` would have. */
  value: string;
  label: string;
  description?: string;
  active: boolean;
}

/** What Signpost takes the site to be. */
export interface SiteSummary {
  content: SetupLine & {
    kind: ContentKind | 'sample';
    title: string;
    home: string;
    files: string[];
    /** When it was made, in ISO 8601. */
    date?: string;
  };
  wordpress: SetupLine & { version?: string };
  /** `slug` is absent when a plain theme stands in. */
  theme: SetupLine & { slug?: string; parent?: string; choices: SetupChoice[] };
  /** `absent` are active in the site, and not in the workspace. The active `choices` come first, in load order. */
  plugins: SetupLine & { choices: SetupChoice[]; absent: string[] };
  permalinks: SetupLine & { structure: string; choices: SetupChoice[] };
}

/** Null removes the key, so that the site or the workspace decides again. */
export type SetupChange =
  { part: 'wordpress' | 'theme' | 'permalinks'; value: string | null } | { part: 'plugins'; value: string[] | null };

export interface SiteRequests {
  'signpost/siteSummary': { params: object; result: SiteSummary };
  /** A folder or zip of WordPress is given as a URI. */
  'signpost/changeSetup': { params: SetupChange; result: ConfigEdit };
}
