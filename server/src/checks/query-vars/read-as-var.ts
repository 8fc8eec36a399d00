import type { Codebase, Expression, Node, PhpFile } from '../../php';
import { functionNameOf } from '../../project/query-vars/syntax';
import { calleeOf } from '../../registry/callee';
import type { Fix } from '../check';
import { type Edit, fixOf, replacement } from '../fixing/edit';

/** `$_GET[ key ]`, read or written, or `filter_input( INPUT_GET, key )`. */
export interface RequestAccess {
  readonly node: Node;
  readonly key: Expression;
}

/** PHP's and WordPress's, of those that a request's value is likely to be given to. */
const CHANGES_ITS_ARGUMENT =
  /^(?:settype|\w*sort|shuffle|reset|end|next|prev|array_(?:pop|push|shift|unshift|splice|walk\w*)|(?:wp_)?parse_str)$/;
/** The nodes that only ever take the value of what stands directly in them. */
const READERS = new Set(
  'return echo unary ternary binary if switch case match arm loop include exit yield instanceof'.split(' '),
);

/**
 * Changes all of a function's accesses to one parameter, or none: a test that still asked `$_GET` would keep the
 * new read from running, and a write to it would no longer be seen.
 */
export function readAsVar(code: Codebase, file: PhpFile, accesses: readonly RequestAccess[]): Fix[] {
  return fixOf('Read it with get_query_var()', ...accesses.map((access) => editOf(code, file, access)));
}

function editOf(code: Codebase, file: PhpFile, { node, key }: RequestAccess): Edit | undefined {
  if (node.kind !== 'index') return undefined;
  const path = file.pathAt(node.start + 1);
  const around = path.slice(0, path.indexOf(node));
  const parent = around.at(-1)!;
  // get_query_var() gives '' for a var that is not there, unless it is told otherwise.
  const orNull = `get_query_var( ${file.textOf(key)}, null )`;
  if (parent.kind === 'isset') {
    const outer = around.at(-2)!;
    const isOperand =
      outer.kind === 'unary' || (outer.kind === 'binary' && !/^(?:&&|\|\||and|or)$/.test(outer.operator));
    const test = isOperand ? `( null !== ${orNull} )` : `null !== ${orNull}`;
    return parent.values.length === 1 ? replacement(file, parent, test) : undefined;
  }
  if (!isOnlyRead(code, file, node, around)) return undefined;
  const mindsNull = parent.kind === 'binary' && (parent.operator === '??' || /\bnull\b/i.test(file.textOf(parent)));
  return replacement(file, node, mindsNull ? orNull : `get_query_var( ${file.textOf(key)} )`);
}

function isOnlyRead(code: Codebase, file: PhpFile, node: Node, around: readonly Node[]): boolean {
  const [parent, outer] = [around.at(-1)!, around.at(-2)!];
  switch (parent.kind) {
    case 'assign':
      return parent.value === node && parent.operator !== '=&';
    case 'index':
      return parent.index === node;
    case 'foreach':
      return parent.subject === node && !parent.byReference;
    case 'item':
      // `[ $a, $b ] = …` writes to its items.
      return parent.key === node || (!parent.byReference && isOnlyRead(code, file, outer, around.slice(0, -2)));
    case 'argument': {
      if (node.kind === 'array' || (outer.kind !== 'call' && outer.kind !== 'staticCall')) return true;
      const parameter = calleeOf(code, outer, file, undefined)?.node.parameters[outer.args.indexOf(parent)];
      return (
        !parameter?.byReference && !(outer.kind === 'call' && CHANGES_ITS_ARGUMENT.test(functionNameOf(outer) ?? ''))
      );
    }
    default:
      return READERS.has(parent.kind);
  }
}
