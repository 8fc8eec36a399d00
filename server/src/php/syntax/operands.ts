import type { ArgumentNode, ArrayItem, Expression, MatchArm, Name } from './ast';
import { anonymousClass } from './classes';
import { expression, parenthesised } from './expressions';
import { closure, startsClosure } from './functions';
import type { Parser } from './parser';
import { stringLiteral } from './strings';

/** Words that start a statement or a member: half-typed code above them must not take them for a constant. */
const NEVER_AN_OPERAND = new Set(
  'if else elseif foreach for while switch return echo function class public protected private case'.split(' '),
);

/** A primary expression with its calls, indexes and member accesses. */
export function operand(p: Parser): Expression {
  const { start } = p;
  return accesses(p, start, primary(p), true);
}

function accesses(p: Parser, start: number, first: Expression, calls: boolean): Expression {
  let base = first;
  while (base.kind !== 'missing') {
    if (p.take('[')) {
      const index = p.is(']') ? undefined : expression(p);
      p.expect(']');
      base = { kind: 'index', start, end: p.previousEnd, base, index };
    } else if (p.take('->') || p.take('?->')) {
      const name = memberName(p);
      if (calls && p.is('(')) {
        const { args, reference } = argumentList(p);
        base = { kind: 'methodCall', start, end: p.previousEnd, object: base, name, args, reference };
      } else base = { kind: 'property', start, end: p.previousEnd, object: base, name };
    } else if (p.is('::')) base = staticMember(p, start, base, calls);
    else if (calls && p.is('(')) base = callOf(p, start, base);
    else break;
  }
  return base;
}

function callOf(p: Parser, start: number, callee: Name | Expression): Expression {
  const { args, reference } = argumentList(p);
  return { kind: 'call', start, end: p.previousEnd, callee, args, reference };
}

function memberName(p: Parser): string | Expression {
  if (p.has('variable') || p.is('$')) return variable(p);
  if (p.has('name')) return p.identifier();
  if (!p.take('{')) return (p.recover(), '');
  const name = expression(p);
  p.expect('}');
  return name;
}

function staticMember(p: Parser, start: number, owner: Name | Expression, calls: boolean): Expression {
  p.next();
  const isProperty = p.has('variable') || p.is('$');
  const name = memberName(p);
  if (calls && p.is('(')) {
    const { args, reference } = argumentList(p);
    return { kind: 'staticCall', start, end: p.previousEnd, class: owner, name, args, reference };
  }
  const end = p.previousEnd;
  return isProperty && typeof name !== 'string' && name.kind === 'variable'
    ? { kind: 'staticProperty', start, end, class: owner, name: name.name }
    : { kind: 'classConstant', start, end, class: owner, name };
}

function variable(p: Parser): Expression {
  const { start } = p;
  p.descend();
  const name = p.take('$') ? memberName(p) : p.variableName();
  p.depth--;
  return { kind: 'variable', start, end: p.previousEnd, name };
}

export function argumentList(p: Parser): { args: ArgumentNode[]; reference: boolean } {
  if (!p.take('(')) return { args: [], reference: false };
  const reference = p.is('...') && p.peek().is(')');
  if (reference) p.next();
  return { args: p.list(() => argument(p), ')'), reference };
}

function argument(p: Parser): ArgumentNode {
  const { start } = p;
  const name = p.has('name') && p.peek().is(':') ? p.identifier() : undefined;
  if (name) p.next();
  const spread = p.take('...');
  p.take('&');
  const value = expression(p);
  return { kind: 'argument', start, end: p.previousEnd, name, value, spread };
}

/** What follows `new` or `instanceof`. */
export function classReference(p: Parser): Name | Expression {
  const { start } = p;
  if (p.is('(')) return parenthesised(p);
  if (!p.has('name')) return accesses(p, start, primary(p), false);
  const name = p.name('class');
  return p.is('::') ? accesses(p, start, staticMember(p, start, name, false), false) : name;
}

