// Reads all of a list that the API gives in pages, while the site may be changing.
import * as z from 'zod/mini';
import { UserError } from '../../../base/user-error';
import { restId } from './resources';
import { type Page, PAGE_SIZE, type Query, type RestApi, Withheld } from './rest-api';

/** No site has so many pages, so the answer for this one shows how a list ends. */
const FAR_PAGE = 1_000_000;

export interface Listing<Item> {
  readonly items: Item[];
  /** How many the site counts, with those that it leaves out for this user. Undefined without the paging headers. */
  readonly total: number | undefined;
}

export type OnPage = (read: number, total: number | undefined) => void;

export class Collection<Item extends { id: number }> {
  constructor(
    private readonly api: RestApi,
    private readonly route: string,
    private readonly schema: z.ZodMiniType<Item>,
    private readonly query: Query,
  ) {}

  /** A deletion moves the later items up, and one of them onto a page that was read. A second look finds it. */
  async all(onPage?: OnPage): Promise<Listing<Item>> {
    const { items, total, pages } = await this.walk(onPage);
    if (pages === 1) return { items, total };
    const known = new Set(items.map(({ id }) => id));
    const again = await this.ids();
    const skipped = again.items.filter((id) => !known.has(id));
    const found = await this.some(skipped);
    return { items: [...items, ...found].sort((a, b) => a.id - b.id), total: again.total };
  }

  async some(ids: readonly number[]): Promise<Item[]> {
    const items: Item[] = [];
    for (let at = 0; at < ids.length; at += PAGE_SIZE) {
      const include = ids.slice(at, at + PAGE_SIZE).join(',');
      items.push(...((await this.partWay(() => this.page(1, { include })))?.items ?? []));
    }
    return items;
  }

  private async ids(): Promise<Listing<number>> {
    const bare = new Collection(this.api, this.route, restId, { ...this.query, _fields: 'id' });
    const { items, total } = await this.partWay(() => bare.walk());
    return { items: items.map(({ id }) => id), total };
  }

  private async walk(onPage?: OnPage): Promise<Listing<Item> & { pages: number }> {
    const items = new Map<number, Item>();
    let total: number | undefined;
    let pages = 0;
    for (let isLast = false; !isLast;) {
      const page = await (++pages === 1 ? this.page(1) : this.partWay(() => this.page(pages)));
      if (!page) break;
      if (page.items.length > 0 && page.items[0]?.id === items.keys().next().value) {
        throw new UserError(
          `${this.route} gave the same items for page ${pages} as before. A cache may ignore its query string.`,
        );
      }
      for (const item of page.items) items.set(item.id, item);
      onPage?.(items.size, (total = page.total));
      isLast = await this.isLast(page, pages);
    }
    return { items: [...items.values()], total, pages };
  }

  /** A page may be short or empty, since WordPress drops from it what the user may not read. */
  private async isLast({ items, totalPages }: Page<Item>, number: number): Promise<boolean> {
    if (totalPages !== undefined) return number >= totalPages;
    // A list of posts ends in an error, and the others in empty pages.
    return items.length === 0 && (await this.partWay(() => this.page(FAR_PAGE))) !== undefined;
  }

  private page(number: number, more?: Query): Promise<Page<Item> | undefined> {
    return this.api.page(this.route, z.array(this.schema), number, { ...this.query, ...more });
  }

  /** What a site refuses after it has begun to give it is a firewall's doing, and no limit of this user's. */
  private async partWay<Value>(read: () => Promise<Value>): Promise<Value> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Withheld)) throw error;
      throw new UserError(`The site stopped part of the way through a list: ${error.message}. Pull again later.`);
    }
  }
}
