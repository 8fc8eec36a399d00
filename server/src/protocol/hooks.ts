import type { Location } from 'vscode-languageserver-types';
import type { InventoryEntry } from './inventory';

/** `location` is the call that adds it. WordPress's own have one only when the workspace has its source. */
export interface HookListener extends InventoryEntry {
  /** Tells it from the hook's other listeners. */
  id: string;
  /** Absent when it could not be worked out. */
  priority?: number;
  acceptedArguments?: number;
  callback: string;
  /** The plugin or theme that adds it, or `WordPress`. */
  owner: string;
  declaration?: Location;
  /** PHP that takes it off the hook. Absent when the callback is not known. */
  removal?: string;
}

export interface HookAnswer {
  name: string;
  /** Absent when nothing is known to fire it. */
  kind?: 'action' | 'filter';
  summary?: string;
  parameters: { name: string; type?: string; description?: string }[];
  /** In firing order. */
  listeners: HookListener[];
  firedAt: Location[];
  /** What went wrong while running, such as a plugin that was left out. */
  problems: { message: string; location?: Location }[];
}

export interface RanListener {
  hook: string;
  priority: number;
  callback: string;
  owner: string;
  calls: number;
  declaration?: Location;
}

export interface HookRequests {
  'signpost/hook': { params: { name: string; live?: boolean }; result: HookAnswer };
  /** The hooks that the workspace's code fires or names, sorted. */
  'signpost/hooks': { params: { live?: boolean }; result: { names: string[]; problems: HookAnswer['problems'] } };
  /** Runs a request, and gives the workspace's listeners that were called after `wp_loaded`, as each first was. */
  'signpost/ranListeners': { params: { url: string; method?: string }; result: { listeners: RanListener[] } };
}
