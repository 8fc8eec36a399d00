import { fitted } from '../../base/collections';
import type { Binding, Block, Case, Catch, Expression, Statement } from './ast';
import { classDeclaration, startsClass } from './classes';
import { expression, parenthesised } from './expressions';
import { namedFunction, startsClosure } from './functions';
import { NameScope, type NameUse } from './names';
import { argumentList } from './operands';
import type { Parser } from './parser';
import { stringLiteral } from './strings';

type Reader = (p: Parser, start: number) => Statement | undefined;

/** By keyword. Each starts after it. */
const READERS = new Map<string, Reader>(
  Object.entries({
    if: ifStatement,
    foreach: foreachStatement,
    for: forStatement,
    while: whileStatement,
    do: doStatement,
    switch: switchStatement,
    try: tryStatement,
    namespace: namespaceStatement,
    use: imports,
    declare: (p, start) => (argumentList(p), { kind: 'block', start, body: body(p, 'enddeclare'), end: p.previousEnd }),
    '{': (p, start) => ({ kind: 'block', start, body: closedBy(p, '}'), end: p.previousEnd }),
    echo: (p, start) => ({ kind: 'echo', start, values: expressions(p), end: finish(p) }),
    return: (p, start) => ({ kind: 'return', start, value: p.is(';') ? undefined : expression(p), end: finish(p) }),
    break: (p, start) => ({ kind: 'break', start, levels: levels(p), end: finish(p) }),
    continue: (p, start) => ({ kind: 'continue', start, levels: levels(p), end: finish(p) }),
    global: (p, start) => ({ kind: 'global', start, bindings: bindings(p), end: finish(p) }),
    const: (p, start) => ({ kind: 'const', start, bindings: bindings(p), end: finish(p) }),
    unset: (p, start) => ({ kind: 'unset', start, targets: p.take('(') ? expressions(p, ')') : [], end: finish(p) }),
    goto: (p, start) => (p.identifier(), { kind: 'goto', start, end: finish(p) }),
    __halt_compiler: (p) => void p.skipTo(p.text.length),
  } satisfies Record<string, Reader>),
);

export function statementsToEnd(p: Parser): Block {
  return statementsUntil(p, []);
}

function statementsUntil(p: Parser, closers: readonly string[]): Block {
  const statements: Statement[] = [];
  while (!p.has('end') && !closers.includes(p.word)) {
    const before = p.start;
    const next = statement(p);
    if (p.start === before) p.skipStray();
    else if (next) statements.push(next);
  }
  return fitted(statements);
}

function closedBy(p: Parser, closer: string): Block {
  const statements = statementsUntil(p, [closer]);
  p.expect(closer);
  return statements;
}

function statement(p: Parser): Statement | undefined {
  p.skipAttributes();
  if (p.take(';')) return undefined;
  p.descend();
  const { start } = p;
  const reader = READERS.get(p.word);
  if (reader) p.next();
  const result = (reader ?? unmarkedStatement)(p, start);
  p.depth--;
  return result;
}

function unmarkedStatement(p: Parser, start: number): Statement | undefined {
  if (p.has('html')) return { kind: 'echo', start, values: [stringLiteral(p)], end: p.previousEnd };
  if (p.is('static') && p.peek().has('variable')) {
    p.next();
    return { kind: 'static', start, bindings: bindings(p), end: finish(p) };
  }
  const isFunction = p.is('function') && !startsClosure(p);
  if (isFunction || startsClass(p)) {
    const declaration = isFunction ? namedFunction(p, start, 'function', []) : classDeclaration(p);
    if (declaration) p.context.declarations.push(declaration);
    return declaration;
  }
  const value = expression(p);
  const isLabel = value.kind === 'constant' && p.take(':');
  return isLabel ? undefined : { kind: 'expression', start, expression: value, end: finish(p) };
}

function finish(p: Parser): number {
  p.expect(';');
  return p.previousEnd;
}

function expressions(p: Parser, closer?: string): Expression[] {
  return p.list(() => expression(p), closer);
}

function bindings(p: Parser): Binding[] {
  return p.list(() => {
    const { start } = p;
    const name = p.variableName() || p.names.qualify(p.identifier());
    return { kind: 'binding', start, name, value: p.take('=') ? expression(p) : undefined, end: p.previousEnd };
  });
}

function levels(p: Parser): number {
  const count = p.is(';') ? undefined : expression(p);
  return count?.kind === 'number' ? count.value : 1;
}

