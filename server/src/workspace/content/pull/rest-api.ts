import * as z from 'zod/mini';
import { UserError } from '../../../base/user-error';
import { plainText } from '../../../site/titles';
import { type Connection, get } from './http';
import { jsonIn } from './json-in';
import type { Reply } from '../../../network/transport';

export type Query = Readonly<Record<string, string>>;

/** The counts are undefined where a proxy drops their headers. */
export interface Page<Item> {
  readonly items: Item[];
  readonly total: number | undefined;
  readonly totalPages: number | undefined;
}

export const PAGE_SIZE = 100;
const restError = z.object({ code: z.string(), message: z.catch(z.string(), '') });
const restIndex = z.object({ namespaces: z.array(z.string()) });

/** The site would not give something: 401, 403 or 404. A pull can often go on without it. */
export class Withheld extends UserError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** The site's PHP died while it answered. */
export class Crashed extends UserError {}

export class RestApi {
  private constructor(
    private readonly connection: Connection,
    private readonly root: URL,
  ) {}

  /** Tries the pretty root, then the one that works with any permalinks, then the one that the home page announces. */
  static async discover(connection: Connection): Promise<RestApi> {
    const { site } = connection;
    const statuses: number[] = [];
    for (const candidate of ['wp-json/', '?rest_route=/', undefined]) {
      const root = candidate ? new URL(candidate, site) : announcedRoot(await get(connection, site));
      if (!root) continue;
      const reply = await get(connection, new RestApi(connection, root).urlOf('/', { _fields: 'namespaces' }));
      const isLocked = [401, 403].includes(reply.status) && firstFit(reply, restError);
      if (isLocked || firstFit(reply, restIndex)) return new RestApi(connection, reply.url);
      statuses.push(reply.status);
    }
    throw new UserError(
      `No WordPress REST API answers at ${site.href}: /wp-json/ gave HTTP ${statuses[0]} and ?rest_route=/ gave ` +
        `HTTP ${statuses[1]}, and neither was its index.`,
    );
  }

  get authenticated(): boolean {
    return this.connection.credentials !== undefined;
  }

  async one<Value>(route: string, schema: z.ZodMiniType<Value>, query: Query = {}): Promise<Value> {
    return valueOf(await get(this.connection, this.urlOf(route, query)), route, schema);
  }

  /** Undefined past the end of a list of posts. */
  async page<Item>(
    route: string,
    schema: z.ZodMiniType<Item[]>,
    number: number,
    query: Query,
  ): Promise<Page<Item> | undefined> {
    const paging = { orderby: 'id', order: 'asc', per_page: String(PAGE_SIZE), page: String(number) };
    const reply = await get(this.connection, this.urlOf(route, { ...query, ...paging }));
    if (number > 1 && reply.status === 400 && reply.body.includes('invalid_page_number')) return undefined;
    const items = valueOf(reply, route, schema);
    return { items, total: countIn(reply, 'x-wp-total'), totalPages: countIn(reply, 'x-wp-totalpages') };
  }

  private urlOf(route: string, query: Query): URL {
    const url = new URL(this.root);
    url.searchParams.delete('_fields');
    if (url.searchParams.has('rest_route')) url.searchParams.set('rest_route', route);
    else url.pathname = url.pathname.replace(/\/$/, '') + route;
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
    return url;
  }
}

function valueOf<Value>(reply: Reply, route: string, schema: z.ZodMiniType<Value>): Value {
  const { status, body } = reply;
  const value = status === 200 ? firstFit(reply, schema) : undefined;
  if (value !== undefined) return value;
  // A site that displays errors has sent its 200 by the time that it dies.
  if (status === 200) {
    const fault = jsonIn(body).length === 0 ? 'no valid JSON' : 'data of an unknown shape';
    throw new Crashed(`${route} answered with ${fault}.`);
  }
  const error = firstFit(reply, restError);
  const said = error ? `: ${plainText(error.message).slice(0, 300)} (${error.code.slice(0, 60)})` : '';
  const message = `${route} answered HTTP ${status}${said}`.replace(/\p{Cc}+/gu, ' ');
  if ([401, 403, 404].includes(status)) throw new Withheld(message, status);
  // A status that the user may not see is a bad parameter to WordPress.
  if (status === 400 && body.includes('rest_forbidden_status'))
    throw new Withheld('this user may not edit them', status);
  throw new (status === 500 ? Crashed : UserError)(`${message}.`);
}

function firstFit<Value>({ body }: Reply, schema: z.ZodMiniType<Value>): Value | undefined {
  return jsonIn(body)
    .map((json) => schema.safeParse(json).data)
    .find((value) => value !== undefined);
}

function announcedRoot({ headers, url }: Reply): URL | undefined {
  const link = /<([^>]+)>;\s*rel="https:\/\/api\.w\.org\/"/.exec(String(headers.link))?.[1];
  return link && URL.canParse(link, url.href) ? new URL(link, url) : undefined;
}

function countIn({ headers }: Reply, name: string): number | undefined {
  const value = String(headers[name]);
  return /^\d+$/.test(value) ? Number(value) : undefined;
}
