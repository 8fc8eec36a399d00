import type { Location, Range } from 'vscode-languageserver-types';
import type { Standing } from './standing';
import type { Remark } from './urls';

/** The route that takes a request to the REST API. */
export interface RestAnswer {
  /** The pattern as WordPress holds it. Null when no route takes that path and method. */
  route: string | null;
  /** Of the handler. */
  declaration?: Location;
}

export interface NamedCallback {
  label: string;
  declaration?: Location;
}

/** One endpoint of a REST route. */
export interface RestRouteEntry {
  namespace: string;
  route: string;
  /** Absent when they could not be worked out. */
  methods?: readonly string[];
  callback?: NamedCallback;
  /** Null when it has none. */
  permission?: NamedCallback | null;
  standing: Exclude<Standing, 'dormant'>;
  /** The plugin or theme, by name, or `WordPress`. */
  owner: string;
  location?: Location;
}

export interface AjaxActionEntry {
  action: string;
  script: 'admin-ajax.php' | 'admin-post.php';
  url: string;
  /** Whom it answers: users who are logged in, and visitors who are not. */
  users: boolean;
  visitors: boolean;
  callbacks: NamedCallback[];
  owner: string;
  location?: Location;
}

export interface RestRequests {
  /** Those of the workspace's plugins, theme, post types and taxonomies. */
  'signpost/restRoutes': {
    params: { live?: boolean };
    result: { routes: RestRouteEntry[]; unresolved: Remark[] };
  };
  'signpost/ajaxActions': { params: object; result: { actions: AjaxActionEntry[] } };
  /** The handlers of the REST path or Ajax action in a string, at `character` of a line of JavaScript. */
  'signpost/scriptHandlers': {
    params: { line: string; character: number };
    result: { range?: Range; handlers: Location[] };
  };
}
