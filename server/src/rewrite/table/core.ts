// What WordPress itself registers.
import { unsourced } from '../../text/sourced-text';
import { isAtLeast, type Properties, type Settings } from '../settings';
import type { Arguments, CoreService, RewriteChange } from '../setup';
import type { Tag } from './permastruct';
import { PLACES } from './places';
import { composedRule, CORE, type MadeRule } from './rule';

export const CORE_QUERY_VARS = `m p posts w cat withcomments withoutcomments s search exact sentence calendar page paged
  more tb pb author order orderby year monthnum day hour minute second name category_name tag feed author_name pagename
  page_id error attachment attachment_id subpost subpost_id preview robots favicon taxonomy term cpage post_type
  embed`.split(/\s+/);

/** `WP_Query` knows these, but no URL can set them. */
export const PRIVATE_QUERY_VARS = `offset posts_per_page posts_per_archive_page showposts nopaging post_status
  category__in category__not_in category__and tag__in tag__not_in tag__and tag_slug__in tag_slug__and tag_id
  post_mime_type perm comments_per_page post__in post__not_in post_parent post_parent__in post_parent__not_in title
  fields`.split(/\s+/);

export const CORE_TAGS: readonly (readonly [string, Tag])[] = [
  ['%year%', { regex: '([0-9]{4})', query: 'year=' }],
  ...['monthnum', 'day', 'hour', 'minute', 'second'].map(
    (name) => [`%${name}%`, { regex: '([0-9]{1,2})', query: `${name}=` }] as const,
  ),
  ['%postname%', { regex: '([^/]+)', query: 'name=' }],
  ['%post_id%', { regex: '([0-9]+)', query: 'p=' }],
  ['%author%', { regex: '([^/]+)', query: 'author_name=' }],
  ['%pagename%', { regex: '([^/]+?)', query: 'pagename=' }],
  ['%search%', { regex: '(.+)', query: 's=' }],
];

/** What `%pagename%` means from the page rules on, so that it spans directories. */
export const PAGE_PATH_TAG: Tag = { regex: '(.?.+?)', query: 'pagename=' };

/** What core adds on `init` at priority 0. Its private types have no bearing on URLs. */
export function coreContentTypes({ categoryBase, tagBase }: Settings, { root }: Properties): RewriteChange[] {
  const type = (kind: 'post-type' | 'taxonomy', name: string, args: Arguments): RewriteChange => ({
    kind,
    name: unsourced(name),
    args: { public: true, _builtin: true, ...args },
  });
  const under = (base: string, usual: string) => ({ slug: base || usual, with_front: !base || root !== '' });
  const plain = { rewrite: false, query_var: false };
  return [
    type('post-type', 'post', plain),
    type('post-type', 'page', { ...plain, hierarchical: true, publicly_queryable: false }),
    type('post-type', 'attachment', plain),
    type('taxonomy', 'category', {
      hierarchical: true,
      query_var: 'category_name',
      rewrite: { ...under(categoryBase, 'category'), hierarchical: true, ep_mask: PLACES.categories },
    }),
    type('taxonomy', 'post_tag', { query_var: 'tag', rewrite: { ...under(tagBase, 'tag'), ep_mask: PLACES.tags } }),
    type('taxonomy', 'post_format', { rewrite: { slug: 'type' } }),
    type('taxonomy', 'nav_menu', { ...plain, public: false }),
  ];
}

/** What the REST API and the sitemaps add on `init` at priority 10. */
export function coreServices({ index }: Properties): Record<CoreService, RewriteChange[]> {
  const top = (regex: string, query: string): RewriteChange => ({
    kind: 'rule',
    after: 'top',
    rule: composedRule(regex, `index.php?${query}`, CORE),
  });
  const tag = (name: string): RewriteChange => ({
    kind: 'tag',
    tag: unsourced(`%${name}%`),
    regex: unsourced('([^?]+)'),
    query: '',
    addsQueryVar: true,
  });
  const rest: RewriteChange[] = [
    ...['^wp-json', `^${index}/wp-json`].flatMap((prefix) => [
      top(`${prefix}/?$`, 'rest_route=/'),
      top(`${prefix}/(.*)?`, 'rest_route=/$matches[1]'),
    ]),
    { kind: 'query-var', name: unsourced('rest_route'), via: 'add_query_var' },
  ];
  const sitemaps = [
    ...['sitemap', 'sitemap-subtype', 'sitemap-stylesheet'].map(tag),
    top('^wp-sitemap\\.xml$', 'sitemap=index'),
    top('^wp-sitemap\\.xsl$', 'sitemap-stylesheet=sitemap'),
    top('^wp-sitemap-index\\.xsl$', 'sitemap-stylesheet=index'),
    top(
      '^wp-sitemap-([a-z]+?)-([a-z\\d_-]+?)-(\\d+?)\\.xml$',
      'sitemap=$matches[1]&sitemap-subtype=$matches[2]&paged=$matches[3]',
    ),
    top('^wp-sitemap-([a-z]+?)-(\\d+?)\\.xml$', 'sitemap=$matches[1]&paged=$matches[2]'),
  ];
  return { rest_api_init: rest, wp_sitemaps_get_server: sitemaps };
}

/** The files that WordPress answers for. Those that crawlers look for exist only at a host's root. */
export function coreFileRules(settings: Settings, { index }: Properties): MadeRule[] {
  const file = (regex: string, query: string) => composedRule(regex, `${index}?${query}`, CORE);
  const forCrawlers = [
    file('robots\\.txt$', 'robots=1'),
    file('favicon\\.ico$', 'favicon=1'),
    ...(isAtLeast(settings, '6.7') ? [file('sitemap\\.xml', 'sitemap=index')] : []),
  ];
  return [
    ...(settings.homePath === '' ? forCrawlers : []),
    file('.*wp-(atom|rdf|rss|rss2|feed|commentsrss2)\\.php$', 'feed=old'),
    file('.*wp-app\\.php(/.*)?$', 'error=403'),
    file('.*wp-register.php$', 'register=true'),
  ];
}
