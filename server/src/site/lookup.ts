import { countWhile, groupBy } from '../base/collections';
import { derived } from '../base/derived';
import type { Post, Site, Term } from './site';
import { sanitizeTitle } from './slugs';

// Sorted lists, since a map of half a million posts takes ten times the memory.
const postsById = derived((posts: readonly Post[]) => posts.toSorted((a, b) => a.id - b.id));
const postsBySlug = derived((posts: readonly Post[]) =>
  posts.toSorted((a, b) => (a.slug < b.slug ? -1 : Number(a.slug > b.slug))),
);
const postsByType = derived((posts: readonly Post[]) => groupBy(posts, (post) => post.type));
const termsById = derived((terms: readonly Term[]) => new Map(terms.map((term) => [term.id, term])));
const termsBySlug = derived((terms: readonly Term[]) => groupBy(terms, (term) => term.slug));
const NONE: readonly Post[] = [];
/** Made when first needed, as that takes longer than most modules do to load. */
let titleOrder: Intl.Collator | undefined;

export function postById(site: Site, id: number): Post | undefined {
  const posts = postsById(site.posts);
  const found = posts[countWhile(posts, (post) => post.id < id)];
  return found?.id === id ? found : undefined;
}

/** Of any status, in the source's order. */
export function postsOfType(site: Site, type: string): readonly Post[] {
  return postsByType(site.posts).get(type) ?? NONE;
}

/** Of any status and under any parent. `slug` is as stored: see `sanitizeTitle`. */
export function postsWithSlug(site: Site, slug: string, type: string): readonly Post[] {
  const posts = postsBySlug(postsOfType(site, type));
  return posts.slice(
    countWhile(posts, (post) => post.slug < slug),
    countWhile(posts, (post) => post.slug <= slug),
  );
}

/** Nearest first. Ends at a parent that is missing or was seen before. */
export function ancestorsOf(site: Site, post: Post): Post[] {
  return chainOf(post, (id) => postById(site, id));
}

/** `get_page_uri`: `about/team`. */
export function pageUri(site: Site, post: Post): string {
  return ancestorsOf(site, post).reduce((uri, { slug }) => (slug ? `${slug}/${uri}` : uri), post.slug);
}

/** `get_page_by_path`, which ignores status. One type, unlike a list, also finds attachments. */
export function pageByPath(site: Site, path: string, type: string | readonly string[] = 'page'): Post | undefined {
  const types = typeof type === 'string' ? [type, 'attachment'] : type;
  const slugs = slugsOfPath(path).reverse();
  const hasPath = (post: Post): boolean => {
    const chain = [post, ...ancestorsOf(site, post)];
    return (
      chain.length === slugs.length &&
      chain.at(-1)?.parent === 0 &&
      chain.every((link, depth) => link.slug === slugs[depth] && types.includes(link.type))
    );
  };
  const found = types.flatMap((name) => postsWithSlug(site, slugs[0]!, name).filter(hasPath));
  found.sort((a, b) => a.id - b.id);
  return found.find((post) => post.type === type) ?? found.at(-1);
}

/** The slugs that `get_page_by_path` looks for. It encodes the path first, so punctuation stays as escapes. */
export function slugsOfPath(path: string): string[] {
  const bytes = Buffer.from(path.replaceAll('+', ' '))
    .toString('latin1')
    .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return bytes
    .replace(/[^\w.~/ -]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .replace(/^\/+|(?<!\/)\/+$/g, '')
    .split('/')
    .map((part) => sanitizeTitle(part, 'query'));
}

export function metaValue({ meta }: Pick<Post, 'meta'>, key: string): string | undefined {
  return meta.find(([name]) => name === key)?.[1];
}

/** The static front page, if the site has one. */
export function frontPageOf(site: Site): Post | undefined {
  return readingPage(site, 'page_on_front');
}

export function postsPageOf(site: Site): Post | undefined {
  return readingPage(site, 'page_for_posts');
}

export function termById(site: Site, id: number): Term | undefined {
  return termsById(site.terms).get(id);
}

export function termBySlug(site: Site, taxonomy: string, slug: string): Term | undefined {
  return termsBySlug(site.terms)
    .get(slug)
    ?.find((term) => term.taxonomy === taxonomy);
}

export function termsOf(site: Site, post: Post, taxonomy?: string): Term[] {
  return post.terms
    .filter((term) => taxonomy === undefined || term.taxonomy === taxonomy)
    .flatMap((term) => termBySlug(site, term.taxonomy, term.slug) ?? []);
}

/** Nearest first. */
export function termAncestorsOf(site: Site, term: Term): Term[] {
  return chainOf(term, (id) => termById(site, id));
}

/** As the database compares text, without regard to case or accents. */
export function compareNames(a: string, b: string): number {
  titleOrder ??= new Intl.Collator('en', { sensitivity: 'base' });
  return titleOrder.compare(a, b);
}

export function inMenuOrder(a: Post, b: Post): number {
  return a.menuOrder - b.menuOrder || compareNames(a.title, b.title) || a.id - b.id;
}

function readingPage(site: Site, option: string): Post | undefined {
  return site.options.show_on_front === 'page' ? postById(site, Number(site.options[option])) : undefined;
}

function chainOf<Node extends { readonly parent: number }>(
  start: Node,
  byId: (id: number) => Node | undefined,
): Node[] {
  const seen = new Set([start]);
  for (let node = byId(start.parent); node && !seen.has(node); node = byId(node.parent)) seen.add(node);
  return [...seen].slice(1);
}
