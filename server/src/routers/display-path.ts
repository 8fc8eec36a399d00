import { compileRegex, fromBytes } from '../rewrite/pcre';
import { descendantsOf, type Node } from '../rewrite/pcre/syntax';
import { trimSlashes } from '../rewrite/settings';

/** Shows `^members/(\d+)(?:/(.+))?/?$` as `/members/{id}[/{tab}]/`. `nameOf` gives the text for a group. */
export function pathOfRegex(regex: string, nameOf: (group: number) => string | undefined): string {
  const { pattern } = compileRegex(regex);
  return pattern ? withSlashes(fromBytes(shown(pattern.tree, nameOf)).replace(/\*+/g, '*')) : regex;
}

/** A slash at each end, unless it ends as a file's name does. */
export function withSlashes(path: string): string {
  const inner = trimSlashes(path);
  return inner === '' || /\.\w+$/.test(inner) ? `/${inner}` : `/${inner}/`;
}

function shown(node: Node, nameOf: (group: number) => string | undefined): string {
  const show = (child: Node) => shown(child, nameOf);
  switch (node.kind) {
    case 'byte':
      // A lone dot is nearly always meant as itself.
      return node.literal === undefined ? (node.end - node.start === 1 ? '.' : '*') : String.fromCharCode(node.literal);
    case 'sequence':
      return node.items.map(show).join('');
    case 'alternation':
      return `(${node.branches.map(show).join('|')})`;
    case 'capture':
      return nameOf(node.index) ?? show(node.body);
    case 'group':
      return show(node.body);
    case 'repeat': {
      const inner = show(node.body);
      if (inner === '/') return inner;
      if (node.max !== 1) return '*';
      return descendantsOf(node).some(({ kind }) => kind === 'capture') || inner.length > 1 ? `[${inner}]` : inner;
    }
    default:
      return '';
  }
}
