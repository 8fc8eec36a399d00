// The keys that core's listing functions read, or hand on to code that does.
const keys = (...lists: string[]) => new Set(lists.join(' ').split(' '));

const GET_PAGES =
  'child_of sort_order sort_column hierarchical exclude include meta_key meta_value authors parent exclude_tree number offset post_type post_status';
const LIST_PAGES = 'depth show_date date_format title_li echo link_before link_after item_spacing walker';
const NAV_MENU =
  'menu container container_class container_id container_aria_label menu_class menu_id fallback_cb before after items_wrap theme_location';
const LIST_CATEGORIES =
  'child_of class current_category depth echo feed feed_image feed_type hide_title_if_empty separator show_count show_option_all show_option_none style title_li use_desc_for_title walker';
const GET_TERMS =
  'taxonomy object_ids orderby order hide_empty include exclude exclude_tree number offset fields count name slug term_taxonomy_id hierarchical search name__like description__like pad_counts get parent childless cache_domain cache_results update_term_meta_cache meta_query meta_key meta_value meta_type meta_compare meta_compare_key meta_type_key type';

export interface ListingFunction {
  readonly keys: ReadonlySet<string>;
  /** Keys that a similar function takes for the same purpose. */
  readonly borrowed: ReadonlyMap<string, string>;
}

const FROM_POSTS = new Map([
  ['orderby', 'sort_column'],
  ['order', 'sort_order'],
  ['post_parent', 'parent'],
]);

export const LISTING_FUNCTIONS: ReadonlyMap<string, ListingFunction> = new Map([
  // With no menu to show, it hands its arguments to `wp_page_menu()`.
  ['wp_nav_menu', { keys: keys(NAV_MENU, LIST_PAGES, GET_PAGES, 'show_home'), borrowed: new Map<string, string>() }],
  ['wp_list_pages', { keys: keys(LIST_PAGES, GET_PAGES), borrowed: FROM_POSTS }],
  ['get_pages', { keys: keys(GET_PAGES), borrowed: FROM_POSTS }],
  [
    'wp_list_categories',
    {
      keys: keys(LIST_CATEGORIES, GET_TERMS),
      borrowed: new Map([
        ['sort_column', 'orderby'],
        ['sort_order', 'order'],
      ]),
    },
  ],
]);
