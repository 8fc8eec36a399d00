// What the child process can be asked to do, and what it answers.
import type { Callable } from '../registry/hooks/callable';
import type { Arguments } from '../rewrite/setup';
import type { Part } from './blueprint';

/** The request that WordPress is serving while a job runs. */
export interface Visit {
  /** A full URL. */
  readonly url: string;
  readonly method?: string;
  readonly user?: 'visitor' | 'editor';
  readonly headers?: Readonly<Record<string, string>>;
}

/** A line of a file as PHP sees it, counted from 1. */
export type Line = readonly [path: string, line: number];

export type Fragment =
  | { readonly kind: 'shortcodes'; readonly content: string }
  | BlockFragment
  | { readonly kind: 'pattern'; readonly file: string }
  | Snippet
  | TwigTemplate;

export interface BlockFragment {
  /** `post` is all of `the_content`, and `post-blocks` core's part of that. `blocks` expands no shortcodes. */
  readonly kind: 'post' | 'post-blocks' | 'blocks' | 'template' | 'template-piece';
  readonly content: string;
  /** The block that is expected to be registered, and the file that is expected to render it. */
  readonly block?: string;
  readonly renderFile?: string;
  /** The files of a block to register first, by name. */
  readonly draft?: Readonly<Record<string, string>>;
}

export interface TwigTemplate {
  readonly kind: 'twig';
  readonly file: string;
  /** Included if the site has not loaded Timber. */
  readonly autoloader: string;
  /** The menu for a variable with `.items` that neither Timber's context nor a location has the name of. */
  readonly menu?: number;
  /** Uses that menu for every such variable. */
  readonly overrides: boolean;
}

/** A script that returns a closure, whose output and result are shown. Its lines are those of `file`. */
export interface Snippet {
  readonly kind: 'snippet';
  readonly code: string;
  readonly file: string;
  /** What `$this` and `self` mean. */
  readonly className?: string;
  /** Functions and classes by name, each with the file to include if the site has not declared it. */
  readonly needs: Readonly<Record<string, string>>;
}

/** Ends the name of the file that a snippet runs from. */
export const SNIPPET_SUFFIX = '.signpost-snippet';

/** A shortcode that the caller renders. */
export interface Delegated {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly content: string;
}

export interface FragmentJob {
  readonly fragment: Fragment;
  /** Also runs `wp_head` and `wp_footer`, to learn the stylesheets and scripts. */
  readonly styles?: boolean;
  /** Tags that the caller renders, and its HTML for their uses so far, in order. */
  readonly delegate?: { readonly tags: readonly string[]; readonly answers: readonly string[] };
}

/** What `wp_head` and `wp_footer` printed. */
export interface Surroundings {
  readonly head: string;
  readonly footer: string;
}

export interface FragmentResult {
  readonly html: string;
  readonly surroundings?: Surroundings;
  readonly delegated: readonly Delegated[];
}

export interface PageResult {
  /** Absent when the request ended before WordPress parsed it. */
  readonly parsed?: { readonly rule: string | null; readonly queryVars: Readonly<Record<string, unknown>> };
  /** The file that `template_include` settled on. */
  readonly template?: string;
  /** The id of the block template that this file shows: `theme//single`. */
  readonly blockTemplate?: string;
  /** The conditional tags that hold once the main query has run: `is_page`. */
  readonly conditionals?: readonly string[];
  /** The post or term that the main query is of. */
  readonly queried?: { readonly kind: 'post' | 'term'; readonly id: number };
  /** The route that the REST API gives the request to, or null for none. */
  readonly rest?: RestCallbackRow & { readonly route: string | null; readonly captures?: Record<string, string> };
}

export interface RestCallbackRow {
  readonly callback?: string;
  readonly declared?: Line;
}

export interface RestRouteRow {
  readonly namespace: string;
  readonly route: string;
  readonly methods: readonly string[];
  readonly handler: RestCallbackRow;
  readonly permission: RestCallbackRow | null;
}

export interface RegistrationsResult {
  readonly shortcodes: readonly { tag: string; callback: string; at?: Line; declared?: Line }[];
  readonly rules: readonly { regex: string; query: string; at?: Line }[];
  readonly queryVars: readonly { name: string; at?: Line }[];
  readonly postTypes: readonly { name: string; args: Arguments; at?: Line }[];
  readonly taxonomies: readonly { name: string; args: Arguments; at?: Line }[];
}

export interface ListenerRow {
  readonly hook: string;
  readonly priority: number;
  readonly acceptedArguments?: number;
  readonly callable: Callable;
  /** The call that added it, and its callback, where those are in the workspace. */
  readonly at?: Line;
  readonly declared?: Line;
  readonly calls?: number;
}

export interface Jobs {
  /** Runs after the main query. */
  fragment: { input: FragmentJob; result: FragmentResult };
  /** `contents` replaces the content of posts, by id. */
  page: { input: { contents?: Readonly<Record<number, string>> }; result: PageResult };
  /** With `calls`, the workspace's listeners that a whole request calls. */
  hooks: { input: { calls?: boolean }; result: readonly ListenerRow[] };
  /** Its visit is to the index of the REST API. */
  routes: { input: object; result: readonly RestRouteRow[] };
  registrations: { input: object; result: RegistrationsResult };
  /** The body of a function of `$input`. It runs once WordPress has loaded, or after the main query. */
  evaluate: { input: { code: string; input?: unknown; queried?: boolean }; result: unknown };
}

export type JobKind = keyof Jobs;

export interface Job<Kind extends JobKind = JobKind> {
  readonly kind: Kind;
  readonly visit: Visit;
  readonly input: Jobs[Kind]['input'];
}

export interface Problem {
  /** An error means that the job did not finish. */
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The innermost line of the workspace's code. */
  readonly at?: Line;
  readonly deprecated?: true;
}

export interface LeftOut {
  readonly part: Part;
  readonly problem: Problem;
}

export interface Outcome<Result = unknown> {
  /** Absent when the job did not finish. */
  readonly result?: Result;
  /** The hook that was running when the code ended the request itself. */
  readonly endedIn?: string;
  readonly status: number;
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** All that PHP sent to the browser. */
  readonly output: string;
  /** Of the job itself. */
  readonly problems: readonly Problem[];
  /** From loading the plugins and the theme. */
  readonly loadProblems: readonly Problem[];
  readonly leftOut: readonly LeftOut[];
}

export interface Limits {
  readonly jobSeconds: number;
  /** For loading WordPress, or activating the plugins. */
  readonly loadSeconds: number;
}

/** How many times the limit for loading a busy machine is given. */
export const STARVED_ALLOWANCE = 5;
