import type { Node } from './ast';

/** In the order in which they are written. Reading a function's children parses its body. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const add = (field: unknown) => {
    if (typeof field === 'object' && field !== null && 'kind' in field) children.push(field as Node);
  };
  for (const field of Object.values(node)) {
    if (Array.isArray(field)) field.forEach(add);
    else add(field);
  }
  if (node.kind === 'function') for (const part of [node.parameters, node.body]) part.forEach(add);
  const isInOrder = children.every(({ start }, at) => at === 0 || children[at - 1]!.start <= start);
  return isInOrder ? children : children.sort((a, b) => a.start - b.start);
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
