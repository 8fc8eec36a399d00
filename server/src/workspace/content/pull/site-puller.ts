import type * as z from 'zod/mini';
import { groupBy } from '../../../base/collections';
import { UserError } from '../../../base/user-error';
import { SNAPSHOT_FORMAT, SNAPSHOT_VERSION, type Snapshot, snapshotSchema } from '../../../site/snapshot/format';
import { type PostContext, snapshotMenuItem, snapshotPost, targetTitles } from './convert';
import type { Connection } from './http';
import { inferPermalinks } from './infer-permalinks';
import {
  fieldsOf,
  type RestKind,
  restKinds,
  restMenu,
  restMenuItem,
  type RestPost,
  restPost,
  restSettings,
  restTerm,
  restUser,
} from './resources';
import { RestApi, Withheld } from './rest-api';

type Kinds = Record<string, RestKind>;

/** Only these are kept: other settings, such as the administrator's e-mail address, have no place in a shared file. */
const SETTINGS = [
  'show_on_front',
  'page_on_front',
  'page_for_posts',
  'posts_per_page',
  'default_category',
  'date_format',
  'time_format',
];
const INTERNAL = /^(?:attachment|nav_menu|nav_menu_item|wp_.*)$/;
const kind = (rest_base: string): RestKind => ({ name: rest_base, rest_base, rest_namespace: 'wp/v2' });
const CORE_TYPES = { post: kind('posts'), page: kind('pages') };
const CORE_TAXONOMIES = { category: kind('categories'), post_tag: kind('tags') };
const PUBLIC_ONLY = [
  'Drafts, and private and scheduled posts: these need an application password.',
  'Shortcodes as they are written: public content is already rendered.',
  'Menus and their locations: these need an application password.',
];

export async function readSite(connection: Connection): Promise<Snapshot> {
  connection.report(`Finding the REST API of ${connection.site.host}`, 0);
  return new SitePuller(await RestApi.discover(connection), connection).read();
}

class SitePuller {
  private readonly snapshot: Snapshot;
  private readonly termLinks = new Map<number, string>();

  constructor(
    private readonly api: RestApi,
    private readonly connection: Connection,
  ) {
    const header = { format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, pulledAt: new Date().toISOString() };
    this.snapshot = snapshotSchema.parse({ ...header, home: connection.site.href.replace(/\/$/, '') });
  }

  async read(): Promise<Snapshot> {
    const { api, snapshot } = this;
    if (api.authenticated) await this.signIn();
    else snapshot.missing.push(...PUBLIC_ONLY);
    snapshot.complete = api.authenticated;
    await this.readSettings();
    const types = await this.kinds('Custom post types', '/wp/v2/types', CORE_TYPES);
    const taxonomies = await this.kinds('Custom taxonomies', '/wp/v2/taxonomies', CORE_TAXONOMIES);
    await this.readAuthors();
    await this.readTerms(taxonomies);
    await this.readPosts(types, taxonomies);
    if (api.authenticated) await this.optional('Menus and their locations', () => this.readMenus());
    Object.assign(snapshot.options, inferPermalinks(snapshot, this.termLinks));
    if (snapshot.options.permalink_structure === undefined) {
      snapshot.missing.push('The permalink structure: set options.permalink_structure in signpost.json.');
    }
    return snapshot;
  }

  /** A wrong password must not pass for a pull of what is public. Security plugins often hide this route, though. */
  private async signIn(): Promise<void> {
    try {
      await this.api.one('/wp/v2/users/me', restUser);
    } catch (error) {
      if (!(error instanceof Withheld)) throw error;
      if (error.status !== 401) return;
      throw new UserError(
        `The site did not accept the user name and application password: ${error.message}. WordPress takes them only ` +
          'over HTTPS or on a local site, and some servers drop the Authorization header.',
      );
    }
  }

  private async readSettings(): Promise<void> {
    const { api, snapshot } = this;
    const query = { _fields: ['name', 'description', 'home', ...SETTINGS].join(',') };
    const index = await this.optional('The site’s title', () => api.one('/', restSettings, query));
    const all = api.authenticated
      ? await this.optional('Settings', () => api.one('/wp/v2/settings', restSettings))
      : {};
    const settings = { ...index, ...all };
    if (typeof index?.name === 'string') snapshot.title = index.name;
    if (typeof index?.home === 'string' && URL.canParse(index.home)) snapshot.home = index.home.replace(/\/$/, '');
    if (typeof index?.description === 'string') snapshot.options.blogdescription = index.description;
    for (const name of SETTINGS) if (settings[name] !== undefined) snapshot.options[name] = settings[name];
    if (!api.authenticated && settings.show_on_front === undefined) {
      snapshot.missing.push('Settings, such as the front page: these need an application password.');
    }
  }

