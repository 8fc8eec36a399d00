import { type Codebase, type DeclaredFunction, type FunctionNode, isCall, walk } from '../php';
import { calleeOf } from '../registry/callee';

const MAX_DEPTH = 2;

/** A function, and the workspace's functions that it calls by name, and those that they do. */
export function withCallees(code: Codebase, declared: DeclaredFunction): DeclaredFunction[] {
  const found = new Map<FunctionNode, DeclaredFunction>([[declared.node, declared]]);
  let latest = [declared];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const callers = latest;
    latest = [];
    for (const { node, file, owner } of callers) {
      walk(node.body, (each) => {
        const callee = isCall(each) ? calleeOf(code, each, file, owner) : undefined;
        if (!callee || found.has(callee.node)) return;
        found.set(callee.node, callee);
        latest.push(callee);
      });
    }
  }
  return [...found.values()];
}

/** The source of all those. */
export function reachableText(code: Codebase, declared: DeclaredFunction): string {
  return withCallees(code, declared)
    .map(({ file, node }) => file.textOf(node))
    .join('\n');
}
