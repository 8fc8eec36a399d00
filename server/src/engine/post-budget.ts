import type { Post, Site } from '../site/site';
import { plural } from '../text/plural';

export interface Budget {
  readonly posts: number;
  readonly characters: number;
}

/**
 * The posts of a site that fit in memory. Menus, what they link to and pages come first. Then every type gives its
 * newest in turn, so that a large archive does not crowd out the few posts in which plugins keep forms and settings.
 */
export function postsWithin(site: Site, budget: Budget, sizeOf: (post: Post) => number): Post[] {
  const linked = new Set(site.menus.flatMap(({ items }) => items.map(({ objectId }) => objectId)));
  const turns = new Map<string, number>();
  const rankOf = ({ id, type }: Post) => {
    if (type === 'nav_menu_item' || linked.has(id)) return -2;
    if (type === 'page') return -1;
    turns.set(type, (turns.get(type) ?? 0) + 1);
    return turns.get(type)!;
  };
  const ranked = site.posts
    .toSorted((a, b) => (a.date === b.date ? 0 : a.date < b.date ? 1 : -1))
    .map((post) => ({ post, rank: rankOf(post) }))
    .sort((a, b) => a.rank - b.rank);
  const kept: Post[] = [];
  let size = 0;
  for (const { post } of ranked) {
    if (kept.length === budget.posts || size > budget.characters) break;
    size += sizeOf(post);
    kept.push(post);
  }
  return kept;
}

export function lackingPosts(count: number): string[] {
  return count > 0 ? [`The site is too large to load whole: previews lack its oldest ${plural(count, 'post')}.`] : [];
}
