import { branchesOf, type Node, type Syntax } from './syntax';

/** The number of bytes that every match of `node` has, or undefined when that varies. Lookbehind needs it. */
export function fixedLength(
  node: Node,
  syntax: Syntax,
  known = new Map<Node, number | undefined>(),
): number | undefined {
  if (known.has(node)) return known.get(node);
  // A group that is reached again while it is being measured is recursive, so it has no fixed length.
  known.set(node, undefined);
  const length = measure(node, syntax, (child) => fixedLength(child, syntax, known));
  known.set(node, length);
  return length;
}

function measure(node: Node, syntax: Syntax, lengthOf: (node: Node) => number | undefined): number | undefined {
  const common = (nodes: readonly Node[]) => {
    const lengths = new Set(nodes.map(lengthOf));
    return lengths.size === 1 ? [...lengths][0] : undefined;
  };
  switch (node.kind) {
    case 'byte':
      return 1;
    case 'sequence': {
      let total = 0;
      for (const item of node.items) {
        if (item.kind === 'verb' && (item.verb === 'accept' || item.verb === 'fail')) break;
        const length = lengthOf(item);
        if (length === undefined) return undefined;
        total += length;
      }
      return total;
    }
    case 'alternation':
      return common(branchesOf(node));
    case 'capture':
    case 'group':
      return lengthOf(node.body);
    case 'repeat': {
      if (node.body.kind === 'look' && !node.body.behind) return 0;
      const length = node.min === node.max ? lengthOf(node.body) : undefined;
      return length === undefined ? undefined : length * node.min;
    }
    case 'conditional':
      if (node.condition.kind === 'constant' && !node.condition.holds && !node.no) return 0;
      return common(node.no ? [node.yes, node.no] : [node.yes]);
    case 'backreference':
    case 'call': {
      const groups = syntax.groups.filter(({ index }) => node.reference.groups.includes(index));
      return groups[0] && (node.kind === 'call' || groups.length === 1) ? lengthOf(groups[0]) : undefined;
    }
    default:
      return 0;
  }
}
