import type { Plain } from '../../php';
import { TEMPLATE_TYPES } from '../../rewrite/query/templates';
import type { Address } from '../../rewrite/request/address';
import type { QueryVars } from '../../rewrite/setup';
import type { Permalinks } from '../../site/permalinks';
import type { Author, Post, Site, Term } from '../../site/site';
import type { Location } from '../../text/location';

/** The hooks on which code can change what a URL gives, in the order in which WordPress gets to them. */
export const REQUEST_HOOKS = [
  'request',
  'parse_request',
  'parse_query',
  'pre_get_posts',
  'posts_search',
  'posts_where',
  'posts_join',
  'post_limits',
  'posts_clauses',
  'posts_request',
  'posts_pre_query',
  'posts_results',
  'the_posts',
  'pre_handle_404',
  'send_headers',
  'wp',
  'template_redirect',
  'old_slug_redirect_url',
  'do_redirect_guess_404_permalink',
  'pre_redirect_guess_404_permalink',
  'strict_redirect_guess_404_permalink',
  'redirect_canonical',
  'wp_sitemaps_enabled',
  ...TEMPLATE_TYPES.flatMap((type) => [`${type}_template_hierarchy`, `${type}_template`] as const),
  'template_include',
  'post_link',
  'page_link',
  'post_type_link',
] as const;

export type RequestHook = (typeof REQUEST_HOOKS)[number];

/** The main query, as callbacks find it. */
export interface MainQuery {
  readonly vars: QueryVars;
  /** The conditional tags that hold, without their `is_`. */
  readonly is: ReadonlySet<string>;
  /** Whether its posts have been fetched. */
  readonly hasRun: boolean;
  readonly post?: Post;
  readonly term?: Term;
  readonly author?: Author;
}

/** A request, as far as WordPress has got with it. */
export interface RequestState {
  readonly method: string;
  readonly address: Address;
  /** `$wp->request` */
  readonly path: string;
  readonly rule?: string;
  /** The root of the plugin or theme that made that rule. */
  readonly owner?: string;
  /** `$_GET` */
  readonly urlVars: QueryVars;
  /** `$wp->query_vars` */
  readonly vars: QueryVars;
  readonly query?: MainQuery;
  /** The files that WordPress is about to look for. */
  readonly templates?: readonly string[];
}

export interface Stage {
  readonly hook: RequestHook;
  readonly state: RequestState;
}

export interface Content {
  readonly site: Site;
  readonly links: Permalinks;
  /** By key, what is taken not to happen unless it certainly does. */
  readonly setAside: ReadonlyMap<string, Effect>;
  /** Whether the plugins that are slow to read are left out. */
  readonly isRough: boolean;
}

/** What a callback does to a request. `undefined` is a value that could not be worked out. */
export type Deed =
  | { readonly kind: 'redirect'; readonly status: number | undefined; readonly to: string | undefined }
  | { readonly kind: 'status'; readonly status: number | undefined }
  | { readonly kind: 'exit' }
  /** A var of the main query or, before there is one, of the request. `null` unsets it, and `*` is any var. */
  | { readonly kind: 'var'; readonly name: string; readonly value: Plain }
  | { readonly kind: 'conditional'; readonly name: string; readonly holds: boolean | undefined }
  /** A filter gives something else than it was given. */
  | { readonly kind: 'return'; readonly value: Plain }
  /** It takes one of core's callbacks off `template_redirect`. */
  | { readonly kind: 'unhook'; readonly callback: string }
  /** It ran into the limit on steps. */
  | { readonly kind: 'unfollowed' };

export interface HookedCallback {
  readonly label: string;
  readonly hook: RequestHook;
  readonly priority: number;
  readonly declaration?: Location;
  readonly addedAt: Location;
  /** Tells it from the site's other callbacks. */
  readonly key: string;
  /** False when it is added under a condition that could not be worked out. */
  readonly isSurelyHooked: boolean;
  readonly isOfBigPlugin: boolean;
}

export type Effect = Deed & {
  readonly by: HookedCallback;
  /** The call that does it, else the callback. */
  readonly location: Location;
  /** False when it depends on something that could not be worked out. */
  readonly certain: boolean;
};

export interface RequestFollower {
  /** Starts a request. Told of each hook that it gets to, the result says what the callbacks there do, in their order. */
  begin(content: Content): (stage: Stage) => readonly Effect[];
  /** Each follows one plugin's start-up again, as a request would have to, unless that has been done. */
  readonly preparations: readonly (() => void)[];
}
