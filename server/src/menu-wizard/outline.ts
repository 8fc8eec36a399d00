import { derived } from '../base/derived';
import { inTreeOrder } from '../menus/hierarchy';
import type { NavItem, NavMenu } from '../menus/nav-menu';

/** An item in its place in the menu. */
export interface Node {
  readonly item: NavItem;
  /** The top level is 1. */
  readonly level: number;
  readonly parent?: Node;
  readonly children: readonly Node[];
}

/** A menu as the plugin sees it. An item counts only if its parent comes before it, so no cycle gets in. */
export class Outline {
  /** In menu order. */
  readonly nodes: Node[] = [];
  readonly roots: Node[] = [];
  private readonly byId = new Map<number, Node & { children: Node[] }>();

  constructor(menu: NavMenu) {
    for (const item of menu.items) {
      const parent = this.byId.get(item.parent);
      if (!parent && item.parent !== 0) continue;
      const node = { item, level: (parent?.level ?? 0) + 1, parent, children: [] };
      (parent?.children ?? this.roots).push(node);
      this.nodes.push(node);
      this.byId.set(item.id, node);
    }
  }

  get(id: number): Node | undefined {
    return this.byId.get(id);
  }

  /** The node itself is among them. */
  siblingsOf(node: Node): readonly Node[] {
    return node.parent?.children ?? this.roots;
  }

  inTreeOrder(): Node[] {
    return inTreeOrder(this.nodes, (node) => node.parent).map(({ item }) => item);
  }
}

export const outlineOf = derived((menu: NavMenu) => new Outline(menu));

/** From the top level down to the node's parent. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors = [];
  for (let above = node.parent; above; above = above.parent) ancestors.push(above);
  return ancestors.reverse();
}

/** The node itself when it is at that level or above it. */
export function ancestorAt(node: Node, level: number): Node {
  let found = node;
  while (found.parent && found.level > level) found = found.parent;
  return found;
}

export function isBelow(node: Node, top: Node): boolean {
  return node !== top && ancestorAt(node, top.level) === top;
}

export function withDescendants(tops: Iterable<Node>): Set<Node> {
  const nodes = new Set(tops);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return nodes;
}

/** For explanations. */
export function named({ item }: Node): string {
  return `“${item.label}”`;
}
