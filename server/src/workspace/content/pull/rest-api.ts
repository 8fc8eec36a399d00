import * as z from 'zod/mini';
import { UserError } from '../../../base/user-error';
import { plainText } from '../../../site/titles';
import { type Connection, get, type Reply } from './http';

type Query = Readonly<Record<string, string>>;

const PAGE_SIZE = 100;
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
      const json = jsonOf(reply.body);
      const isLocked = [401, 403].includes(reply.status) && restError.safeParse(json).success;
      if (isLocked || restIndex.safeParse(json).success) return new RestApi(connection, reply.url);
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

  /** Every page of a collection. A page may be short, since WordPress drops from it what the user may not read. */
  async all<Item extends { id: number }>(
    route: string,
    schema: z.ZodMiniType<Item>,
    query: Query,
    onPage?: (read: number, total: number | undefined) => void,
  ): Promise<Item[]> {
    const items = new Map<number, Item>();
    for (let page = 1; ; page++) {
      const paging = { orderby: 'id', order: 'asc', per_page: String(PAGE_SIZE), page: String(page) };
      const reply = await get(this.connection, this.urlOf(route, { ...query, ...paging }));
      if (page > 1 && reply.status === 400 && reply.body.includes('invalid_page_number')) break;
      const batch = valueOf(reply, route, z.array(schema));
      if (batch.length > 0 && batch[0]?.id === items.keys().next().value) {
        throw new UserError(
          `${route} gave the same items for page ${page} as before. A cache may ignore its query string.`,
        );
      }
      const before = items.size;
      for (const item of batch) items.set(item.id, item);
      const pages = countIn(reply, 'x-wp-totalpages');
      onPage?.(items.size, countIn(reply, 'x-wp-total'));
      if (pages === undefined ? batch.length < PAGE_SIZE || items.size === before : page >= pages) break;
    }
    return [...items.values()];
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

function valueOf<Value>({ status, body }: Reply, route: string, schema: z.ZodMiniType<Value>): Value {
  const json = jsonOf(body);
  if (status !== 200) {
    const error = restError.safeParse(json).data;
    const said = error ? `: ${plainText(error.message).slice(0, 300)} (${error.code.slice(0, 60)})` : '';
    const message = `${route} answered HTTP ${status}${said}`.replace(/\p{Cc}+/gu, ' ');
    // A status that the user may not see is a bad parameter to WordPress.
    const withheld = [401, 403, 404].includes(status) || (status === 400 && body.includes('rest_forbidden_status'));
    throw withheld ? new Withheld(message, status) : new UserError(`${message}.`);
  }
  const { data, success } = schema.safeParse(json);
  if (success) return data;
  throw new UserError(`${route} answered with ${json === undefined ? 'no valid JSON' : 'data of an unknown shape'}.`);
}

/** PHP notices and byte-order marks come before the JSON on many development sites. */
function jsonOf(body: string): unknown {
  const starts = new Set([0, body.search(/\[\{"|\{"|\[\]\s*$/), body.trimEnd().lastIndexOf('\n') + 1]);
  for (const start of starts) {
    try {
      return JSON.parse(body.slice(Math.max(start, 0)));
    } catch {
      continue;
    }
  }
  return undefined;
}

function announcedRoot({ headers, url }: Reply): URL | undefined {
  const link = /<([^>]+)>;\s*rel="https:\/\/api\.w\.org\/"/.exec(headers.get('link') ?? '')?.[1];
  return link && URL.canParse(link, url.href) ? new URL(link, url) : undefined;
}

function countIn({ headers }: Reply, name: string): number | undefined {
  const value = headers.get(name) ?? '';
  return /^\d+$/.test(value) ? Number(value) : undefined;
}
