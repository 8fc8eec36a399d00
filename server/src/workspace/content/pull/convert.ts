import type { Snapshot, SnapshotMenuItem, SnapshotPost } from '../../../site/snapshot/format';
import { plainText } from '../../../site/titles';
import { type RestMenuItem, type RestPost, storedText } from './resources';

export interface PostContext {
  /** By the key under which a post lists them. */
  readonly taxonomies: ReadonlyMap<string, string>;
  readonly termSlugs: ReadonlyMap<number, string>;
  readonly logins: ReadonlyMap<number, string>;
}

export function snapshotPost(post: RestPost, type: string, context: PostContext): SnapshotPost {
  const terms = [...context.taxonomies].flatMap(([key, taxonomy]) => {
    const ids = post[key];
    const slugs = Array.isArray(ids) ? ids.flatMap((id) => context.termSlugs.get(Number(id)) ?? []) : [];
    return slugs.length > 0 ? [[taxonomy, slugs] as const] : [];
  });
  return {
    id: post.id,
    type,
    status: post.status,
    title: storedText(post.title),
    slug: post.slug,
    parent: post.parent,
    menuOrder: post.menu_order,
    date: post.date.replace('T', ' '),
    dateGmt: post.date_gmt.replace('T', ' '),
    author: context.logins.get(post.author) ?? '',
    link: post.link,
    guid: storedText(post.guid),
    protected: post.password !== '' || post.content.protected === true,
    sticky: post.sticky,
    terms: Object.fromEntries(terms),
    meta: post.template ? { _wp_page_template: post.template } : {},
    excerpt: post.excerpt.raw ?? '',
    content: storedText(post.content),
  };
}

/** The titles that menu items take from their targets, by `post_type/12` or `taxonomy/3`. */
export function targetTitles({ posts, terms }: Pick<Snapshot, 'posts' | 'terms'>): Map<string, string> {
  return new Map([
    ...posts.map(({ id, title }) => [`post_type/${id}`, title] as const),
    ...terms.map(({ id, name }) => [`taxonomy/${id}`, name] as const),
  ]);
}

export function snapshotMenuItem(item: RestMenuItem, titles: ReadonlyMap<string, string>): SnapshotMenuItem {
  const title = storedText(item.title);
  const inherited = titles.get(`${item.type}/${item.object_id}`);
  // A target that exists but that the API does not give is kept as a link, so that the menu stays whole.
  const hidden = inherited === undefined && !item.invalid && (item.type === 'post_type' || item.type === 'taxonomy');
  const target = hidden
    ? { type: 'custom', object: 'custom', objectId: item.id }
    : { type: item.type, object: item.object, objectId: item.object_id };
  return {
    id: item.id,
    parent: item.parent,
    order: item.menu_order,
    status: item.status,
    title: inherited !== undefined && plainText(inherited) === plainText(title) ? '' : title,
    ...target,
    url: target.type === 'custom' ? item.url : '',
    target: item.target,
    xfn: item.xfn.join(' ').trim(),
    attrTitle: item.attr_title,
    description: item.description,
    classes: item.classes.filter(Boolean),
  };
}
