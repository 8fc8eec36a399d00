import type { EventKind } from '../../php';

/** What a call does with the hook that it names. `ask` is any other use, such as `has_filter`. */
export type Role = 'fire' | 'add' | 'remove' | 'ask';
export type HookKind = 'action' | 'filter';

const FUNCTIONS: Readonly<Record<Role, string>> = {
  fire: `do_action do_action_ref_array do_action_deprecated
    apply_filters apply_filters_ref_array apply_filters_deprecated`,
  add: 'add_action add_filter',
  remove: 'remove_action remove_filter',
  ask: 'has_action has_filter did_action did_filter doing_action doing_filter remove_all_actions remove_all_filters',
};

/** The functions whose first argument names a hook. */
export const HOOK_FUNCTIONS: ReadonlyMap<string, Role> = new Map(
  Object.entries(FUNCTIONS).flatMap(([role, names]) => names.split(/\s+/).map((name) => [name, role as Role] as const)),
);

/** The keys under which the scan lists the hooks of each kind, of both, and those that are listened to or asked about. */
export const FIRED_AS = { action: 'fires', filter: 'filters' } as const;
export const FIRED: readonly EventKind[] = Object.values(FIRED_AS);
export const LISTENED: readonly EventKind[] = ['listens'];

export const SCANNED_CALLS: ReadonlyMap<string, EventKind> = new Map(
  [...HOOK_FUNCTIONS].map(([name, role]) => [name, role === 'fire' ? FIRED_AS[kindOf(name)] : 'listens']),
);

export const DEFAULT_PRIORITY = 10;

export function kindOf(functionName: string): HookKind {
  return /action/i.test(functionName) ? 'action' : 'filter';
}
