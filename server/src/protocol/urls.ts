import type { Location } from 'vscode-languageserver-types';
import type { RestAnswer } from './rest';
import type { RouteEntry } from './routers';
import type { TemplatePiece } from './templates';

/** A run of a URL, a pattern or a target. Runs with the same `group` belong to one capture. */
export interface Segment {
  text: string;
  group?: number;
  /** Not part of what the rule matched. */
  outside?: boolean;
}

export interface TracedRule {
  regex: string;
  query: string;
  /** In the matching order, from 1. Absent for a rule that is not in the table. */
  position?: number;
  /** What made it: `WordPress: pages`, `post type book`. */
  origin: string;
  location?: Location;
}

export interface WinningRule extends TracedRule {
  ruleCount: number;
  urlSegments: Segment[];
  regexSegments: Segment[];
  querySegments: Segment[];
}

export interface OtherRule extends TracedRule {
  verdict: 'later' | 'no-page' | 'invalid' | 'too-slow' | 'replaced';
  reason: string;
}

export interface Link {
  label: string;
  location: Location;
}

export interface TracedVar {
  name: string;
  /** An array is given as JSON. */
  value: string;
  from: 'rule' | 'url' | 'wordpress' | 'filter' | 'route';
  /** The capture that fills it. */
  group?: number;
  /** `from` and `group` in words. */
  origin: string;
  /** Why it does not reach the query. Absent when it is kept. */
  dropped?: string;
  /** Where it is made public. */
  location?: Location;
  readers: Link[];
}

/** Code that takes the request: the web server, a router's or REST route, an Ajax action or a hand-made virtual page. */
export interface TracedHandler {
  /** Relative to WordPress's rules. */
  phase: 'server' | 'before-rules' | 'instead-of-rules' | 'after-rules';
  /** Apache, the library, or the hook. */
  by: string;
  /** The `.htaccess` line, or the route or path that matched. */
  pattern: string;
  location?: Location;
  parameters: Record<string, string>;
  /** It has no location where that is not known, or not in the workspace. */
  callback?: Pick<Link, 'label'> & Partial<Link>;
  /** A REST route's `permission_callback`. */
  permission?: TracedHandler['callback'];
  template?: { path: string; location?: Location };
  notes: string[];
}

export interface TemplateCandidate {
  name: string;
  /** Given when the workspace's theme has it. The first such is the one that WordPress takes. */
  file?: Link;
}

export interface RouteOutcome {
  /** Given only when it is known: not when code that is not followed decides it, nor when an unknown could change it. */
  status?: number;
  summary: string;
  /** A path from the host's root, or a whole URL on another host. Given only when it is known. */
  redirect?: string;
  /** A block template's id, such as `theme//single`, else the PHP file from the WordPress root. */
  template?: string;
  /** The post, term or handler. */
  location?: Location;
  /** The conditional tags that hold: `is_page`. */
  conditionals: string[];
}

export interface NotFound {
  cause: string;
  /** A URL that was probably meant. */
  suggestion?: string;
  /** `urlSegments` show how far it got. It has no `reason` of its own when it is the cause. */
  nearest?: TracedRule & { reason?: string; urlSegments: Segment[] };
}

export interface Remark {
  message: string;
  location?: Location;
}

export interface RouteRun {
  /** How it compares with reading, which it `settles` where that gave no status. `failed` is a fatal error. */
  verdict: 'agrees' | 'disagrees' | 'settles' | 'failed';
  status: number;
  redirect?: string;
  /** A first redirect that only adds or drops the trailing slash. It is followed, and the response is that URL's. */
  tidiedTo?: string;
  /** Absent, with `queryVars`, when the request ended before WordPress parsed it. */
  rule?: string | null;
  queryVars?: Record<string, unknown>;
  template?: { path: string; location?: Location };
  /** The hook in which the code ended the request. */
  endedIn?: string;
  /** The response, laid out, when it is JSON. A long one is cut short. */
  body?: string;
  problems: Remark[];
  /** Empty when running agrees with reading. */
  differences: { subject: string; read: string; run: string }[];
}

export interface RouteAnswer {
  /** Where `rule` and `queryVars` come from. With `run`, the outcome is what running gave, and reading explains it. */
  source: 'read' | 'run';
  rule: string | null;
  queryVars: Record<string, unknown>;
  route?: RouteEntry;
  /** For a request to the REST API, when it is known which route takes it. */
  rest?: RestAnswer;

  /** As a browser would send it, from the host's root. */
  url: string;
  method: string;
  /** As after a flush. */
  outcome: RouteOutcome;
  /** What the rules that the site has stored make of the URL, where that is something else. */
  untilFlush?: { rule?: TracedRule; outcome: RouteOutcome };
  notFound?: NotFound;
  match?: WinningRule;
  /** Why there is no `match`. */
  noMatch?: string;
  otherRules: OtherRule[];
  vars: TracedVar[];
  /** In the order in which they run. */
  handlers: TracedHandler[];
  /** What callbacks on `pre_get_posts`, `template_redirect` and the like do to this request. */
  effects: Remark[];
  templates: TemplateCandidate[];
  /** The template that is shown, with its parts, patterns and navigation. */
  madeOf?: TemplatePiece & { certain: boolean };
  /** Callbacks that may choose another template. */
  templateFilters: Link[];
  notes: Remark[];
  /** What could not be worked out and could change this answer, for which the outcome has no status. */
  unknowns: Remark[];
  site: {
    home: string;
    permalinkStructure: string;
    sample: boolean;
    theme?: string;
    /** Where the rule table comes from. */
    rules: 'read' | 'run';
    /** Whether the site's stored rules are known too. */
    storedRules: boolean;
  };
  run?: RouteRun;
}

export interface RouteParams {
  url: string;
  method?: string;
  live?: boolean;
}

export interface UrlSuggestion {
  url: string;
  method?: string;
  /** What it leads to. */
  label: string;
}

export interface RouteRequests {
  'signpost/route': { params: RouteParams; result: RouteAnswer };
  /** URLs worth trying: those of the workspace's rules, routes and pages. Those written at `at` come first. */
  'signpost/suggestUrls': { params: { at?: Location }; result: { urls: UrlSuggestion[]; here?: UrlSuggestion } };
}
