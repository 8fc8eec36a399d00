import type { Argument, Rule } from '../rewrite/setup';
import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';

/** Stands in a route's `methods` for every HTTP method. */
export const ANY_METHOD = 'ANY';

export interface Library {
  /** Stable: the inventory reports it. */
  readonly id: string;
  readonly name: string;
}

export interface Handler {
  /** `handler` answers the request. The others are named for what they decide, or for when they run. */
  readonly role: 'handler' | 'title' | 'access' | 'active' | 'id' | 'before' | 'after' | 'template';
  /** Given when it serves one HTTP method only. */
  readonly method?: string;
  readonly callback: {
    readonly label: string;
    /** The argument that holds it. */
    readonly location: Location;
    readonly written?: Location;
    readonly declaration?: Location;
    readonly className?: string;
  };
  /** Whether the library hands it to other code to make a callable of, so that it need not be one. */
  readonly indirect?: boolean;
  /** How many arguments the library passes, when that is known. */
  readonly argumentCount?: number;
}

/** A file that may render a page. */
export interface Template {
  /** Looked for in the child theme and then its parent, or the whole path of one file. */
  readonly kind: 'theme' | 'file';
  readonly path: string;
  /** Whether the library tries it of its own accord, so that nothing suggests that it exists. */
  readonly fallback?: boolean;
}

/** On `init`, before WordPress parses the request: segment by segment. */
export interface SegmentDispatch {
  readonly kind: 'segments';
  /**
   * The workspace's copy of the library. The `published` one compares only the number of segments.
   * One that is `changed` or `unseen` is taken to compare their text too, as its README says.
   */
  readonly copy: 'published' | 'changed' | 'unseen';
}

/** On `do_parse_request`, in place of WordPress's rules, by FastRoute's algorithm. */
export interface FastRouteDispatch {
  readonly kind: 'fast-route';
  /** May hold `*`. */
  readonly host?: string;
  readonly scheme?: string;
  readonly mergesQueryString: boolean;
  /** Whether what the route works out becomes the main query. */
  readonly setsQuery: boolean;
  /** The var that an added `/page/2` fills. */
  readonly pageVar?: string;
  /** The names of the vars that it is known to set. They need not be public. */
  readonly varNames: readonly string[];
  readonly fixedVars?: Readonly<Record<string, Argument>>;
  readonly defaultVars?: Readonly<Record<string, Argument>>;
}

/** The route becomes rewrite rules, and after matching knows its requests by their query vars. */
export interface RuleDispatch {
  readonly kind: 'rules';
  readonly rules: readonly Rule[];
  /** It answers when all the vars of one entry have these values; `true` is any value. */
  readonly selectors: readonly Readonly<Record<string, string | true>>[];
  /** Parameter name to the query var that carries it. */
  readonly vars: Readonly<Record<string, string>>;
  /** Whether a method that no route of the path has gets a 405, rather than going on to WordPress. */
  readonly refusesOtherMethods: boolean;
}

export type Dispatch = SegmentDispatch | FastRouteDispatch | RuleDispatch;

export interface Route {
  readonly library: Library;
  /** The id or key that it was added under. */
  readonly name?: string;
  readonly methods: readonly string[];
  /** As written, in the library's own syntax. */
  readonly pattern: SourcedText;
  readonly parameters: readonly string[];
  readonly dispatch: Dispatch;
  readonly handlers: readonly Handler[];
  /** In the order in which they are looked for. */
  readonly templates: readonly Template[];
  readonly redirect?: { readonly to?: string; readonly status?: number };
  /** What else a reader should know, as sentences. */
  readonly notes: readonly string[];
  /** Why it never answers, as a sentence. */
  readonly inert?: string;
  /** The call that adds it. */
  readonly location: Location;
  /** False when it depends on a condition that could not be worked out. */
  readonly certain: boolean;
}

/** Something that keeps a route from working as it was meant to. */
export interface RouteFault {
  readonly location: Location;
  readonly message: string;
  /** Given when the route may work all the same, or when nothing but the route is lost. */
  readonly severity?: 'warning' | 'information';
  /** What to write at `location`. */
  readonly fix?: { readonly title: string; readonly text: string };
}

export function acceptsMethod(route: Route, method: string): boolean {
  return route.methods.includes(method) || route.methods.includes(ANY_METHOD);
}

/** The handler that answers `method`, or without one the first. */
export function mainHandler(route: Route, method?: string): Handler | undefined {
  const handlers = route.handlers.filter(({ role }) => role === 'handler');
  if (method === undefined) return handlers[0];
  return handlers.find((handler) => handler.method === method) ?? handlers.find((handler) => !handler.method);
}
