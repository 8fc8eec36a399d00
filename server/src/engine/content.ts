import { derived } from '../base/derived';
import type { Post, Site, Term } from '../site/site';
import type { Content, Table } from './blueprint';
import { type Budget, lackingPosts, postsWithin } from './post-budget';

type Row = Record<string, string | number>;

const POSTS: Budget = { posts: 10_000, characters: 32 * 2 ** 20 };

/** The rows of a site's database. They are inserted as they are, since WordPress's own functions would alter them. */
export const contentOf = derived((site: Site): Content => {
  const home = String(site.options.home).replace(/\/+$/, '');
  const users = usersOf(site);
  const terms = termsOf(site);
  const authorIds = new Map(users.all.map(({ login, id }) => [login, id]));
  const loaded = withinBudget(site, authorIds);
  const sticky = site.posts.filter((post) => post.sticky).map((post) => post.id);
  // A snapshot names the active plugins but lacks their tables, so they are activated here as on a new site.
  const { active_plugins: _, ...options } = site.options;
  return {
    home,
    users: users.ids,
    warnings: lackingPosts(site.posts.length - loaded.length),
    options: { blogname: site.title, siteurl: home, fresh_site: 0, sticky_posts: sticky, ...options, home },
    tables: {
      users: table(
        users.all.map(({ id, login, displayName }) => ({
          ID: id,
          user_login: login,
          user_nicename: login.toLowerCase().replace(/[^\w-]+/g, '-'),
          user_email: `user${id}@example.com`,
          user_registered: '2020-01-01 00:00:00',
          display_name: displayName,
        })),
      ),
      usermeta: table(
        users.all.flatMap(({ id, role, displayName }) => [
          { user_id: id, meta_key: 'wp_capabilities', meta_value: `a:1:{s:${role.length}:"${role}";b:1;}` },
          { user_id: id, meta_key: 'nickname', meta_value: displayName },
        ]),
      ),
      posts: table(loaded.map(({ row }) => row)),
      postmeta: table(loaded.flatMap(({ meta }) => meta)),
      terms: table(terms.map(({ id, name, slug }) => ({ term_id: id, name, slug }))),
      termmeta: table(terms.flatMap(({ id, meta }) => metaRows('term_id', id, meta))),
      ...taxonomyTables(
        loaded.map(({ post }) => post),
        terms,
      ),
    },
  };
});

function withinBudget(site: Site, authorIds: ReadonlyMap<string, number>): { post: Post; row: Row; meta: Row[] }[] {
  const loaded: ReturnType<typeof withinBudget> = [];
  // Each post is read from the export once, as it is measured.
  postsWithin(site, POSTS, (post) => {
    const row = postRow(site, post, authorIds.get(post.author) ?? 0);
    const meta = metaRows('post_id', post.id, post.meta);
    loaded.push({ post, row, meta });
    return meta.reduce((sum, entry) => sum + String(entry.meta_value).length, String(row.post_content).length);
  });
  return loaded.sort((a, b) => a.post.id - b.post.id);
}

function postRow(site: Site, post: Post, author: number): Row {
  return {
    ID: post.id,
    post_author: author,
    post_date: post.date,
    post_date_gmt: post.dateGmt,
    post_modified: post.date,
    post_modified_gmt: post.dateGmt,
    post_content: site.contentOf(post).text,
    post_content_filtered: '',
    post_title: post.title,
    post_excerpt: post.excerpt,
    post_status: post.status,
    post_password: post.password,
    post_name: post.slug,
    post_parent: post.parent,
    post_type: post.type,
    post_mime_type: post.type === 'attachment' ? mimeTypeOf(post.guid) : '',
    menu_order: post.menuOrder,
    guid: post.guid,
    to_ping: '',
    pinged: '',
  };
}

/** Exports leave the type out, and WordPress shows no image without it. */
function mimeTypeOf(url: string): string {
  const extension = /\.(jpe?g|png|gif|webp|avif)$/i.exec(url)?.[1]?.toLowerCase();
  return extension ? `image/${extension.replace('jpg', 'jpeg')}` : 'application/octet-stream';
}

function metaRows(owner: string, id: number, meta: Post['meta']): Row[] {
  return meta.map(([key, value]) => ({ [owner]: id, meta_key: key, meta_value: value }));
}

/** The site's authors, and the two users that activate plugins and stand for "an editor". */
function usersOf({ authors }: Site) {
  const last = authors.reduce((highest, { id }) => Math.max(highest, id), 0);
  const ids = { administrator: last + 1, editor: last + 2 };
  const own = (['administrator', 'editor'] as const).map((role) => {
    const name = role === 'editor' ? role : 'admin';
    const login = authors.some((author) => author.login === name) ? `signpost-${name}` : name;
    return { id: ids[role], login, displayName: name, role };
  });
  return { ids, all: [...authors.map((author) => ({ ...author, role: 'author' })), ...own] };
}

function termsOf({ terms, menus }: Site): Term[] {
  const listed = new Set(terms.filter((term) => term.taxonomy === 'nav_menu').map((term) => term.id));
  const unlisted = menus.filter((menu) => !listed.has(menu.id));
  const blank = { taxonomy: 'nav_menu', description: '', parent: 0, meta: [] };
  return [...terms, ...unlisted.map(({ id, slug, name }) => ({ ...blank, id, slug, name }))];
}

function taxonomyTables(posts: readonly Post[], terms: readonly Term[]): Record<string, Table> {
  // Old sites share one term id between taxonomies, so the second use needs a row id of its own.
  let spareId = terms.reduce((highest, { id }) => Math.max(highest, id), 0);
  const taken = new Set<number>();
  const rows = new Map(
    terms.map(({ id, taxonomy, slug, description, parent }) => {
      const rowId = taken.has(id) ? ++spareId : id;
      taken.add(id);
      return [`${taxonomy} ${slug}`, { term_taxonomy_id: rowId, term_id: id, taxonomy, description, parent, count: 0 }];
    }),
  );
  const relationships = posts.flatMap((post) =>
    post.terms.flatMap(({ taxonomy, slug }) => {
      const row = rows.get(`${taxonomy} ${slug}`);
      if (row && post.status === 'publish') row.count++;
      return row ? [{ object_id: post.id, term_taxonomy_id: row.term_taxonomy_id }] : [];
    }),
  );
  return { term_taxonomy: table([...rows.values()]), term_relationships: table(relationships) };
}

function table(rows: readonly Row[]): Table {
  return { columns: Object.keys(rows[0] ?? {}), rows: rows.map((row) => Object.values(row)) };
}
