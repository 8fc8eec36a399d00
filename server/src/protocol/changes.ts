import type { Location } from 'vscode-languageserver-types';
import type { RunProblem } from './preview';
import type { RouteOutcome } from './urls';
import type { TreeNode } from './workspace';

/** What the working tree, with its unsaved edits, is compared with. */
export interface Comparison {
  /** A git ref, by default `HEAD`. */
  ref?: string;
  /** Instead of a ref: the site as it is, against the site without this plugin. Its folder, file or name. */
  without?: string;
  /** The path of a list, a sitemap or an access log, whose URLs are compared too. */
  urlsFrom?: string;
}

/** `taken` by other content or code; `changes` in its template or status alone; `revives` when it was dead before. */
export type UrlChangeKind = 'dies' | 'moves' | 'taken' | 'changes' | 'revives';

interface Verdict {
  change: UrlChangeKind;
  /** It worked, and no longer leads to what it did. */
  broken: boolean;
  /** False when something that could not be worked out may make it otherwise. */
  certain: boolean;
  /** The line that did it. */
  cause?: Location;
}

export interface UrlChange extends Verdict {
  url: string;
  before: RouteOutcome;
  after: RouteOutcome;
  /** Where what it showed is now. */
  movedTo?: string;
  /** What links to it after the change. */
  from: { label: string; location?: Location }[];
}

/** URLs that change in the same way, for the same reason. */
export interface UrlChangeGroup extends Verdict {
  summary: string;
  urls: string[];
}

export interface ShortcodeChange {
  tag: string;
  change: 'removed' | 'attribute-removed';
  attribute?: string;
  summary: string;
  uses: { place: string; location?: Location }[];
}

export type RedirectFormat = 'php' | 'htaccess' | 'nginx' | 'csv';

export interface Diff {
  /** In words: `HEAD (1a2b3c4)`, or `the site with Akismet`. */
  against: string;
  /** How many URLs were compared. */
  compared: number;
  urls: UrlChange[];
  /** The worst first. */
  groups: UrlChangeGroup[];
  shortcodes: ShortcodeChange[];
  problems: RunProblem[];
}

export interface ChangeRequests {
  /** As after a flush. Needs a trusted workspace, as it runs git. */
  'signpost/diff': { params: Comparison & { live?: boolean }; result: Diff };
  /** One level of the URL Changes view. */
  'signpost/diffTree': { params: Comparison & { parent?: string }; result: readonly TreeNode[] };
  /** The redirects that would keep the moved URLs alive. `count` is how many URLs they serve. */
  'signpost/redirects': {
    params: Comparison & { live?: boolean; format: RedirectFormat };
    result: { text: string; count: number };
  };
  /** What can be given as `without`. */
  'signpost/activePlugins': { params: object; result: { plugins: { name: string; file: string }[] } };
}
