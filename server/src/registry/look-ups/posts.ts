// What `get_post`, `get_posts` and `get_pages` would find in the site.
import { groupBy } from '../../base/collections';
import { ancestorsOf, compareNames, inMenuOrder, postsOfType } from '../../site/lookup';
import type { Post, Site } from '../../site/site';

/** The fields of a `WP_Post` that rules are built from. */
export type PostRow = Readonly<Record<string, string | number>> & { readonly ID: number };

export function postRow({ id, type, status, title, slug, parent, menuOrder, date }: Post): PostRow {
  return {
    ID: id,
    post_type: type,
    post_status: status,
    post_title: title,
    post_name: slug,
    post_parent: parent,
    menu_order: menuOrder,
    post_date: date,
  };
}

export const POST_ORDERS = {
  date: (a, b) => (a.date < b.date ? -1 : Number(a.date > b.date)),
  title: (a, b) => compareNames(a.title, b.title),
  name: (a, b) => compareNames(a.slug, b.slug),
  id: (a, b) => a.id - b.id,
  menu_order: (a, b) => a.menuOrder - b.menuOrder,
  'menu_order title': inMenuOrder,
} satisfies Record<string, (a: Post, b: Post) => number>;

export interface PostQuery {
  readonly types: readonly string[];
  /** Absent for any but the trash and automatic drafts. */
  readonly statuses?: readonly string[];
  readonly slug?: string;
  readonly title?: string;
  readonly parent?: number;
  readonly ancestor?: number;
  readonly include?: readonly number[];
  readonly exclude?: readonly number[];
  readonly metaKey?: string;
  readonly metaValue?: string;
  readonly orderBy: keyof typeof POST_ORDERS;
  readonly descending: boolean;
  /** Each parent before its children, and only those that hang from `ancestor` or the top. */
  readonly asTree?: boolean;
  readonly limit?: number;
}

export function findPosts(site: Site, query: PostQuery): Post[] {
  const order = POST_ORDERS[query.orderBy];
  const found = query.types
    .flatMap((type) => postsOfType(site, type))
    .filter((post) => matches(site, post, query))
    .sort((a, b) => (query.descending ? order(b, a) : order(a, b)) || a.id - b.id)
    .slice(0, query.limit);
  return query.asTree ? asTree(found, query.ancestor ?? 0) : found;
}

function matches(site: Site, post: Post, query: PostQuery): boolean {
  const { statuses, slug, title, parent, ancestor, include, exclude, metaKey, metaValue } = query;
  const hasMeta = ([key, value]: Post['meta'][number]) => key === (metaKey ?? key) && value === (metaValue ?? value);
  return (
    (statuses ? statuses.includes(post.status) : post.status !== 'trash' && post.status !== 'auto-draft') &&
    post.slug === (slug ?? post.slug) &&
    (title === undefined || compareNames(post.title, title) === 0) &&
    post.parent === (parent ?? post.parent) &&
    (!include || include.includes(post.id)) &&
    !exclude?.includes(post.id) &&
    (!ancestor || ancestorsOf(site, post).some(({ id }) => id === ancestor)) &&
    ((metaKey ?? metaValue) === undefined || post.meta.some(hasMeta))
  );
}

function asTree(posts: readonly Post[], top: number): Post[] {
  const children = groupBy(posts, ({ parent }) => parent);
  const tree = new Set<Post>();
  const pending = children.get(top)?.toReversed() ?? [];
  for (let post = pending.pop(); post; post = pending.pop()) {
    if (!tree.has(post)) pending.push(...(children.get(post.id)?.toReversed() ?? []));
    tree.add(post);
  }
  return [...tree];
}
