import type { Location } from 'vscode-languageserver-types';
import type { RouteEntry } from './routers';

/** How an entry is known: from WordPress's own table, by reading the code, or only by running it. */
export type Source = 'core' | 'read' | 'run';

export interface Inventory {
  shortcodes: { tag: string; source: Source; callback?: string; location?: Location }[];
  /** The whole table, in matching order. */
  rules: { regex: string; query: string; source: Source; location?: Location }[];
  queryVars: { name: string; source: Source; location?: Location }[];
  routes: RouteEntry[];
  unresolved: { kind: string; reason: string; known?: string; location: Location }[];
  /** What went wrong while running, such as a plugin that was left out. */
  problems: { message: string; location?: Location }[];
}

export interface InventoryRequests {
  'signpost/inventory': { params: { live?: boolean }; result: Inventory };
}
