import type { Project } from '../../project/project';
import type { VirtualPage } from '../../project/routers/virtual-pages';
import type { Unresolved } from '../../registry/registry';

const HOOKS_BEFORE_RULES = ['plugins_loaded', 'after_setup_theme', 'init', 'wp_loaded', 'do_parse_request'];
const ROUTING_KINDS: readonly Unresolved['kind'][] = ['rule', 'query-var', 'post-type', 'taxonomy', 'route'];

export function runsBeforeRules({ hook }: VirtualPage): boolean {
  return HOOKS_BEFORE_RULES.includes(hook);
}

/** The registrations that bear on URLs and could not be worked out. */
export function unresolvedRouting({ registry }: Project): Unresolved[] {
  return registry.unresolved.filter(({ kind }) => ROUTING_KINDS.includes(kind));
}
