import type * as z from 'zod/mini';
import { groupBy } from '../../../base/collections';
import { UserError } from '../../../base/user-error';
import { SNAPSHOT_FORMAT, SNAPSHOT_VERSION, type Snapshot, snapshotSchema } from '../../../site/snapshot/format';
import { Collection } from './collection';
import { type PostContext, snapshotMenuItem, snapshotPost, targetTitles } from './convert';
import type { Gaps, Part } from './gaps';
import type { Connection } from './http';
import { inferPermalinks } from './infer-permalinks';
import { PARTS } from './parts';
import { PostsReader } from './posts';
import {
  fieldsOf,
  type RestKind,
  restKinds,
  restMenu,
  restMenuItem,
  restSettings,
  restTerm,
  restUser,
} from './resources';
import { type Query, RestApi, Withheld } from './rest-api';
import { readSetup } from './setup';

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
const BLOCK_TYPES = { wp_navigation: kind('navigation'), wp_block: kind('blocks') };
const NEEDS_PASSWORD = 'these need an application password';

export async function readSite(connection: Connection, gaps: Gaps): Promise<Snapshot> {
  connection.report(`Finding the REST API of ${connection.site.host}`, 0);
  return new SitePuller(await RestApi.discover(connection), connection, gaps).read();
}

class SitePuller {
  private readonly snapshot: Snapshot;
  private readonly termLinks = new Map<number, string>();

  constructor(
    private readonly api: RestApi,
    private readonly connection: Connection,
    private readonly gaps: Gaps,
  ) {
    const header = { format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, pulledAt: new Date().toISOString() };
    this.snapshot = snapshotSchema.parse({ ...header, home: connection.site.href.replace(/\/$/, '') });
  }

  async read(): Promise<Snapshot> {
    const { api, gaps, snapshot } = this;
    if (api.authenticated) await this.signIn();
    else this.notePublicOnly();
    await this.readSettings();
    const types = await this.kinds(PARTS.types, '/wp/v2/types', CORE_TYPES);
    const taxonomies = await this.kinds(PARTS.taxonomies, '/wp/v2/taxonomies', CORE_TAXONOMIES);
    await this.readAuthors();
    await this.readTerms(taxonomies);
    await this.readPosts({ ...types, ...(api.authenticated && BLOCK_TYPES) }, taxonomies);
    if (api.authenticated) {
      await gaps.optional(PARTS.menus, () => this.readMenus());
      await readSetup(api, gaps, snapshot);
    }
    Object.assign(snapshot.options, inferPermalinks(snapshot, this.termLinks, gaps));
    gaps.note(PARTS.never, 'these need a database dump');
    return { ...snapshot, missing: gaps.lines };
  }

  private notePublicOnly(): void {
    this.gaps.note(PARTS.drafts, NEEDS_PASSWORD);
    this.gaps.note(PARTS.shortcodes, 'public content is already rendered');
    for (const part of [PARTS.menus, PARTS.plugins, PARTS.blockContent]) this.gaps.note(part, NEEDS_PASSWORD);
    this.gaps.note(PARTS.theme, 'this needs an application password');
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
    const index = await this.gaps.optional(PARTS.title, () => api.one('/', restSettings, query));
    const all = api.authenticated
      ? await this.gaps.optional(PARTS.settings, () => api.one('/wp/v2/settings', restSettings))
      : {};
    const settings = { ...index, ...all };
    if (typeof index?.name === 'string') snapshot.title = index.name;
    if (typeof index?.home === 'string' && URL.canParse(index.home)) snapshot.home = index.home.replace(/\/$/, '');
    if (typeof index?.description === 'string') snapshot.options.blogdescription = index.description;
    for (const name of SETTINGS) if (settings[name] !== undefined) snapshot.options[name] = settings[name];
    if (!api.authenticated && settings.show_on_front === undefined) {
      this.gaps.note(PARTS.frontPage, NEEDS_PASSWORD);
    }
  }

  private async readAuthors(): Promise<void> {
    const users = await this.gaps.optional(PARTS.authors, () => this.list('authors', 5, '/wp/v2/users', restUser));
    this.snapshot.authors = (users ?? []).map(({ id, slug, name }) => ({ id, login: slug, displayName: name }));
  }

  private async readTerms(taxonomies: Kinds): Promise<void> {
    for (const [taxonomy, kind] of Object.entries(taxonomies)) {
      const terms = await this.gaps.optional(PARTS.terms(taxonomy), () =>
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
    const termKeys = [...context.taxonomies.keys()];
    // `any` leaves out the statuses that are hidden from searches.
    const custom = api.authenticated ? await this.kinds(PARTS.statuses, '/wp/v2/statuses', {}) : {};
    const statuses = ['any', ...Object.keys(custom).filter((name) => name !== 'trash')];
    const entries = Object.entries(types);
    for (const [index, [type, kind]] of entries.entries()) {
      const onPage = (count: number, total: number | undefined): void => {
        const done = (index + Math.min(1, count / (total || count || 1))) / entries.length;
        this.connection.report(progressOf(kind.name, count, total), Math.round(15 + 75 * done));
      };
      const reader = new PostsReader(api, this.gaps, { type, route: routeOf(kind), termKeys, statuses, onPage });
      for (const post of await reader.read()) snapshot.posts.push(snapshotPost(post, type, context));
      snapshot.complete &&= reader.isComplete;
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

  private async kinds(part: Part, route: string, core: Kinds): Promise<Kinds> {
    const listed = await this.gaps.optional(part, () => this.api.one(route, restKinds));
    const all = Object.entries({ ...core, ...listed });
    return Object.fromEntries(all.filter(([name]) => !INTERNAL.test(name)));
  }

  private async list<Item extends { id: number }>(
    what: string,
    percentage: number,
    route: string,
    schema: z.ZodMiniType<Item> & Pick<z.ZodMiniObject, 'shape'>,
    query: Query = {},
  ): Promise<Item[]> {
    const collection = new Collection(this.api, route, schema, { _fields: fieldsOf(schema).join(','), ...query });
    const { items } = await collection.all((count, total) =>
      this.connection.report(progressOf(what, count, total), percentage),
    );
    return items;
  }
}

function routeOf({ rest_namespace, rest_base }: RestKind): string {
  return `/${rest_namespace}/${rest_base}`;
}

function progressOf(what: string, count: number, total: number | undefined): string {
  return `Reading ${what.toLowerCase()}: ${count}${total === undefined ? '' : ` of ${total}`}`;
}
