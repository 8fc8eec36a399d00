import type { Location } from 'vscode-languageserver-types';
import type { RouteEntry } from './routers';
import type { Standing } from './standing';

/** How an entry is known: from WordPress's own table, by reading the code, or only by running it. */
export type Source = 'core' | 'read' | 'run';

export interface InventoryEntry {
  source: Source;
  standing: Standing;
  /** Why it is not `certain`, where that is known. */
  reason?: string;
  location?: Location;
}

export interface Inventory {
  shortcodes: (InventoryEntry & { tag: string; callback?: string })[];
  /** The whole table, in matching order. */
  rules: (InventoryEntry & { regex: string; query: string })[];
  queryVars: (InventoryEntry & { name: string })[];
  routes: (RouteEntry & Pick<InventoryEntry, 'standing' | 'reason'>)[];
  unresolved: { kind: string; reason: string; known?: string; location: Location }[];
  /** What went wrong while running, such as a plugin that was left out. */
  problems: { message: string; location?: Location }[];
}

export interface InventoryRequests {
  'signpost/inventory': { params: { live?: boolean }; result: Inventory };
}
