/** What sets one kind of request to WordPress apart from the others. Plain data. */
export interface RequestKind {
  /** `$pagenow`. */
  readonly script: string;
  /** How its URL starts. */
  readonly path: string;
  /** The functions, such as `is_admin`, that say yes in it and no to a visitor of the front end. */
  readonly affirms: readonly string[];
  /** The constants that are true from its start. */
  readonly constants: readonly string[];
  /** What WordPress fires in it after `wp_loaded`, in order, each with a constant that it defines just before. */
  readonly actions: readonly { readonly hook: string; readonly constant?: string }[];
  /** What `$wp->query_vars` holds by then. */
  readonly queryVars?: Readonly<Record<string, string>>;
  /** The names whose calls are read even if it does not reach them, in place of the recognisers' triggers. */
  readonly triggers?: readonly string[];
}

export const FRONT_END: RequestKind = { script: 'index.php', path: '/', affirms: [], constants: [], actions: [] };

/** An administrator opens the dashboard. */
export const ADMIN: RequestKind = {
  script: 'index.php',
  path: '/wp-admin/',
  affirms: ['is_admin', 'is_blog_admin', 'is_user_logged_in', 'current_user_can', 'is_super_admin'],
  constants: ['WP_ADMIN'],
  actions: [{ hook: 'admin_menu' }, { hook: 'admin_init' }],
};

/** For the API's index, so that plugins which load only the namespace that is asked for load them all. */
export const REST: RequestKind = {
  script: 'index.php',
  path: '/wp-json/',
  affirms: ['wp_is_json_request'],
  constants: [],
  actions: [{ hook: 'rest_api_init', constant: 'REST_REQUEST' }],
  queryVars: { rest_route: '/' },
  triggers: ['register_rest_route'],
};
