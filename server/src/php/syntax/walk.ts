import type { Node } from './ast';

/** In the order in which they are written. Reading a function's children parses its body. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const name in node) {
    const field: unknown = node[name as keyof Node];
    if (Array.isArray(field)) for (const item of field) addNode(children, item);
    else addNode(children, field);
  }
  if (node.kind === 'function') for (const child of [...node.parameters, ...node.body]) children.push(child);
  const isInOrder = children.every(({ start }, at) => at === 0 || children[at - 1]!.start <= start);
  return isInOrder ? children : children.sort((a, b) => a.start - b.start);
}

function addNode(nodes: Node[], field: unknown): void {
  if (typeof field === 'object' && (field as Node | null)?.kind !== undefined) nodes.push(field as Node);
}

/** Visits parents before children. Returning false skips a node's children. */
export function walk(
  roots: Node | readonly Node[],
  visit: (node: Node, parent: Node | undefined) => boolean | void,
): void {
  const pending = [roots].flat().map((node) => ({ node, parent: undefined as Node | undefined }));
  pending.reverse();
  for (let next; (next = pending.pop());) {
    if (visit(next.node, next.parent) === false) continue;
    for (const node of childrenOf(next.node).reverse()) pending.push({ node, parent: next.node });
  }
}
