import { CORE_QUERY_VARS, PRIVATE_QUERY_VARS } from '../table/core';

/** What the main query does with the core vars that choose what is shown. */
export const SELECTING_VARS: ReadonlyMap<string, string> = new Map([
  ['p', 'selects the post with that id'],
  ['name', 'selects the post with that slug'],
  ['page_id', 'selects the page with that id'],
  ['pagename', 'selects the page at that path'],
  ['attachment', 'selects the attachment with that slug'],
  ['attachment_id', 'selects the attachment with that id'],
  ['subpost', 'selects the attachment with that slug'],
  ['subpost_id', 'selects the attachment with that id'],
  ['post_type', 'limits the query to that post type'],
  ['author', 'lists the posts of the author with that id'],
  ['author_name', 'lists the posts of the author with that slug'],
  ['cat', 'lists the posts in the category with that id'],
  ['category_name', 'lists the posts in the category with that slug'],
  ['tag', 'lists the posts with that tag'],
  ['taxonomy', 'names the taxonomy of `term`'],
  ['term', 'lists the posts with that term of `taxonomy`'],
  ['post_format', 'lists the posts of that format'],
  ['s', 'searches for that text'],
  ['m', 'lists the posts of that date, written as 202405'],
  ['w', 'lists the posts of that week of the year'],
  ['year', 'lists the posts of that year'],
  ['monthnum', 'lists the posts of that month'],
  ['day', 'lists the posts of that day of the month'],
  ['hour', 'lists the posts of that hour'],
  ['minute', 'lists the posts of that minute'],
  ['second', 'lists the posts of that second'],
  ['page', 'shows that page of a post which is split into pages'],
  ['feed', 'sends that feed instead of a page'],
  ['embed', 'sends the embed instead of the page'],
  ['tb', 'treats the request as a trackback'],
  ['robots', 'sends robots.txt'],
  ['favicon', 'sends the site icon'],
  ['rest_route', 'hands the request to the REST API'],
  ['error', 'sends that error status'],
]);

/** The same for those that only adjust it, or that plugins take over on purpose. */
export const ADJUSTING_VARS: ReadonlyMap<string, string> = new Map([
  ['paged', 'shows that page of a list'],
  ['cpage', 'shows that page of comments'],
  ['order', 'sorts a list up or down'],
  ['orderby', 'sorts a list by that field'],
  ['sitemap', 'sends that sitemap'],
  ['preview', 'shows the unsaved changes of a post'],
  ['exact', 'makes a search match whole titles or texts'],
  ['sentence', 'makes a search match the phrase as a whole'],
  ['withcomments', 'turns a feed into that of comments'],
  ['withoutcomments', "keeps a post's feed from being that of its comments"],
]);

/** `WP_Query` takes or fills these, though no URL can set them. */
const QUERY_ARGUMENTS = `author__in author__not_in cache_results comment_count comment_status date_query has_password
  ignore_sticky_posts lazy_load_term_meta menu_order meta_compare meta_compare_key meta_key meta_query meta_type
  meta_type_key meta_value meta_value_num no_found_rows ping_status post_name__in post_password posts_per_rss
  search_columns search_orderby_title search_terms search_terms_count suppress_filters tax_query term_id
  update_menu_item_cache update_post_meta_cache update_post_term_cache`.split(/\s+/);

export const ALL_CORE_VARS: ReadonlySet<string> = new Set([
  ...CORE_QUERY_VARS,
  ...PRIVATE_QUERY_VARS,
  ...SELECTING_VARS.keys(),
  ...ADJUSTING_VARS.keys(),
  ...QUERY_ARGUMENTS,
]);
