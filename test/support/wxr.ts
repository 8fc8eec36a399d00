import { joinSources, configured } from '../../server/src/site/join';
import { cdata } from '../../server/src/site/wxr/field-text';
import { ExportReader } from '../../server/src/site/wxr/reader';

export interface PostSpec {
  id: number;
  /** `page` unless given. */
  type?: string;
  status?: string;
  title?: string;
  /** From the title unless given. */
  slug?: string;
  parent?: number;
  menuOrder?: number;
  date?: string;
  author?: string;
  content?: string;
  excerpt?: string;
  password?: string;
  sticky?: boolean;
  link?: string;
  /** Taxonomy to slugs. */
  terms?: Record<string, string[]>;
  meta?: Record<string, string>;
}

export interface TermSpec {
  id: number;
  /** `category` unless given. */
  taxonomy?: string;
  slug: string;
  name?: string;
  /** A slug. */
  parent?: string;
}

/** Points at one of `post` or `term` (ids), `archive` (a post type) or `url`. */
export interface ItemSpec {
  id: number;
  parent?: number;
  order?: number;
  title?: string;
  status?: string;
  post?: number;
  term?: number;
  archive?: string;
  url?: string;
  classes?: string[];
  target?: string;
  xfn?: string;
  attrTitle?: string;
  description?: string;
}

export interface SiteSpec {
  title?: string;
  home?: string;
  posts?: PostSpec[];
  terms?: TermSpec[];
  menus?: { id?: number; slug: string; name?: string; items: ItemSpec[] }[];
}

/** An export as WordPress writes it. */
export function wxr(spec: SiteSpec = {}) {
  const { title = 'Test Site', home = 'http://example.test', posts = [], terms = [], menus = [] } = spec;
  const menuTerms = menus.map(({ id, slug, name }, index) => ({
    id: id ?? 900 + index,
    taxonomy: 'nav_menu',
    slug,
    name,
  }));
  const items = menus.flatMap((menu) => menu.items.map((item, index) => itemPost(spec, menu.slug, item, index)));
  return `<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0"
\txmlns:excerpt="http://wordpress.org/export/1.2/excerpt/"
\txmlns:content="http://purl.org/rss/1.0/modules/content/"
\txmlns:dc="http://purl.org/dc/elements/1.1/"
\txmlns:wp="http://wordpress.org/export/1.2/"
>
<channel>
\t<title>${cdata(title)}</title>
\t<link>${home}</link>
\t<wp:wxr_version>1.2</wp:wxr_version>
\t<wp:base_site_url>${home}</wp:base_site_url>
\t<wp:base_blog_url>${home}</wp:base_blog_url>
\t<wp:author><wp:author_id>1</wp:author_id>${field('wp:author_login', 'admin')}</wp:author>
${[...terms, ...menuTerms].map(termXml).join('')}${[...posts, ...items].map(itemXml).join('')}</channel>
</rss>
`;
}

/** The site of an export, for tests of a model that need no workspace. */
export function siteOf(source: SiteSpec | string, options = {}, menuLocations = {}) {
  const bytes = Buffer.from(typeof source === 'string' ? source : wxr(source));
  const reader = new ExportReader('file:///site.xml', (offset, length) => bytes.subarray(offset, offset + length));
  reader.write(bytes);
  return configured(joinSources([reader.end()]), options, menuLocations);
}

export function itemXml(post: PostSpec) {
  const { id, title = `Post ${id}`, date = '2024-05-06 09:30:00' } = post;
  const terms = Object.entries(post.terms ?? {}).flatMap(([taxonomy, slugs]) =>
    slugs.map((slug) => `<category domain="${taxonomy}" nicename="${slug}">${cdata(slug)}</category>`),
  );
  const meta = Object.entries(post.meta ?? {}).map(
    ([key, value]) => `<wp:postmeta>${field('wp:meta_key', key)}${field('wp:meta_value', value)}</wp:postmeta>`,
  );
  const lines = [
    field('title', title),
    field('link', post.link ?? ''),
    field('dc:creator', post.author ?? 'admin'),
    `<guid isPermaLink="false">http://example.test/?p=${id}</guid>`,
    field('content:encoded', post.content ?? ''),
    field('excerpt:encoded', post.excerpt ?? ''),
    `<wp:post_id>${id}</wp:post_id>`,
    field('wp:post_date', date),
    field('wp:post_date_gmt', date),
    field('wp:post_name', post.slug ?? title.toLowerCase().replace(/\W+/g, '-').replace(/^-|-$/g, '')),
    field('wp:status', post.status ?? (post.type === 'attachment' ? 'inherit' : 'publish')),
    `<wp:post_parent>${post.parent ?? 0}</wp:post_parent>`,
    `<wp:menu_order>${post.menuOrder ?? 0}</wp:menu_order>`,
    field('wp:post_type', post.type ?? 'page'),
    field('wp:post_password', post.password ?? ''),
    `<wp:is_sticky>${post.sticky ? 1 : 0}</wp:is_sticky>`,
    ...terms,
    ...meta,
  ];
  return `\t<item>\n${lines.map((line) => `\t\t${line}\n`).join('')}\t</item>\n`;
}

function termXml({ id, taxonomy = 'category', slug, name = slug, parent = '' }: TermSpec) {
  const fields = Object.entries({ taxonomy, slug, parent, name }).map(([key, value]) => field(`wp:term_${key}`, value));
  return `\t<wp:term><wp:term_id>${id}</wp:term_id>${fields.join('')}</wp:term>\n`;
}

function itemPost(site: SiteSpec, menu: string, item: ItemSpec, index: number): PostSpec {
  const [type, object, objectId] = item.post
    ? ['post_type', site.posts?.find(({ id }) => id === item.post)?.type ?? 'page', item.post]
    : item.term
      ? ['taxonomy', site.terms?.find(({ id }) => id === item.term)?.taxonomy ?? 'category', item.term]
      : item.archive
        ? ['post_type_archive', item.archive, 0]
        : ['custom', 'custom', item.id];
  const classes = (item.classes ?? ['']).map((name, at) => `i:${at};s:${Buffer.byteLength(name)}:"${name}";`);
  return {
    id: item.id,
    type: 'nav_menu_item',
    status: item.status,
    title: item.title ?? '',
    slug: String(item.id),
    menuOrder: item.order ?? index + 1,
    content: item.description,
    excerpt: item.attrTitle,
    terms: { nav_menu: [menu] },
    meta: {
      _menu_item_type: type,
      _menu_item_menu_item_parent: String(item.parent ?? 0),
      _menu_item_object_id: String(objectId),
      _menu_item_object: object,
      _menu_item_target: item.target ?? '',
      _menu_item_classes: `a:${classes.length}:{${classes.join('')}}`,
      _menu_item_xfn: item.xfn ?? '',
      _menu_item_url: item.url ?? '',
    },
  };
}

function field(name: string, value: string) {
  return `<${name}>${cdata(value)}</${name}>`;
}
