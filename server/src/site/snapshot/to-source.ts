import { compareLocations, type Location } from '../../text/location';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import { blockNamesIn } from '../block-names';
import { bracketWordsIn } from '../bracket-words';
import { dayOf, type SiteSource, type SourcePost } from '../source';
import type { Snapshot, SnapshotMenuItem, SnapshotPost } from './format';

/** Where things are written. `path` is a JSON path with dots: `posts.3`. */
export interface Places {
  locate(path: string): Location | undefined;
  /** A string with its quotes and escapes. */
  written(path: string): string | undefined;
  string(path: string): SourcedText | undefined;
}

/** Stands for a password that was not recorded. */
const SOME_PASSWORD = 'protected';

export function sourceOfSnapshot(snapshot: Snapshot, uri: string, places?: Places): SiteSource {
  const slugs = new Map(snapshot.terms.map(({ id, slug }) => [id, slug]));
  const menuTerms = snapshot.menus.map(({ id, slug, name }, index) => {
    const location = places?.locate(`menus.${index}`);
    return { id, taxonomy: 'nav_menu', slug, name, description: '', parentSlug: '', meta: [], location };
  });
  const terms = snapshot.terms.map(({ parent, ...term }, index) => {
    return { ...term, parentSlug: slugs.get(parent) ?? '', meta: [], location: places?.locate(`terms.${index}`) };
  });
  const posts = snapshot.posts.map((post, index) => postOf(post, `posts.${index}`, places));
  const items = snapshot.menus.flatMap(({ slug, items }, menu) =>
    items.map((item, index) => postOf(itemAsPost(item, slug), `menus.${menu}.items.${index}`, places)),
  );
  return {
    kind: 'snapshot',
    uri,
    title: snapshot.title,
    home: snapshot.home.replace(/\/+$/, ''),
    day: dayOf(snapshot.pulledAt),
    options: snapshot.options,
    menuLocations: snapshot.menuLocations,
    posts: [...posts, ...items].sort((a, b) =>
      a.location && b.location ? compareLocations(a.location, b.location) : 0,
    ),
    terms: [...terms, ...menuTerms],
    authors: snapshot.authors,
    partial: !snapshot.complete,
    problems: [],
  };
}

function postOf({ content, protected: hasPassword, ...post }: SnapshotPost, path: string, places?: Places): SourcePost {
  const sourced = (field: string, text: string) => places?.string(`${path}.${field}`) ?? unsourced(text);
  return {
    ...post,
    password: hasPassword ? SOME_PASSWORD : '',
    terms: Object.entries(post.terms).flatMap(([taxonomy, slugs]) => slugs.map((slug) => ({ taxonomy, slug }))),
    meta: Object.entries(post.meta),
    bracketWords: bracketWordsIn(content),
    blockNames: blockNamesIn(content),
    location: places?.locate(path),
    content: () => sourced('content', content),
    contentLocation: () => places?.locate(`${path}.content`),
    written: () =>
      places && {
        content: () => places.written(`${path}.content`) ?? '',
        excerpt: () => sourced('excerpt', post.excerpt),
        meta: () => Object.entries(post.meta).map(([key, value]) => sourced(`meta.${key}`, value)),
      },
  };
}

/** The row that WordPress stores for a menu item. */
function itemAsPost(item: SnapshotMenuItem, menu: string): SnapshotPost {
  const classes = item.classes.map((name, index) => `i:${index};s:${Buffer.byteLength(name)}:"${name}";`);
  return {
    id: item.id,
    type: 'nav_menu_item',
    status: item.status,
    title: item.title,
    slug: String(item.id),
    parent: 0,
    menuOrder: item.order,
    date: '',
    dateGmt: '',
    author: '',
    link: '',
    guid: '',
    protected: false,
    sticky: false,
    terms: { nav_menu: [menu] },
    meta: {
      _menu_item_type: item.type,
      _menu_item_menu_item_parent: String(item.parent),
      _menu_item_object_id: String(item.objectId),
      _menu_item_object: item.object,
      _menu_item_target: item.target,
      _menu_item_classes: `a:${classes.length}:{${classes.join('')}}`,
      _menu_item_xfn: item.xfn,
      _menu_item_url: item.url,
    },
    excerpt: item.attrTitle,
    content: item.description,
  };
}
