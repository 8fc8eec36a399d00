import { type Node, shortName } from '../../php';

/** In lower case and with no namespace: `has_nav_menu`, `menus::get`. */
export function calledName(node: Node | undefined): string | undefined {
  if (node?.kind === 'call' && node.callee.kind === 'name') return shortName(node.callee.resolved).toLowerCase();
  if (node?.kind !== 'staticCall' || node.class.kind !== 'name' || typeof node.name !== 'string') return undefined;
  return `${shortName(node.class.resolved)}::${node.name}`.toLowerCase();
}
