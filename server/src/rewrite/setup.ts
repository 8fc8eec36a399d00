import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';

/** An argument as plain data. `undefined` is a value that could not be worked out; an absent key was not given. */
export type Argument = undefined | null | boolean | number | string | readonly Argument[] | Arguments;
export interface Arguments {
  readonly [key: string]: Argument;
}

export interface Rule {
  readonly regex: SourcedText;
  /** Parts that could not be worked out are left out, and `queryComplete` is false. */
  readonly query: SourcedText;
  readonly queryComplete: boolean;
  /** Each `$matches[1]` that PHP read as a variable, as it does in double quotes, and so left out of `query`. */
  readonly interpolated?: readonly Location[];
  /** The call or array entry that added it. Core's rules have none. */
  readonly location?: Location;
}

/** The functions with which core adds its rules on `init`. */
export const CORE_SERVICES = ['rest_api_init', 'wp_sitemaps_get_server'] as const;
export type CoreService = (typeof CORE_SERVICES)[number];

/** One call that changes `$wp_rewrite` or the public query vars, with WordPress's defaults filled in. */
export type RewriteChange =
  | { readonly kind: 'rule'; readonly rule: Rule; readonly after: 'top' | 'bottom' }
  | { readonly kind: 'external-rule'; readonly rule: Rule }
  /** `query` is as given. If it is empty, the function (`addsQueryVar`) makes a var of the tag; the method does not. */
  | {
      readonly kind: 'tag';
      readonly tag: SourcedText;
      readonly regex: SourcedText;
      readonly query: string;
      readonly addsQueryVar: boolean;
    }
  | { readonly kind: 'remove-tag'; readonly tag: string }
  | {
      readonly kind: 'endpoint';
      readonly name: SourcedText;
      readonly places: number;
      readonly queryVar: SourcedText | boolean;
    }
  | { readonly kind: 'permastruct'; readonly name: string; readonly structure: SourcedText; readonly args: Arguments }
  | { readonly kind: 'remove-permastruct'; readonly name: string }
  | { readonly kind: 'feed'; readonly name: string }
  /** `args` are as passed, after any `register_*_args` filter. */
  | { readonly kind: 'post-type' | 'taxonomy'; readonly name: SourcedText; readonly args: Arguments }
  | { readonly kind: 'remove-post-type' | 'remove-taxonomy'; readonly name: string }
  | { readonly kind: 'query-var'; readonly name: SourcedText; readonly via: 'add_query_var' | 'query_vars' }
  | { readonly kind: 'remove-query-var'; readonly name: string }
  | { readonly kind: 'remove-core-service'; readonly service: CoreService }
  /** `$wp_rewrite->author_base = 'people'` and its like. */
  | { readonly kind: 'property'; readonly name: string; readonly value: Argument };

/** Core registers its taxonomies on `init` at priority 0 and its own rules at 10, each ahead of any plugin. */
export type Stage = 'before-init' | 'early-init' | 'late';

export type RewriteStep = RewriteChange & {
  readonly location: Location;
  /** `early-init` is `init` at priority 0 to 9. Absent means `late`. */
  readonly stage?: Stage;
  /** False when it depends on a condition that could not be worked out. */
  readonly certain: boolean;
};

export interface FilteredRules {
  /** A rule that passes through unchanged keeps its identity. */
  readonly rules: readonly Rule[];
  /** What a `generate_rewrite_rules` callback put into `non_wp_rules`. */
  readonly external: readonly Rule[];
  /** False when a callback may have changed more than this. */
  readonly complete: boolean;
  /** The patterns of those rules that may be there or not. */
  readonly unsure?: readonly string[];
  /** Where each callback that leaves it incomplete is added. */
  readonly unfollowed?: readonly Location[];
}

export type QueryValue = string | number | readonly QueryValue[] | QueryVars;
export interface QueryVars {
  readonly [name: string]: QueryValue;
}

export interface FilteredRequest {
  readonly vars: QueryVars;
  /** False when a callback may have changed more than this. */
  readonly complete: boolean;
}

/** What a callback can reach through `$wp_rewrite`. */
export interface Rewriter {
  /** `front`, `root`, `feeds`, `pagination_base` and the like. */
  readonly properties: Arguments;
  addTag(tag: string, regex: string, query: string): void;
  /** `generate_rewrite_rules()`, with its further arguments named as `add_permastruct()` names them. */
  generate(structure: string, args: Arguments, location: Location): readonly Rule[];
}

/** All that the workspace's code does to routing. The same object stands until an edit changes that. */
export interface RewriteSetup {
  /** In the order in which WordPress runs them. */
  readonly steps: readonly RewriteStep[];
  /** Passes rules through the callbacks of `rewrite_rules_array`, `generate_rewrite_rules` or a `*_rewrite_rules` hook. */
  filter(hook: string, rules: readonly Rule[], rewriter: Rewriter): FilteredRules;
  /** Passes a request's vars through the callbacks of `request`. Absent when there are none. */
  filterRequest?(vars: QueryVars): FilteredRequest;
}