/** A block, one statement, or `: … endforeach`. */
function body(p: Parser, closer?: string): Block {
  if (closer && p.take(':')) return closedBy(p, closer);
  if (p.take('{')) return closedBy(p, '}');
  const only = statement(p);
  return only ? [only] : [];
}

function ifStatement(p: Parser, start: number): Statement {
  const arms: { start: number; test: Expression; then: Block }[] = [];
  let alternative = false;
  const arm = () => {
    alternative = p.take(':');
    return alternative ? statementsUntil(p, ['elseif', 'else', 'endif']) : body(p);
  };
  let armStart = start;
  do {
    arms.push({ start: armStart, test: parenthesised(p), then: arm() });
    armStart = p.start;
  } while (p.take('elseif') || (p.is('else') && p.peek().is('if') && p.take('else') && p.take('if')));
  const elseIsOurs = p.is('else') && (alternative || !p.peek().is(':'));
  const last = elseIsOurs && p.take('else') ? arm() : [];
  if (alternative) p.expect('endif');
  return arms.reduceRight<Block>(
    (otherwise, { start, test, then }) => [{ kind: 'if', start, end: p.previousEnd, test, then, otherwise }],
    last,
  )[0]!;
}

function foreachStatement(p: Parser, start: number): Statement {
  p.expect('(');
  const subject = expression(p);
  p.expect('as');
  let byReference = p.take('&');
  let key: Expression | undefined;
  let value = expression(p);
  if (p.take('=>')) {
    key = value;
    byReference = p.take('&');
    value = expression(p);
  }
  p.expect(')');
  return { kind: 'foreach', start, subject, key, value, byReference, body: body(p, 'endforeach'), end: p.previousEnd };
}

function forStatement(p: Parser, start: number): Statement {
  p.expect('(');
  const init = expressions(p, ';');
  const test = expressions(p, ';').at(-1);
  const step = expressions(p, ')');
  return { kind: 'loop', start, init, test, step, body: body(p, 'endfor'), bodyFirst: false, end: p.previousEnd };
}

function whileStatement(p: Parser, start: number): Statement {
  const test = parenthesised(p);
  const statements = body(p, 'endwhile');
  return { kind: 'loop', start, init: [], test, step: [], body: statements, bodyFirst: false, end: p.previousEnd };
}

function doStatement(p: Parser, start: number): Statement {
  const statements = body(p);
  p.expect('while');
  const test = parenthesised(p);
  return { kind: 'loop', start, init: [], test, step: [], body: statements, bodyFirst: true, end: finish(p) };
}

function switchStatement(p: Parser, start: number): Statement {
  const subject = parenthesised(p);
  const closer = p.take(':') ? 'endswitch' : (p.expect('{'), '}');
  const closers = ['case', 'default', closer];
  const cases: Case[] = [];
  statementsUntil(p, closers);
  while (p.is('case') || p.is('default')) {
    const caseStart = p.start;
    const test = p.take('default') ? undefined : (p.next(), expression(p));
    if (!p.take(';')) p.expect(':');
    cases.push({ kind: 'case', start: caseStart, test, body: statementsUntil(p, closers), end: p.previousEnd });
  }
  p.expect(closer);
  return { kind: 'switch', start, end: p.previousEnd, subject, cases };
}

function tryStatement(p: Parser, start: number): Statement {
  const statements = body(p);
  const catches: Catch[] = [];
  for (let catchStart = p.start; p.take('catch'); catchStart = p.start) {
    p.expect('(');
    const types = [p.name('class')];
    while (p.take('|')) types.push(p.name('class'));
    const variable = p.variableName() || undefined;
    p.expect(')');
    catches.push({ kind: 'catch', start: catchStart, types, variable, body: body(p), end: p.previousEnd });
  }
  return {
    kind: 'try',
    start,
    body: statements,
    catches,
    finally: p.take('finally') ? body(p) : [],
    end: p.previousEnd,
  };
}

function namespaceStatement(p: Parser, start: number): Statement | undefined {
  p.names = new NameScope(p.identifier());
  return p.take('{') ? { kind: 'block', start, body: closedBy(p, '}'), end: p.previousEnd } : undefined;
}

function imports(p: Parser): undefined {
  const kindOf = (outer: NameUse): NameUse => (p.take('function') ? 'function' : p.take('const') ? 'const' : outer);
  const add = (use: NameUse, name: string) => p.names.import(use, name, p.take('as') ? p.identifier() : undefined);
  const use = kindOf('class');
  p.list(() => {
    const name = p.identifier();
    if (p.take('{')) p.list(() => add(kindOf(use), name + p.identifier()), '}');
    else add(use, name);
  });
}
