import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { type Location, startOfLine } from '../../text/location';
import { type Database, rowsOf } from '../database';
import { fieldsOf, filledText, itemsOf } from '../option-values';
import { Pool } from '../pool';
import type { Author, Options, OptionValue, Post } from '../site';
import type { SiteSource, SourceProblem, SourceTerm } from '../source';
import { maybeUnserialize } from '../unserialize';
import { tablesOf } from './database-view';
import { rowLocation } from './documents';
import type { DumpIndex } from './dump-index';
import { DumpPost, type PostRows } from './dump-post';
import { indexField } from './post-index';
import { type ByteStore, RowReader, rowsIn } from './row-store';
import { fileOf, namedRows, namerOf } from './stored-rows';
import { widgetsIn } from './widgets';

/** The files that a dump was read from. */
export interface DumpFiles {
  readonly uris: readonly [string, ...string[]];
  readonly stamp: string;
  /** When the newest was written. */
  readonly time: number;
}

type IndexOfSite = Extract<DumpIndex, { site: unknown }>;

/** Without one of these, a page or an archive may exist that the dump does not show. */
const CONTENT_TABLES = ['posts', 'postmeta', 'terms', 'term_taxonomy', 'term_relationships'];
/** Every user has an author's archive, but a shop's customers are too many to keep. */
const MAX_IDLE_USERS = 1000;

const byId = derived((posts: readonly DumpPost[]) => new Map(posts.map((post) => [post.id, post])));

export function sourceOfDump(index: IndexOfSite, store: ByteStore, files: DumpFiles): SiteSource {
  const { site, time = files.time } = index;
  const { uris, stamp } = files;

  function locate(name: string, column: string, value: string): Location | undefined {
    const table = site.tables[name];
    const rows = name === 'posts' ? [byId(posts).get(Number(value))?.row()] : namedRows(store, table);
    for (const found of rows) {
      if (found?.text(column) === value) return startOfLine(uris[fileOf(table!, found.row)]!, found.row.line);
    }
    return undefined;
  }

  const tables = tablesOf(site, store, (id) => byId(posts).has(id));
  const database: Database = { prefix: site.prefix, time, stamp, multisite: site.multisite, tables, locate };
  const options = optionsOf(database, site.placeholder !== undefined);
  const terms = termsOf(database);
  const users = usersOf(index, store);
  const posts = postsOf(index, store, options, terms, users);
  const logins = new Set(posts.map((post) => post.author));
  return {
    kind: 'dump',
    uri: uris[0],
    parts: uris,
    title: filledText(options.blogname),
    home: String(options.home),
    day: Math.floor(time / 86_400_000),
    options,
    menuLocations: menuLocationsOf(options, [...terms.values()]),
    posts,
    terms: [...terms.values()],
    authors: [...users.values()].filter(({ login }) => users.size <= MAX_IDLE_USERS || logins.has(login)),
    widgets: widgetsIn(options),
    database,
    partial: index.problems.length > 0 || !CONTENT_TABLES.every((name) => tables.has(name)),
    problems: problemsOf(index, uris, String(options.home)),
  };
}

function optionsOf(database: Database, isFromBackupPlugin: boolean): Options {
  const options = new Map<string, OptionValue>();
  for (const row of rowsOf(database, 'options')) options.set(row.option_name!, maybeUnserialize(row.option_value!));
  for (const row of rowsOf(database, 'sitemeta')) {
    if (row.meta_key === 'active_sitewide_plugins') options.set(row.meta_key, maybeUnserialize(row.meta_value!));
  }
  // A migration plugin empties these in the dump, and keeps them beside it.
  if (isFromBackupPlugin && !options.get('stylesheet')) {
    for (const name of ['stylesheet', 'template', 'active_plugins']) options.delete(name);
  }
  options.set(
    'home',
    filledText(options.get('home') || options.get('siteurl')).replace(/\/+$/, '') || 'http://example.test',
  );
  return Object.fromEntries(options);
}

/** By `term_taxonomy_id`. */
function termsOf(database: Database): Map<string, SourceTerm> {
  const names = new Map([...rowsOf(database, 'terms')].map((row) => [row.term_id, row]));
  const meta = groupBy(rowsOf(database, 'termmeta'), (row) => row.term_id);
  const terms = new Map<string, SourceTerm>();
  for (const { term_taxonomy_id: key = '', term_id: id = '', parent, ...row } of rowsOf(database, 'term_taxonomy')) {
    const { name, slug } = names.get(id) ?? {};
    if (name === undefined || slug === undefined) continue;
    terms.set(key, {
      id: Number(id),
      taxonomy: row.taxonomy ?? '',
      slug,
      name,
      description: row.description ?? '',
      parentSlug: names.get(parent)?.slug ?? '',
      meta: meta.get(id)?.map((pair) => [pair.meta_key ?? '', pair.meta_value ?? '']) ?? [],
      location: rowLocation('terms', id),
    });
  }
  return terms;
}

