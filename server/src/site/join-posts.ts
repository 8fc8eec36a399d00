import { metaValue } from './lookup';
import type { Meta, Post } from './site';
import type { SourcePost } from './source';

const PARENT_KEY = '_menu_item_menu_item_parent';
const OBJECT_KEY = '_menu_item_object_id';

export function menuSlugOf(post: Post): string | undefined {
  return post.terms.find(({ taxonomy }) => taxonomy === 'nav_menu')?.slug;
}

/**
 * Settles repeated ids as WordPress's importer does. The first post with an id wins. A menu item whose id another
 * menu's item has is an item of its own, and gets a new id, as does a post without one.
 */
export function joinPosts(
  parts: readonly (readonly SourcePost[])[],
  termId: (taxonomy: string, id: number) => number,
): SourcePost[] {
  const given = parts.length === 1 ? parts[0]! : ([] as SourcePost[]).concat(...parts);
  let lastId = given.reduce((highest, { id }) => Math.max(highest, id), 0);
  const unclaimed = new Set<number>();
  for (const post of given) if (post.type !== 'nav_menu_item') unclaimed.add(post.id);
  const itemIds = new Map<string, number>();
  const takenByItems = new Set<number>();
  const posts: SourcePost[] = [];
  const items: { readonly id: number; readonly index: number }[] = [];
  const clashes = new Set(given.filter((post) => post.type === 'nav_menu_item' && unclaimed.has(post.id)));

  for (const post of given) {
    if (post.type !== 'nav_menu_item') {
      if (post.id === 0) posts.push(changed(post, { id: ++lastId }));
      else if (unclaimed.delete(post.id)) posts.push(post);
      continue;
    }
    const key = `${menuSlugOf(post)}/${post.id}`;
    const repeatsPost = clashes.has(post) && !unclaimed.has(post.id);
    if (post.id > 0 && (itemIds.has(key) || repeatsPost)) continue;
    const id = post.id === 0 || takenByItems.has(post.id) || clashes.has(post) ? ++lastId : post.id;
    takenByItems.add(id);
    if (post.id > 0) itemIds.set(key, id);
    items.push({ id, index: posts.push(post) - 1 });
  }

  for (const { id, index } of items) {
    const item = posts[index]!;
    const { meta } = item;
    const taxonomy = metaValue({ meta }, '_menu_item_type') === 'taxonomy' && metaValue({ meta }, '_menu_item_object');
    const remapped: Meta = meta.map(([key, value]) => {
      if (key === PARENT_KEY) return [key, String(itemIds.get(`${menuSlugOf(item)}/${Number(value)}`) ?? value)];
      return [key, key === OBJECT_KEY && taxonomy ? String(termId(taxonomy, Number(value))) : value];
    });
    posts[index] = changed(item, { id, meta: remapped });
  }
  return posts;
}

function changed(post: SourcePost, changes: Partial<Post>): SourcePost {
  return {
    ...post,
    ...changes,
    content: () => post.content(),
    contentLocation: () => post.contentLocation(),
    written: () => post.written?.(),
  };
}
