import type { StoredRedirect } from '../../registry/plugin-data/adapter';
import type { Unresolved } from '../../registry/registry';
import type { Effect } from '../../registry/request-callbacks/stage';
import type { Rescue } from '../../rewrite/query/rescue';
import type { ExternalMatch } from '../../rewrite/table/external';
import type { Gap, TableRule } from '../../rewrite/table/rule';
import type { PublicVar } from '../../rewrite/table/public-vars';
import type { Location } from '../../text/location';
import type { RouteAnswer } from '../routers/routes';

/** What has the last word on a request. */
export type Cause =
  | { readonly kind: 'other-site' }
  | { readonly kind: 'server'; readonly external: ExternalMatch }
  | { readonly kind: 'file'; readonly isScript: boolean }
  | { readonly kind: 'stored-redirect'; readonly plugin: string; readonly stored: StoredRedirect }
  | { readonly kind: 'route'; readonly match: RouteAnswer }
  | { readonly kind: 'callback'; readonly effect: Effect }
  | { readonly kind: 'rescue'; readonly rescue: Rescue }
  /** WordPress sends the visitor to the content's own URL, to an attachment's file, or into the dashboard. */
  | { readonly kind: 'canonical' | 'attachment' | 'shortcut' }
  /** The main query found something, or did not. */
  | { readonly kind: 'query' };

/** What the visitor gets. Code that is not followed, such as a route's handler, leaves the status open. */
export interface Reply {
  readonly cause: Cause;
  readonly status?: number;
  /** A path from the host's root, or a whole URL on another host. */
  readonly redirect?: string;
}

/** Something that could not be worked out, and that could change a reply. */
export type Doubt =
  /** The winning rule or a var that it sets may not be there, and without it the reply is another. */
  | { readonly kind: 'rule'; readonly rule: TableRule }
  | { readonly kind: 'var'; readonly queryVar: PublicVar }
  | { readonly kind: 'target'; readonly rule: TableRule }
  | { readonly kind: 'route'; readonly location: Location }
  /** There may be rules that reading does not have. */
  | { readonly kind: 'gap'; readonly gap: Gap }
  | { readonly kind: 'unresolved'; readonly unresolved: Unresolved }
  | { readonly kind: 'absent-plugin'; readonly file: string }
  | { readonly kind: 'request-filter' }
  | { readonly kind: 'callback'; readonly effect: Effect }
  /** One of core's redirects may have been taken off its hook. */
  | { readonly kind: 'removal'; readonly callback: string; readonly location: Location }
  /** The template's own code may redirect or set the status. */
  | { readonly kind: 'template'; readonly label: string; readonly location: Location }
  /** A redirect that depends on who asks or, with no `stored`, redirects that the workspace does not hold. */
  | { readonly kind: 'stored-redirect'; readonly plugin: string; readonly stored?: StoredRedirect }
  | { readonly kind: 'option'; readonly name: string }
  /** What the workspace's own rule asks for is not in content that is not the whole site's. */
  | { readonly kind: 'content' };

export function isSameReply(a: Omit<Reply, 'cause'>, b: Omit<Reply, 'cause'>): boolean {
  return a.status === b.status && a.redirect === b.redirect;
}