function usersOf({ site }: IndexOfSite, store: ByteStore): Map<number, Author> {
  const users = new Map<number, Author>();
  for (const { text, number } of namedRows(store, site.tables.users)) {
    const id = number('ID');
    users.set(id, { id, login: text('user_login'), displayName: text('display_name'), slug: text('user_nicename') });
  }
  return users;
}

function postsOf(
  { site }: IndexOfSite,
  store: ByteStore,
  options: Options,
  terms: ReadonlyMap<string, SourceTerm>,
  users: ReadonlyMap<number, Author>,
): DumpPost[] {
  const rows = postRowsOf(site, store);
  const sticky = new Set(itemsOf(options.sticky_posts).map(Number));
  const words = new Pool<string>();
  const wordLists = new Pool<readonly string[]>();
  const termLists = new Pool<Post['terms']>();
  const termNames = new Map([...terms].map(([key, { taxonomy, slug }]) => [key, { taxonomy, slug }]));
  const shared = (word: string): string => words.get(word, (own) => own);
  const posts: DumpPost[] = [];
  for (const entry of rowsIn(store, site.posts)) {
    const id = Number(indexField(entry, 'ID'));
    const summary = {
      id,
      type: shared(indexField(entry, 'post_type')),
      status: shared(indexField(entry, 'post_status')),
      title: indexField(entry, 'post_title'),
      slug: indexField(entry, 'post_name'),
      parent: Number(indexField(entry, 'post_parent')),
      menuOrder: Number(indexField(entry, 'menu_order')),
      date: indexField(entry, 'post_date'),
      author: users.get(Number(indexField(entry, 'post_author')))?.login ?? '',
      password: shared(indexField(entry, 'post_password')),
      sticky: sticky.has(id),
      terms: termLists.get(indexField(entry, 'termIds'), (ids) =>
        listOf(ids).flatMap((key) => termNames.get(key) ?? []),
      ),
      bracketWords: wordLists.get(indexField(entry, 'bracketWords'), (list) => listOf(list).map(shared)),
      blockNames: wordLists.get(indexField(entry, 'blockNames'), (list) => listOf(list).map(shared)),
    };
    posts.push(new DumpPost(summary, rows, entry.offset));
  }
  return posts.sort((a, b) => a.id - b.id);
}

function postRowsOf({ tables }: IndexOfSite['site'], store: ByteStore): PostRows {
  const [entries, posts, meta] = [new RowReader(store), new RowReader(store), new RowReader(store)];
  const [asPost, asMeta] = [namerOf(tables.posts), namerOf(tables.postmeta)];
  return {
    post: (entry) => asPost(posts.at(Number(indexField(entries.at(entry), 'offset')))),
    meta: (entry) =>
      listOf(indexField(entries.at(entry), 'metaOffsets')).map((offset) => {
        const { text } = asMeta(meta.at(Number(offset)));
        return [text('meta_key'), text('meta_value')];
      }),
  };
}

function listOf(joined: string): string[] {
  return joined ? joined.split(' ') : [];
}

function menuLocationsOf(options: Options, terms: readonly SourceTerm[]): Record<string, string> {
  const assigned = fieldsOf(fieldsOf(options[`theme_mods_${filledText(options.stylesheet)}`]).nav_menu_locations);
  return Object.fromEntries(
    Object.entries(assigned).flatMap(([location, id]) => {
      const menu = terms.find((term) => term.taxonomy === 'nav_menu' && term.id === Number(id));
      return menu ? [[location, menu.slug]] : [];
    }),
  );
}

function problemsOf({ problems, site }: IndexOfSite, uris: DumpFiles['uris'], home: string): SourceProblem[] {
  const notes = [
    site.multisite && `This is a dump of a multisite network. Signpost reads its main site, ${home}, and no other.`,
    site.others.length > 0 &&
      `This dump has several sites. Signpost reads ${home} (${site.placeholder ?? site.prefix}), and not ${site.others.join(', ')}.`,
  ];
  return [
    ...problems.map(({ message, file, line }) => ({ message, location: startOfLine(uris[file]!, line) })),
    ...notes.flatMap((message) =>
      message ? { code: 'input/several-sites' as const, message, location: startOfLine(uris[0], 0) } : [],
    ),
  ];
}
