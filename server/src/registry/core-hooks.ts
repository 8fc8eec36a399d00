export interface CoreHook {
  /** What WordPress passes, by the usual names. */
  readonly parameters: readonly string[];
  /** What is lost when a callback returns nothing. Absent for an action, and where null is a sound answer. */
  readonly loss?: string;
}

const TEMPLATE_TYPES =
  'index|404|archive|author|category|tag|taxonomy|date|embed|home|frontpage|privacypolicy|page|paged|search|single|singular|attachment';

/** Rows of hook names as a pattern, their parameters, and the loss. */
const ROWS: readonly (readonly [names: string, parameters: string, loss?: string])[] = [
  ['parse_request|send_headers|wp', 'wp'],
  ['parse_query|pre_get_posts', 'query'],
  ['generate_rewrite_rules', 'wp_rewrite'],
  ['template_redirect', ''],
  ['query_vars', 'vars'],
  ['rewrite_rules_array', 'rules'],
  [
    '(?:post|page|date|root|comments|search|author|category|post_tag)_rewrite_rules',
    'rules',
    'the rules cannot be built',
  ],
  ['do_parse_request', 'continue wp extra_query_vars', 'WordPress does not parse the request'],
  ['request', 'query_vars', 'the request loses all its query vars'],
  ['pre_handle_404', 'preempt query'],
  ['posts_pre_query', 'posts query'],
  ['the_posts|posts_results', 'posts query', 'the query has no posts'],
  ['redirect_canonical', 'redirect_url requested_url'],
  ['template_include', 'template', 'the page is blank'],
  [`(?:${TEMPLATE_TYPES})_template`, 'template type templates', 'the template that WordPress chose is dropped'],
  [`(?:${TEMPLATE_TYPES})_template_hierarchy`, 'templates', 'WordPress has no template to look for'],
  ['post_link', 'permalink post leavename', 'the link is empty'],
  ['post_type_link', 'link post leavename sample', 'the link is empty'],
  ['page_link', 'link post_id sample', 'the link is empty'],
  ['term_link', 'link term taxonomy', 'the link is empty'],
  ['pre_wp_nav_menu', 'output args'],
  ['wp_nav_menu_args|wp_page_menu_args', 'args', 'the menu loses its arguments'],
  ['wp_nav_menu_objects|wp_nav_menu_items', 'items args', 'the menu is empty'],
  ['wp_get_nav_menu_items', 'items menu args', 'the menu is empty'],
  ['wp_nav_menu|wp_page_menu', 'html args', 'the menu is empty'],
  ['wp_setup_nav_menu_item', 'menu_item', 'the item is lost'],
  ['nav_menu_item_args', 'args menu_item depth', 'the item loses its arguments'],
  ['nav_menu_item_id', 'id menu_item args depth'],
  ['nav_menu_css_class', 'classes menu_item args depth', 'PHP 8 fails on the classes'],
  ['nav_menu_submenu_css_class', 'classes args depth', 'PHP 8 fails on the classes'],
  ['nav_menu_item_title', 'title menu_item args depth', 'the item has no title'],
  ['nav_menu_link_attributes|nav_menu_item_attributes', 'attributes menu_item args depth', 'the attributes are lost'],
  ['nav_menu_submenu_attributes', 'attributes args depth', 'the attributes are lost'],
  ['walker_nav_menu_start_el', 'html menu_item depth args', 'the item is empty'],
  ['get_pages', 'pages args', 'the list has no pages'],
  ['wp_list_pages', 'html args pages', 'the list is empty'],
  ['wp_list_categories', 'html args', 'the list is empty'],
  ['wp_list_pages_excludes', 'ids', 'PHP 8 fails on the excluded pages'],
  ['page_css_class', 'classes page depth args current_page_id', 'PHP 8 fails on the classes'],
  ['page_menu_link_attributes', 'attributes page depth args current_page_id', 'the attributes are lost'],
];

const HOOKS = ROWS.map(([names, parameters, loss]) => ({
  names: new RegExp(`^(?:${names})$`),
  parameters: parameters.split(' ').filter(Boolean),
  loss,
}));

/** One of WordPress's own hooks for URLs, menus and page lists. */
export function coreHook(name: string): CoreHook | undefined {
  return HOOKS.find(({ names }) => names.test(name));
}
