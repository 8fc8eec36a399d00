import { childrenOf, type Expression, type Node } from '../../php';
import { functionNameOf } from '../../project/query-vars/syntax';
import type { Place } from './statements';

/** Whether a test of `is_admin()` keeps the front end from a place: around it, or as an early return before it. */
export function isAdminOnly({ path, span }: Place): boolean {
  const isAround = ({ start, end }: Node) => start <= span.start && span.end <= end;
  const leavesFirst = (node: Node) =>
    node.kind === 'if' &&
    node.end <= span.start &&
    node.then.at(-1)?.kind === 'return' &&
    impliesAdmin(node.test, false);
  return path.some(
    (node) =>
      (node.kind === 'if' && node.then.some(isAround) && impliesAdmin(node.test, true)) ||
      (node.kind === 'if' && node.otherwise.some(isAround) && impliesAdmin(node.test, false)) ||
      (node.kind === 'binary' && isAround(node.right) && impliesAdmin(node, true)) ||
      (node.kind === 'function' && childrenOf(node).some(leavesFirst)),
  );
}

/** Whether `test` can come out as `outcome` only in the admin, which includes AJAX. */
function impliesAdmin(test: Expression, outcome: boolean): boolean {
  switch (test.kind) {
    case 'call':
      return outcome && ['is_admin', 'wp_doing_ajax'].includes(functionNameOf(test) ?? '');
    case 'unary':
      return test.operator === '!' && impliesAdmin(test.operand, !outcome);
    case 'binary': {
      const bothSides = outcome ? ['&&', 'and'] : ['||', 'or'];
      return (
        bothSides.includes(test.operator) && (impliesAdmin(test.left, outcome) || impliesAdmin(test.right, outcome))
      );
    }
    default:
      return false;
  }
}
