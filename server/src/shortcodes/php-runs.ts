import { countWhile, groupBy } from '../base/collections';
import { type Assignment, type Expression, type Node, type PhpFile, walk } from '../php';

export const RUNNING_FUNCTIONS = ['do_shortcode', 'apply_shortcodes'];

const RUNNING_CALL = /\b(?:do_shortcode|apply_shortcodes)\s*\(|\bapply_filters\s*\(\s*['"]the_content['"]/g;

interface Variable {
  /** In the order in which they end. */
  readonly assignments: readonly Assignment[];
  /** Where the first that is no plain `=` ends. */
  readonly appendedAt: number;
  /** How many of them an earlier use has led to. */
  followed: number;
}

/** The expressions whose text reaches `do_shortcode`, each with whether it is the whole of what does. */
export function runExpressions(file: PhpFile): Map<Node, boolean> {
  const found = new Map<Node, boolean>();
  const variables = new Map<readonly Node[], Map<unknown, Variable>>();

  const follow = (node: Expression, whole: boolean, scope: readonly Node[]): void => {
    if (found.has(node)) return;
    found.set(node, whole);
    if (node.kind === 'ternary') {
      for (const arm of [node.then ?? node.test, node.otherwise]) follow(arm, whole, scope);
    } else if (/^v?sprintf$/.test(functionName(node) ?? '') && node.kind === 'call' && node.args[0]) {
      follow(node.args[0].value, whole, scope);
    } else if (node.kind === 'variable') {
      if (!variables.has(scope)) variables.set(scope, variablesIn(scope));
      const variable = variables.get(scope)!.get(node.name);
      if (!variable) return;
      const earlier = countWhile(variable.assignments, ({ end }) => end <= node.start);
      const fresh = variable.assignments.slice(variable.followed, earlier);
      variable.followed += fresh.length;
      for (const { value } of fresh) follow(value, whole && node.start < variable.appendedAt, scope);
    }
  };

  for (const { index } of file.text.matchAll(RUNNING_CALL)) {
    const path = file.pathAt(index + 1);
    const call = path.at(-2);
    if (call?.kind !== 'call' || call.callee !== path.at(-1)) continue;
    const content = call.args[functionName(call) === 'apply_filters' ? 1 : 0];
    const scope = path.findLast((node) => node.kind === 'function')?.body ?? file.statements;
    if (content) follow(content.value, true, scope);
  }
  return found;
}

/** In lower case and without its namespace, for a call of a function by name. */
export function functionName(node: Node): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'name') return undefined;
  return (node.callee.fallback ?? node.callee.resolved).toLowerCase();
}

function variablesIn(scope: readonly Node[]): Map<unknown, Variable> {
  const all: Assignment[] = [];
  walk(scope, (node) => {
    if (node.kind === 'assign') all.push(node);
    return node.kind !== 'function' && node.kind !== 'class';
  });
  all.sort((a, b) => a.end - b.end);
  return new Map(
    Array.from(
      groupBy(all, ({ target }) => target.kind === 'variable' && target.name),
      ([name, assignments]) => {
        const appendedAt = assignments.find(({ operator }) => operator !== '=')?.end ?? Infinity;
        return [name, { assignments, appendedAt, followed: 0 }];
      },
    ),
  );
}
