import type { Options } from '../site/site';
import { isTruthy, textOf } from './arguments';
import type { Arguments } from './setup';

/** What routing takes from the site's options and from the version of WordPress. */
export interface Settings {
  /** Empty for plain permalinks. */
  readonly structure: string;
  /** The path of `home` without its outer slashes: empty at the host's root. */
  readonly homePath: string;
  readonly categoryBase: string;
  readonly tagBase: string;
  /** The `page_on_front` option, whether or not the front shows it. */
  readonly frontPageId: string;
  /** Absent for the current release. */
  readonly version?: string;
}

export function settingsOf(options: Options, version?: string): Settings {
  const option = (name: string) => (isTruthy(options[name]) ? (textOf(options[name]) ?? '') : '');
  const base = (name: string) => trimSlashes(option(name).replace(/^\/index\.php\//, ''));
  return {
    structure: option('permalink_structure'),
    homePath: trimSlashes(option('home').replace(/^(?:[a-z]+:)?\/\/[^/]*|[?#].*/gi, '')),
    categoryBase: base('category_base'),
    tagBase: base('tag_base'),
    frontPageId: option('page_on_front'),
    version,
  };
}

export function isAtLeast({ version }: Settings, release: `${number}.${number}`): boolean {
  return version === undefined || version.localeCompare(release, 'en', { numeric: true }) >= 0;
}

/** The properties of `$wp_rewrite` that shape the table, under their own names. */
export type Properties = {
  readonly permalink_structure: string;
  /** What the structure has before its first tag. */
  readonly front: string;
  /** `index.php/` where the server does not rewrite URLs. */
  readonly root: string;
  readonly index: string;
  readonly author_base: string;
  readonly search_base: string;
  readonly comments_base: string;
  readonly pagination_base: string;
  readonly comments_pagination_base: string;
  readonly feed_base: string;
  readonly feeds: readonly string[];
  readonly use_trailing_slashes: boolean;
  /** Pages and posts look alike, so pages come first and must exist to match. */
  readonly use_verbose_page_rules: boolean;
} & { readonly [Name in `${'author' | 'date' | 'page' | 'search'}_structure`]?: string };

export function initialProperties(structure: string): Properties {
  return {
    permalink_structure: structure,
    front: structure.slice(0, Math.max(0, structure.indexOf('%'))),
    root: /^\/*index.php/.test(structure) ? 'index.php/' : '',
    index: 'index.php',
    author_base: 'author',
    search_base: 'search',
    comments_base: 'comments',
    pagination_base: 'page',
    comments_pagination_base: 'comment-page',
    feed_base: 'feed',
    feeds: ['feed', 'rdf', 'rss', 'rss2', 'atom'],
    use_trailing_slashes: structure.endsWith('/'),
    use_verbose_page_rules: /^[^%]*%(?:postname|category|tag|author)%/.test(structure),
  };
}

/** `$wp_rewrite` as it is before any plugin changes it. */
export function rewriteProperties(options: Options): Arguments {
  return initialProperties(settingsOf(options).structure);
}

export function trimSlashes(path: string): string {
  let start = 0;
  let end = path.length;
  while (start < end && path[start] === '/') start++;
  while (end > start && path[end - 1] === '/') end--;
  return path.slice(start, end);
}