  private async readAuthors(): Promise<void> {
    const users = await this.optional('Authors', () => this.list('authors', 5, '/wp/v2/users', restUser));
    this.snapshot.authors = (users ?? []).map(({ id, slug, name }) => ({ id, login: slug, displayName: name }));
  }

  private async readTerms(taxonomies: Kinds): Promise<void> {
    for (const [taxonomy, kind] of Object.entries(taxonomies)) {
      const terms = await this.optional(`Terms of ${taxonomy}`, () =>
        this.list(kind.name, 10, routeOf(kind), restTerm),
      );
      for (const { link, ...term } of terms ?? []) {
        this.snapshot.terms.push({ ...term, taxonomy });
        this.termLinks.set(term.id, link);
      }
    }
  }

  private async readPosts(types: Kinds, taxonomies: Kinds): Promise<void> {
    const { api, snapshot } = this;
    const context: PostContext = {
      taxonomies: new Map(Object.entries(taxonomies).map(([name, { rest_base }]) => [rest_base, name])),
      termSlugs: new Map(snapshot.terms.map(({ id, slug }) => [id, slug])),
      logins: new Map(snapshot.authors.map(({ id, login }) => [id, login])),
    };
    const fields = [fieldsOf(restPost), ...context.taxonomies.keys()].join(',');
    // `any` leaves out the statuses that are hidden from searches.
    const statuses = api.authenticated ? await this.kinds('Custom statuses', '/wp/v2/statuses', {}) : {};
    const status = ['any', ...Object.keys(statuses).filter((name) => name !== 'trash')].join(',');
    const entries = Object.entries(types);
    for (const [index, [type, kind]] of entries.entries()) {
      const read = (query: Record<string, string> = {}): Promise<RestPost[]> =>
        api.all(routeOf(kind), restPost, { _fields: fields, ...query }, (count, total) => {
          const done = (index + Math.min(1, count / (total || count || 1))) / entries.length;
          this.connection.report(progressOf(kind.name, count, total), Math.round(15 + 75 * done));
        });
      const what = `Unpublished posts of type ${type}, and shortcodes as written`;
      const edited = api.authenticated ? await this.optional(what, () => read({ context: 'edit', status })) : undefined;
      if (!edited && type === 'page') snapshot.complete = false;
      const posts =
        edited ?? (type === 'page' ? await this.pages(read) : await this.optional(`Posts of type ${type}`, read));
      for (const post of posts ?? []) snapshot.posts.push(snapshotPost(post, type, context));
    }
  }

  /** A snapshot without pages is not worth replacing the old one for. */
  private async pages(read: () => Promise<RestPost[]>): Promise<RestPost[]> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Withheld)) throw error;
      const mend = this.api.authenticated ? 'Use an editor’s or administrator’s' : 'Pull with an';
      throw new UserError(`The site does not give its pages: ${error.message}. ${mend} application password.`);
    }
  }

  private async readMenus(): Promise<void> {
    const { snapshot } = this;
    const menus = await this.list('menus', 92, '/wp/v2/menus', restMenu);
    const items = await this.list('menu items', 95, '/wp/v2/menu-items', restMenuItem, { context: 'edit' });
    const byMenu = groupBy(items, (item) => item.menus);
    const titles = targetTitles(snapshot);
    for (const { id, slug, name, locations } of menus) {
      const own = (byMenu.get(id) ?? []).sort((a, b) => a.menu_order - b.menu_order);
      snapshot.menus.push({ id, slug, name, items: own.map((item) => snapshotMenuItem(item, titles)) });
      for (const location of locations) snapshot.menuLocations[location] = slug;
    }
  }

  private async kinds(what: string, route: string, core: Kinds): Promise<Kinds> {
    const listed = await this.optional(what, () => this.api.one(route, restKinds));
    const all = Object.entries({ ...core, ...listed });
    return Object.fromEntries(all.filter(([name]) => !INTERNAL.test(name)));
  }

  private list<Item extends { id: number }>(
    what: string,
    percentage: number,
    route: string,
    schema: z.ZodMiniType<Item> & Pick<z.ZodMiniObject, 'shape'>,
    query: Record<string, string> = {},
  ): Promise<Item[]> {
    return this.api.all(route, schema, { _fields: fieldsOf(schema), ...query }, (count, total) =>
      this.connection.report(progressOf(what, count, total), percentage),
    );
  }

  /** Notes what the site withholds, and goes on. */
  private async optional<Value>(what: string, read: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Withheld)) throw error;
      this.snapshot.missing.push(`${what}: ${error.message}.`);
      return undefined;
    }
  }
}

function routeOf({ rest_namespace, rest_base }: RestKind): string {
  return `/${rest_namespace}/${rest_base}`;
}

function progressOf(what: string, count: number, total: number | undefined): string {
  return `Reading ${what.toLowerCase()}: ${count}${total === undefined ? '' : ` of ${total}`}`;
}
