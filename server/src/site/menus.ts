import { groupBy } from '../base/collections';
import { menuSlugOf } from './join-posts';
import { metaValue } from './lookup';
import type { Menu, MenuItem, Term } from './site';
import type { SourcePost } from './source';
import { maybeUnserialize } from './unserialize';

/** Items of every status are kept, as are those whose target is gone. */
export function menusOf(terms: readonly Term[], posts: readonly SourcePost[]): Menu[] {
  const items = groupBy(
    posts.filter((post) => post.type === 'nav_menu_item'),
    menuSlugOf,
  );
  return terms
    .filter((term) => term.taxonomy === 'nav_menu')
    .map(({ id, slug, name, location }) => ({
      id,
      slug,
      name,
      location,
      items: (items.get(slug) ?? []).map(menuItemOf).sort((a, b) => a.order - b.order || a.id - b.id),
    }));
}

function menuItemOf(post: SourcePost): MenuItem {
  const field = (name: string): string => metaValue(post, `_menu_item_${name}`)?.trim() ?? '';
  const classes = maybeUnserialize(field('classes')) ?? [];
  return {
    id: post.id,
    parent: parseInt(field('menu_item_parent'), 10) || 0,
    order: post.menuOrder,
    status: post.status,
    title: post.title,
    type: field('type'),
    object: field('object'),
    objectId: parseInt(field('object_id'), 10) || 0,
    url: field('url'),
    target: field('target'),
    xfn: field('xfn'),
    attrTitle: post.excerpt,
    description: post.content().text,
    classes: (typeof classes === 'object' ? Object.values(classes) : String(classes).split(/\s+/))
      .filter((name) => typeof name === 'string')
      .filter((name) => name !== ''),
    location: post.location,
  };
}
