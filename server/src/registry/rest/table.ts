// The route table of `WP_REST_Server`, and how it matches a request.
import { compileRegex, fromBytes, type Pattern, toBytes } from '../../rewrite/pcre';
import type { Endpoint, RestRoute } from './route';

/** An endpoint, with the registration that it came from. */
export interface Handler<Route extends RestRoute = RestRoute> extends Endpoint {
  readonly route: Route;
}

export interface RestMatch<Route extends RestRoute = RestRoute> {
  readonly handler: Handler<Route>;
  readonly captures: Readonly<Record<string, string>>;
}

const ofServer = (namespace: string, pattern: string, method: string, name: string): RestRoute => ({
  namespace,
  pattern,
  endpoints: [{ methods: [method], callback: { label: `WP_REST_Server::${name}` } }],
});

export class RestTable {
  private readonly byPattern = new Map<string, { namespace: string; handlers: Handler[] }>();
  private readonly namespaces = new Set<string>();

  /** `routes` are in the order in which they are registered. */
  constructor(routes: readonly RestRoute[]) {
    this.add(ofServer('', '/', 'GET', 'get_index'));
    this.add(ofServer('', '/batch/v1', 'POST', 'serve_batch_request_v1'));
    const sure = new Set(routes.filter(({ doubt }) => !doubt).map(({ namespace }) => namespace));
    for (const route of routes) {
      const { namespace } = route;
      if (!this.namespaces.has(namespace)) {
        const index = ofServer(namespace, `/${namespace}`, 'GET', 'get_namespace_index');
        this.add({ ...index, doubt: sure.has(namespace) ? undefined : route.doubt });
      }
      this.namespaces.add(namespace);
      this.add(route);
    }
  }

  get handlers(): Handler[] {
    return [...this.byPattern.values()].flatMap(({ handlers }) => handlers);
  }

  /** The handlers whose route takes a path, whatever their methods, in the order in which WordPress tries them. */
  matches(path: string): RestMatch[] {
    const subject = toBytes(path);
    const slashed = `${path.replace(/^\/+|\/+$/g, '')}/`;
    const spaces = [...this.namespaces].filter((namespace) => slashed.startsWith(namespace));
    const all = [...this.byPattern];
    const tried =
      spaces.length > 0 ? spaces.flatMap((each) => all.filter(([, { namespace }]) => namespace === each)) : all;
    return tried.flatMap(([source, { handlers }]) => {
      const pattern = compileRoute(source);
      const result = pattern?.match(subject);
      if (result?.kind !== 'match') return [];
      const named = pattern!.groups.flatMap(({ name, index }) => {
        const span = result.captures[index];
        return name && span ? [[name, fromBytes(subject.slice(span.start, span.end))] as const] : [];
      });
      return handlers.map((handler) => ({ handler, captures: Object.fromEntries(named) }));
    });
  }

  private add(route: RestRoute): void {
    const earlier = route.overrides && !route.doubt ? [] : (this.byPattern.get(route.pattern)?.handlers ?? []);
    const added = route.endpoints.map((endpoint) => ({ ...endpoint, route }));
    const handlers = route.overrides ? [...added, ...earlier] : [...earlier, ...added];
    this.byPattern.set(route.pattern, { namespace: route.namespace, handlers });
  }
}

/** Undefined for one that PHP rejects. WordPress puts it between `@` signs without escaping it. */
export function compileRoute(pattern: string): Pattern | undefined {
  return pattern.replace(/\\./g, '').includes('@')
    ? undefined
    : compileRegex(`^${pattern}$`, { caseless: true }).pattern;
}

/** Undefined when its methods are not known. */
export function takesMethod({ methods }: Endpoint, method: string): boolean | undefined {
  return methods && (methods.includes(method) || (method === 'HEAD' && methods.includes('GET')));
}
