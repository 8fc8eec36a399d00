import { derived } from '../../base/derived';
import {
  type Block,
  type CallNode,
  type Codebase,
  type DeclaredFunction,
  type Expression,
  type PhpFile,
  str,
  type Value,
  walk,
} from '../../php';
import { calleeOf } from '../callee';

/** The body of a function, or the top level of a file. */
export interface Scope {
  readonly code: Codebase;
  readonly file: PhpFile;
  readonly body: Block;
  readonly function?: DeclaredFunction;
  /** How many calls were followed to get here. */
  readonly depth: number;
}

const MAX_DEPTH = 2;

const assignmentsIn = derived((body: Block) => {
  const found: { name: string; value: Expression }[] = [];
  walk(body, (node) => {
    if (node.kind === 'assign' && node.operator === '=' && node.target.kind === 'variable') {
      if (typeof node.target.name === 'string') found.push({ name: node.target.name, value: node.value });
    }
    return node.kind !== 'function' && node.kind !== 'class';
  });
  return found;
});

export function scopeOf(code: Codebase, declared: DeclaredFunction, depth = 0): Scope {
  return { code, file: declared.file, body: declared.node.body, function: declared, depth };
}

/** What was assigned to a variable ahead of this use of it, the latest first. */
export function assignedTo(expression: Expression, { body }: Scope): Expression[] {
  if (expression.kind !== 'variable') return [];
  return assignmentsIn(body)
    .filter(({ name, value }) => name === expression.name && value.end <= expression.start)
    .map(({ value }) => value)
    .reverse();
}

export function valueOf(expression: Expression, { code, file }: Scope): Value {
  return expression.kind === 'string' ? str(expression.value) : code.evaluate(file, expression);
}

/** The lower-case name and the arguments of a call of a plain function. */
export function functionCall(expression: Expression): { name: string; args: Expression[] } | undefined {
  if (expression.kind !== 'call' || expression.callee.kind !== 'name') return undefined;
  const { fallback, resolved } = expression.callee;
  return { name: (fallback ?? resolved).toLowerCase(), args: expression.args.map(({ value }) => value) };
}

/** The body that a call leads to, if that is near and plain to see. */
export function calledScope(call: CallNode, scope: Scope): Scope | undefined {
  const called = scope.depth < MAX_DEPTH ? calleeOf(scope.code, call, scope.file, scope.function?.owner) : undefined;
  return called && scopeOf(scope.code, called, scope.depth + 1);
}
