import type { Timing } from '../../registry/registry';

/** The stretches of a request that matter to routing, in order; then what is no part of a front-end request. */
export type Moment =
  /** `$wp_rewrite` and `$wp_query` do not exist yet. */
  | 'bootstrap'
  | 'setup'
  /** The rules have been matched, and the main query is not set up yet. */
  | 'routing'
  | 'page'
  | 'admin'
  | 'api'
  | 'activation'
  | 'deactivation'
  | 'unknown';

const MOMENTS: readonly (readonly [Moment, RegExp])[] = [
  ['bootstrap', /^(?:muplugins_loaded|plugins?_loaded|sanitize_comment_cookies)$/],
  ['setup', /^(?:setup_theme|after_setup_theme|init|widgets_init|wp_loaded)$/],
  ['routing', /^(?:do_parse_request|query_vars|request|parse_request)$/],
  [
    'page',
    /^(?:parse_query|pre_get_posts|the_posts|send_headers|wp|template_redirect|template_include|get_header|wp_head|wp_enqueue_scripts|body_class|the_content|the_title|wp_footer)$/,
  ],
  ['admin', /^(?:admin_(?!post_|bar_)\w+|network_admin_menu|current_screen|load-.+)$/],
  ['api', /^(?:wp_ajax_.+|admin_post_.+|rest_api_init)$/],
  ['activation', /^(?:after_switch_theme|activated_plugin|activate_.+)$/],
  ['deactivation', /^(?:switch_theme|deactivate_.+)$/],
];

export function momentOf(timing: Timing): Moment {
  switch (timing.kind) {
    case 'load':
      // A loose file may be included from anywhere.
      return timing.unit === 'loose' ? 'unknown' : timing.unit === 'theme' ? 'setup' : 'bootstrap';
    case 'hook':
      return MOMENTS.find(([, hooks]) => hooks.test(hookOf(timing)))?.[0] ?? 'unknown';
    default:
      return timing.kind;
  }
}

/** Follows "runs": `on init`. */
export function whenInWords(timing: Timing): string {
  if (timing.kind === 'hook') return `on ${hookOf(timing)}`;
  return timing.kind === 'load'
    ? `while the ${timing.unit === 'theme' ? 'theme' : 'plugin'} loads`
    : `on ${timing.kind}`;
}

/** A plugin's own hook fires when the core hook around it does. */
function hookOf({ hook, during }: Extract<Timing, { kind: 'hook' }>): string {
  return during === 'load' ? hook : during;
}
