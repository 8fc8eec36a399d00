import { frontPageOf, metaValue, pageUri, postById, postsPageOf, termAncestorsOf, termById, termsOf } from './lookup';
import type { Author, Post, Site, Term } from './site';
import { sanitizeTitle } from './slugs';

/** How a post type or taxonomy from code forms its links. Structures are relative to `home`. */
export interface LinkRule {
  /** `books/%book%`; absent when it has no rewrite rules. */
  readonly structure?: string;
  /** Whether a link holds the ancestors' slugs too. */
  readonly hierarchical: boolean;
  readonly queryVar?: string;
  /** A post type's archive: its path, or true when that is only a query string. */
  readonly archive?: string | true;
}

export interface LinkRules {
  readonly postTypes: ReadonlyMap<string, LinkRule>;
  readonly taxonomies: ReadonlyMap<string, LinkRule>;
  /** Statuses from code that visitors may see. */
  readonly publicStatuses?: ReadonlySet<string>;
}

const CORE_TAXONOMIES = new Map([
  ['category', { option: 'category_base', base: 'category', queryVar: 'category_name' }],
  ['post_tag', { option: 'tag_base', base: 'tag', queryVar: 'tag' }],
  ['post_format', { option: '', base: 'type', queryVar: 'post_format' }],
]);

/** Full URLs, as WordPress gives them to a visitor who is not logged in. */
export class Permalinks {
  private readonly structure: string;
  /** What precedes the first tag of the structure: `/blog/`. */
  readonly front: string;
  /** `index.php/` where URLs go through that file. */
  readonly root: string;

