import { membersOf } from './byte-set';
import { childrenOf, type Node, type NodeOf } from './syntax';

/** The bytes that open and close a bracket in PCRE's compiled form. */
const BRACKET = 6;

/**
 * About how many bytes PCRE compiles `node` to, erring low.
 * It copies a group once for each counted repeat, so a short pattern can pass its limit.
 */
export function compiledSize(node: Node): number {
  if (node.kind === 'repeat') return repeatSize(node);
  return childrenOf(node).reduce((size, child) => size + compiledSize(child), ownSize(node));
}

function ownSize(node: Node): number {
  switch (node.kind) {
    case 'byte': {
      if (node.literal !== undefined) return 2;
      if (node.end - node.start <= 2) return 1;
      const { length } = membersOf(node.set);
      return length <= 2 || length >= 254 ? 2 : 33;
    }
    case 'sequence':
      return 0;
    case 'alternation':
      return 3 * (node.branches.length - 1);
    case 'capture':
      return BRACKET + 2;
    case 'group':
    case 'look':
    case 'conditional':
      return BRACKET;
    case 'backreference':
    case 'call':
      return 3;
    default:
      return 1;
  }
}

function repeatSize({ body, min, max }: NodeOf<'repeat'>): number {
  const size = compiledSize(body);
  if (body.kind === 'byte' || body.kind === 'backreference') return size;
  if (max === Infinity || max === 0) return size * Math.max(min, 1);
  return size * max + Math.max(0, (max - min) * (BRACKET + 1) - BRACKET);
}
