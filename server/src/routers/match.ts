import type { Route } from './route';

export interface RouteRequest {
  /** In upper case. */
  readonly method: string;
  readonly scheme: string;
  /** Without a port. */
  readonly host: string;
  /** From the host's root, as sent. */
  readonly path: string;
  /** Without the `?`. */
  readonly query: string;
  /** The path of the site's home URL, without slashes at its ends. */
  readonly homePath: string;
}

export interface RouteMatch {
  readonly route: Route;
  /**
   * `before-rules`: the handler runs first, and unless it exits WordPress goes on to its rules.
   * `instead-of-rules`: WordPress tries no rule. `after-rules`: the query vars that a rule left select the route.
   */
  readonly phase: 'before-rules' | 'instead-of-rules' | 'after-rules';
  readonly parameters: Readonly<Record<string, string>>;
  /** Given when the path is this route's but the method is not: the answer is a 405 that allows these. */
  readonly allowedMethods?: readonly string[];
  /** What is surprising about this match, as sentences. */
  readonly notes: readonly string[];
}