  constructor(
    private readonly site: Site,
    private readonly rules: LinkRules = { postTypes: new Map(), taxonomies: new Map() },
  ) {
    this.structure = this.option('permalink_structure');
    this.front = this.structure.slice(0, Math.max(0, this.structure.indexOf('%')));
    this.root = /^\/*index\.php/.test(this.structure) ? 'index.php/' : '';
  }

  /** `home_url` */
  home(path = ''): string {
    const home = this.option('home').replace(/\/+$/, '');
    return path ? `${home}/${path.replace(/^\/+/, '')}` : home;
  }

  /** `site_url` */
  core(path: string): string {
    return `${this.option('siteurl').replace(/\/+$/, '') || this.home()}/${path}`;
  }

  /** `user_trailingslashit` */
  slashed(url: string): string {
    return url.replace(/\/+$/, '') + (this.structure.endsWith('/') ? '/' : '');
  }

  /** `get_permalink` */
  post(post: Post): string {
    if (post.type === 'page') return post === frontPageOf(this.site) ? this.home('/') : this.page(post);
    if (post.type === 'attachment') return this.attachment(post);
    if (post.type !== 'post' && post.type !== 'nav_menu_item') return this.customPost(post);
    if (!this.structure || !this.isPublic(post)) return this.home(`?p=${post.id}`);
    return this.pretty(this.structure.replace(/%(\w+)%/g, (tag, name: string) => this.tagValue(post, name) ?? tag));
  }

  /** `get_term_link` */
  term(term: Term): string {
    const { taxonomy } = term;
    const rule = this.rules.taxonomies.get(taxonomy) ?? this.coreTaxonomy(taxonomy);
    const slug = taxonomy === 'post_format' ? term.slug.replace('post-format-', '') : term.slug;
    if (this.structure && rule?.structure) {
      return this.pretty(
        rule.structure.replaceAll(`%${taxonomy}%`, () => (rule.hierarchical ? this.termPath(term) : slug)),
      );
    }
    if (taxonomy === 'category') return this.home(`?cat=${term.id}`);
    return this.home(rule?.queryVar ? `?${rule.queryVar}=${slug}` : `?taxonomy=${taxonomy}&term=${slug}`);
  }

  /** `get_post_type_archive_link`; undefined for a type that is not known to have an archive. */
  archive(type: string): string | undefined {
    if (type === 'post') {
      const page = postsPageOf(this.site);
      return page ? this.post(page) : this.home();
    }
    const archive = this.rules.postTypes.get(type)?.archive;
    if (archive === undefined) return undefined;
    return this.structure && archive !== true ? this.pretty(archive) : this.home(`?post_type=${type}`);
  }

  /** `wp_get_attachment_url` */
  file(attachment: Post): string {
    const file = metaValue(attachment, '_wp_attached_file');
    if (!file) return attachment.guid;
    const uploads = this.option('upload_url_path') || this.core(this.option('upload_path') || 'wp-content/uploads');
    return `${uploads}/${file.replace(/^.*wp-content\/uploads\//, '')}`;
  }

  /** Whether a visitor may see it. */
  isPublic(post: Post): boolean {
    const inherits = post.type === 'attachment' && post.status === 'inherit';
    const status = inherits ? (postById(this.site, post.parent)?.status ?? 'publish') : post.status;
    return status === 'publish' || status === 'inherit' || this.rules.publicStatuses?.has(status) === true;
  }

  private page(post: Post): string {
    if (!this.structure || !this.isPublic(post)) return this.home(`?page_id=${post.id}`);
    return this.pretty(this.root + pageUri(this.site, post));
  }

  private attachment(post: Post): string {
    const plain = this.home(`?attachment_id=${post.id}`);
    if (!this.structure || !this.isPublic(post)) return plain;
    if (post.parent === 0) return this.pretty(post.slug);
    const parent = postById(this.site, post.parent);
    if (!parent || parent.type === 'attachment') return plain;
    const base = parent.type === 'page' ? this.page(parent) : this.post(parent);
    const marker = /^\d+$/.test(post.slug) || this.structure.includes('%category%') ? 'attachment/' : '';
    return base.includes('?') ? plain : this.slashed(`${base.replace(/\/$/, '')}/${marker}${post.slug}`);
  }

  private customPost(post: Post): string {
    const rule = this.rules.postTypes.get(post.type);
    const slug = rule?.hierarchical ? pageUri(this.site, post) : post.slug;
    if (rule && this.isPublic(post)) {
      if (this.structure && rule.structure) return this.pretty(rule.structure.replaceAll(`%${post.type}%`, () => slug));
      if (rule.queryVar) return this.home(`?${rule.queryVar}=${slug}`);
    }
    // The code that registers the type is absent, so the source knows best.
    const recorded = rule ? undefined : /^https?:\/\/[^/]+(\/.*)$/.exec(post.link)?.[1];
    if (recorded) return this.home().replace(/(?<=\/\/[^/]+)\/.*/, '') + recorded;
    return this.home(`?post_type=${post.type}&p=${post.id}`);
  }

  private tagValue(post: Post, tag: string): string | undefined {
    const datePart = ['year', 'monthnum', 'day', 'hour', 'minute', 'second'].indexOf(tag);
    if (datePart >= 0) return post.date.split(/[-: ]/)[datePart] ?? '';
    if (tag === 'postname' || tag === 'pagename') return post.slug;
    if (tag === 'post_id') return String(post.id);
    if (tag === 'author')
      return authorSlugOf(this.site.authors.find(({ login }) => login === post.author) ?? { login: post.author });
    if (tag !== 'category') return undefined;
    const [first] = termsOf(this.site, post, 'category').sort((a, b) => a.id - b.id);
    if (first) return this.termPath(first);
    return termById(this.site, Number(this.site.options.default_category))?.slug ?? 'uncategorized';
  }

  private coreTaxonomy(taxonomy: string): LinkRule | undefined {
    const core = CORE_TAXONOMIES.get(taxonomy);
    if (!core) return undefined;
    const custom = this.option(core.option).replace(/^\/index\.php\/|^\/+|\/+$/g, '');
    const prefix = !custom || this.root ? this.front : this.root;
    const structure = `${prefix}${custom || core.base}/%${taxonomy}%`;
    return { structure, hierarchical: taxonomy === 'category', queryVar: core.queryVar };
  }

  private termPath(term: Term): string {
    return termAncestorsOf(this.site, term).reduce((path, { slug }) => `${slug}/${path}`, term.slug);
  }

  private pretty(path: string): string {
    return this.slashed(this.home(path));
  }

  private option(name: string): string {
    const value = this.site.options[name];
    return typeof value === 'string' ? value : '';
  }
}

export function authorSlugOf({ slug, login }: Pick<Author, 'slug' | 'login'>): string {
  return slug || sanitizeTitle(login);
}

/** A URL from its host's root on: `/blog/about/?x=1`. */
export function pathOfUrl(url: string): string {
  return url.replace(/^(?:[a-z][a-z0-9+.-]*:)?\/\/[^/?#]*\/?/i, '/');
}