function primary(p: Parser): Expression {
  const { start } = p;
  p.skipAttributes();
  if (p.has('variable') || p.is('$')) return variable(p);
  if (p.has('quoted') || p.has('heredoc')) return stringLiteral(p);
  if (p.has('number')) return number(p);
  if (p.is('(')) return parenthesised(p);
  if (p.take('[')) return array(p, start, ']');
  if (startsClosure(p)) return { kind: 'closure', start, function: closure(p), end: p.previousEnd };
  if (p.has('name') && !NEVER_AN_OPERAND.has(p.word)) return construct(p) ?? named(p);
  p.recover();
  return missing(p);
}

function missing({ previousEnd }: Parser): Expression {
  return { kind: 'missing', start: previousEnd, end: previousEnd };
}

function number(p: Parser): Expression {
  const { start, end } = p;
  const digits = p.source.replaceAll('_', '');
  p.next();
  const value = /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return { kind: 'number', start, end, value, float: !/^0x/i.test(digits) && /[.e]/i.test(digits) };
}

function named(p: Parser): Expression {
  const { start, end } = p;
  const written = p.identifier();
  const use = p.is('::') ? 'class' : p.is('(') ? 'function' : 'const';
  const { resolved, fallback } = p.names.resolve(use, written);
  const name: Name = { kind: 'name', start, end, resolved, fallback };
  if (use === 'class') return staticMember(p, start, name, true);
  if (use === 'const') return { kind: 'constant', start, end, name };
  return callOf(p, start, name);
}

function construct(p: Parser): Expression | undefined {
  const { start } = p;
  if (p.take('array') || p.take('list'))
    return p.take('(') ? array(p, start, ')') : { kind: 'array', start, items: [], end: p.previousEnd };
  if (p.take('new')) return instantiation(p, start);
  if (p.take('isset')) return { kind: 'isset', start, values: valuesOf(p), end: p.previousEnd };
  if (p.take('empty'))
    return { kind: 'unary', start, operator: 'empty', operand: parenthesised(p), end: p.previousEnd };
  if (p.take('exit') || p.take('die')) return { kind: 'exit', start, value: valuesOf(p)[0], end: p.previousEnd };
  return p.is('match') && p.peek().is('(') ? match(p) : undefined;
}

function valuesOf(p: Parser): Expression[] {
  return argumentList(p).args.map(({ value }) => value);
}

function instantiation(p: Parser, start: number): Expression {
  p.skipAttributes();
  if (p.is('readonly') && p.peek().is('class')) p.next();
  if (p.is('class')) return { kind: 'new', start, ...anonymousClass(p), end: p.previousEnd };
  p.descend();
  const type = classReference(p);
  p.depth--;
  const { args, reference } = argumentList(p);
  return { kind: 'new', start, end: p.previousEnd, class: type, args, reference };
}

function array(p: Parser, start: number, closer: string): Expression {
  return { kind: 'array', start, items: p.list(() => arrayItem(p), closer), end: p.previousEnd };
}

function arrayItem(p: Parser): ArrayItem {
  const { start } = p;
  const spread = p.take('...');
  let byReference = p.take('&');
  let key: Expression | undefined;
  // `list( , $b )` has a hole.
  let value = p.is(',') ? missing(p) : expression(p);
  if (p.take('=>')) {
    key = value;
    byReference = p.take('&');
    value = expression(p);
  }
  return { kind: 'item', start, end: Math.max(start, p.previousEnd), key, value, byReference, spread };
}

/** Before PHP 8, `match` may name a function. */
function match(p: Parser): Expression {
  const { start } = p;
  const callee = p.name('function');
  const call = argumentList(p);
  const subject = call.args[0]?.value;
  if (!subject || !p.take('{')) return { kind: 'call', start, end: p.previousEnd, callee, ...call };
  return { kind: 'match', start, subject, arms: p.list(() => matchArm(p), '}'), end: p.previousEnd };
}

function matchArm(p: Parser): MatchArm {
  const { start } = p;
  const isDefault = p.take('default');
  if (isDefault) p.take(',');
  const tests = p.list(() => expression(p), '=>');
  return { kind: 'arm', start, tests: isDefault ? undefined : tests, value: expression(p), end: p.previousEnd };
}
