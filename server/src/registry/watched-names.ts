import { type FileSummary, Summariser } from '../php';
import { RECOGNISERS } from './recognisers';

/** Names that features ask `Codebase.mentions` about. Variables go without their `$`. */
const ASKED = `
  add_action add_filter add_theme_support
  do_shortcode apply_shortcodes has_shortcode shortcode_exists shortcode_atts wc_post_content_has_shortcode
  pre_do_shortcode_tag post_gallery
  get_query_var set_query_var query_vars wp_query pre_get_posts parse_query _GET _REQUEST INPUT_GET REQUEST_URI
  flush_rewrite_rules flush_rules matched_query add_query_arg
  wp_nav_menu has_nav_menu get_nav_menu_locations wp_get_nav_menu_name wp_get_nav_menu_items wp_get_nav_menu_object
  theme_location get_menu get_menu_by get_pages_menu wp_nav_menu_container_allowedtags
  start_el start_lvl end_el end_lvl display_element walk paged_walk html5_comment
  wp_list_pages get_pages wp_list_categories wp_page_menu wp_dropdown_pages get_page_by_path is_page get_permalink
  get_the_permalink get_page_link get_page_uri get_the_title get_post get_page get_post_field get_post_ancestors
  get_children get_posts query_posts get_page_children wp_insert_post post_title post_content
`;

/** A name that starts with one of these is watched too. */
const PREFIXES = ['shortcode_atts_'];

export const HOOKED_TRIGGERS: readonly string[] = RECOGNISERS.flatMap(({ hookedTriggers = [] }) => hookedTriggers);
export const TRIGGERS: readonly string[] = [
  ...new Set(RECOGNISERS.flatMap(({ triggers = [] }) => triggers)),
  ...HOOKED_TRIGGERS,
];

/** Finds these of the triggers. One pattern for them all would take several times as long. */
export function patternOf(triggers: readonly string[]): RegExp {
  return new RegExp(`\\b(?:${triggers.map((name) => name.replace(/\W/g, '\\$&')).join('|')})\\b`, 'gi');
}

export const TRIGGER_PATTERN = patternOf(TRIGGERS);

/** Made when first needed, as a start from the cache may scan nothing. */
let summariser: Summariser | undefined;

/** One cheap pass over a PHP file. Pure: it runs on any thread, and is cached. */
export function summarise(text: string): FileSummary {
  summariser ??= new Summariser([...ASKED.trim().split(/\s+/), ...TRIGGERS], PREFIXES);
  return summariser.summarise(text);
}
