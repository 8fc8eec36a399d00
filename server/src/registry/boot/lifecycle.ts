import type { Timing } from '../registration';

/** What a front-end request goes through. The entries with a space are not hooks. */
const LIFECYCLE = [
  'load mu-plugin',
  'muplugins_loaded',
  'load plugin',
  'plugins_loaded',
  'sanitize_comment_cookies',
  'setup_theme',
  'load theme',
  'after_setup_theme',
  'init',
  'wp_loaded',
  'not known',
  'query_vars',
  'after routing',
] as const;

export type Phase = (typeof LIFECYCLE)[number];

export function phaseOf(name: Phase): number {
  return LIFECYCLE.indexOf(name);
}

export const START_UP = LIFECYCLE.slice(0, phaseOf('not known'));

/** Stand for hooks whose real names hold the plugin's file. */
export const ACTIVATION = 'activate_ this plugin';
export const DEACTIVATION = 'deactivate_ this plugin';
export const SWITCHES = new Map<string, Timing>([
  [ACTIVATION, { kind: 'activation' }],
  [DEACTIVATION, { kind: 'deactivation' }],
]);

const OFF_THE_FRONT_END =
  /admin|^wp_ajax_|^load-|^current_screen$|^rest_|^cli_|^customize_|^(?:save|edit|delete|deleted|add|added|update|updated|transition)_|^(?:de)?activated?_|^(?:after_)?switch_theme$|^upgrader_|^login_|^wp_(?:initialize_site|login|insert_)/;
const WHILE_ROUTING =
  /^(?:(?:do_)?parse_(?:request|query)|request|send_headers|pre_get_posts|pre_handle_404|the_posts|wp|generate_rewrite_rules|rewrite_rules_array)$/;
const AFTER_THE_QUERY =
  /^(?:template_\w+|\w+_template|get_(?:header|footer|sidebar)|wp_(?:head|footer|body_open|enqueue_scripts|print_\w+|nav_menu\w*)|the_(?!posts)\w+|loop_(?:start|end)|shutdown)$/;

export function isOffTheFrontEnd(hook: string): boolean {
  return OFF_THE_FRONT_END.test(hook);
}

/** Whether WordPress fires a hook only when the rule table is settled. */
export function isAfterRouting(hook: string): boolean {
  return WHILE_ROUTING.test(hook) || isAfterTheQuery(hook);
}

/** Whether WordPress fires a hook only from `template_redirect` on. */
export function isAfterTheQuery(hook: string): boolean {
  return AFTER_THE_QUERY.test(hook);
}

/** `name_rewrite_rules` filters the rules of a permastruct, but plugins also give such names to actions of their own. */
export function isRuleFilter(hook: string): boolean {
  if (hook === 'rewrite_rules_array' || hook === 'generate_rewrite_rules') return true;
  return (
    hook.endsWith('_rewrite_rules') && !/^(?:mod|iis7_url)_|_option_|(?:^|_)(?:add|flush|generate|register)_/.test(hook)
  );
}
