import type { Location, Position } from 'vscode-languageserver-types';
import type { ProxySettings } from './pages';
import type { RestAnswer } from './rest';

export interface EngineStatus {
  /** `stopped` is by the user. */
  state: 'untrusted' | 'idle' | 'starting' | 'ready' | 'failed' | 'stopped';
  core?: { version: string; origin: 'configured' | 'workspace' | 'bundled' };
  /** Why it failed. */
  message?: string;
}

export interface RunProblem {
  message: string;
  /** An error means that the output is missing or cut short. */
  severity: 'error' | 'warning';
  location?: Location;
  /** It comes from loading the site, not from what was previewed. */
  siteWide?: boolean;
  /** A notice about a later PHP or WordPress, which changes no output. */
  deprecated?: boolean;
}

export interface Rendered {
  html: string;
  problems: RunProblem[];
}

/** A whole request, as WordPress served it. */
export interface PageRun extends Rendered {
  status: number;
  contentType?: string;
  redirect?: string;
  /** Absent, like `queryVars`, when the request ended before WordPress parsed it. */
  rule?: string | null;
  queryVars?: Record<string, unknown>;
  /** What `template_include` settled on. It has a location if it is in the workspace. */
  template?: { path: string; location?: Location };
  /** A block template's id, else that file from the WordPress root. */
  templateId?: string;
  /** The conditional tags that hold: `is_page`. Absent when the request ended before the main query. */
  conditionals?: readonly string[];
  /** The post or term that the main query is of. */
  queried?: { kind: 'post' | 'term'; id: number };
  /** For a request that the REST API looked for a route for. */
  rest?: RestAnswer & { callback?: string; captures?: Record<string, string> };
  /** The hook that was running when the code ended the request itself. */
  endedIn?: string;
}

/** Where a shortcode or a block is written, as far as that changes what it prints. */
export interface Setting {
  /** The document of the template or part that holds it. */
  template?: string;
  /** The markup around it. */
  before: string;
  after: string;
}

export type PreviewSubject =
  | { kind: 'shortcodes'; content: string; setting?: Setting }
  /** One block, with its attributes as fields. `renderFile` is the `render.php` that is expected to run. */
  | { kind: 'block'; content: string; setting?: Setting; renderFile?: string }
  /** Block markup, as a template prints it. */
  | { kind: 'blocks'; title: string; content: string }
  /** A post of the site, a content file, a pattern, a `render.php` or a Twig template, as a whole. */
  | { kind: 'post'; id: number }
  | { kind: 'document'; uri: string }
  /** A call, function, walker or filter. The id stays the same while the code around it is edited. */
  | { kind: 'code'; uri: string; id: string }
  | { kind: 'page'; method?: string };

export interface PreviewTarget {
  subject: PreviewSubject;
  /** The current page. By default the one chosen for all previews, else that of `post`, else the home page. */
  url?: string;
  /** The id of the post that the subject is written in. */
  post?: number;
}

export interface PreviewParams extends PreviewTarget {
  /** By default a visitor, unless only an editor can open the current page. */
  user?: 'visitor' | 'editor';
  /** Replace those of the subject's outermost shortcode or block. Null removes one. */
  attributes?: Record<string, string | null>;
  /** One of the last answer's `menus`. */
  menu?: string;
  /** Inlines the site's scripts too. */
  scripts?: boolean;
}

export interface Preview extends Rendered {
  title: string;
  /** Whether WordPress ran, or the answer was worked out by reading. */
  source: 'run' | 'read';
  /** Of the WordPress that ran. */
  coreVersion?: string;
  url: string;
  /** The title of the subject's own page, when `url` is another. */
  ownPage?: string;
  user: 'visitor' | 'editor';
  /** What was assumed so that there is something to see. */
  notes: string[];
  /** A page around `html`, with the site's own stylesheets and images inlined. It is not safe to show unsandboxed. */
  document: string;
  stylesheets: { name: string; loaded: boolean; location?: Location }[];
  /** Whether `document` has its scripts inlined. Absent when it has none. */
  scripts?: 'on' | 'off';
  /** Whether another WordPress, which can be downloaded, would do better. */
  offersDownload?: boolean;
  /** The shortcode or block as it was rendered. */
  content?: string;
  attributes?: { name: string; value?: string; default?: string }[];
  /** What a walker, a filter, a template or a location with no menu can be tried on. */
  menus?: { id: string; label: string; chosen: boolean }[];
  page?: Omit<PageRun, keyof Rendered>;
}

export interface PreviewRequests {
  'signpost/render': { params: { content: string; url?: string }; result: Rendered };
  /** A whole page, as a visitor gets it. */
  'signpost/page': { params: { url: string }; result: PageRun };
  /** What can be previewed at a place. `shown` is what a panel that follows the cursor has shown, the latest first. */
  'signpost/previewTarget': {
    params: { uri: string; position: Position; shown?: PreviewTarget[] };
    result: PreviewTarget | null;
  };
  'signpost/preview': { params: PreviewParams; result: Preview };
  /** From wordpress.org into the cache. By default the release that `signpost.json` names, else `latest`. */
  'signpost/downloadWordPress': {
    params: { version?: string } & ProxySettings;
    /** `name` is what `wordpress` in `signpost.json` would be for it. */
    result: { version: string; file: string; name: string; inUse: boolean };
  };
  /** Ends WordPress, and the previews that wait for it. */
  'signpost/stopEngine': { params: object; result: null };
}
