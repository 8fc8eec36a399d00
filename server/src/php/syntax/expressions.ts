import type { Expression } from './ast';
import { search } from './extents';
import { classReference, operand } from './operands';
import type { Parser } from './parser';

/** Loosest first. The empty levels are those of assignment, `!` and the other prefix operators. */
const LEVELS = ['or', 'xor', 'and', '', '?', '??', '||', '&&', '|', '^', '&', '== != === !== <> <=>', '< <= > >=']
  .concat('|>', '.', '<< >>', '+ -', '* / %', '', 'instanceof', '', '**')
  .map((level) => level.split(' ').filter(Boolean));
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));
const ASSIGNMENT = PRECEDENCE.get('?')!;
const NEGATION = PRECEDENCE.get('instanceof')!;
const PREFIX = PRECEDENCE.get('**')!;

const PREFIXES = new Map<string, number>([
  ['!', NEGATION],
  ...['-', '+', '~', '@', 'clone'].map((operator) => [operator, PREFIX] as const),
  ['print', ASSIGNMENT],
  ['throw', 0],
]);
const ASSIGNMENTS = new Set('= += -= *= /= .= %= &= |= ^= <<= >>= **= ??='.split(' '));
const INCLUDES = new Set(['include', 'include_once', 'require', 'require_once']);
const CAST = /\([ \t]*(int|integer|bool|boolean|float|double|real|string|binary|array|object|unset|void)[ \t]*\)/iy;
const CAST_ALIASES = new Map(
  Object.entries({ integer: 'int', boolean: 'bool', double: 'float', real: 'float', binary: 'string' }),
);

export function expression(p: Parser, loosest = 0): Expression {
  p.descend();
  const { start } = p;
  let left = unary(p);
  for (;;) {
    const operator = p.word;
    const level = PRECEDENCE.get(operator);
    if (level === undefined && continuesInUnknownSyntax(p)) left = withUnknownRest(p, left);
    if (level === undefined || level < loosest) break;
    p.next();
    if (startsWithOperator(p)) left = withUnknownRest(p, left);
    else if (operator === '?') {
      const then = p.is(':') ? undefined : expression(p);
      p.expect(':');
      const otherwise = expression(p, level + 1);
      left = { kind: 'ternary', start, end: p.previousEnd, test: left, then, otherwise };
    } else if (operator === 'instanceof') {
      const reference = classReference(p);
      left = { kind: 'instanceof', start, end: p.previousEnd, value: left, class: reference };
    } else {
      const right = expression(p, operator === '??' || operator === '**' ? level : level + 1);
      left = { kind: 'binary', start, end: p.previousEnd, left, operator, right };
    }
  }
  p.depth--;
  return left;
}

/** Whether the line goes on with what no expression is followed by. Half-typed code ends at its line. */
function continuesInUnknownSyntax(p: Parser): boolean {
  const isStray = p.word === '' ? p.has('name') || p.has('variable') : p.is('~') || p.is('!') || p.is('@');
  return isStray && !p.text.slice(p.previousEnd, p.start).includes('\n');
}

/** Two operators with nothing between them may be one of a later PHP. */
function startsWithOperator({ word, start, previousEnd }: Parser): boolean {
  return start === previousEnd && word !== '+' && word !== '-' && PRECEDENCE.has(word);
}

/** Nothing is known of how tightly it binds, so it takes all the rest. */
function withUnknownRest(p: Parser, left: Expression): Expression {
  p.recover();
  const right = expression(p);
  return { kind: 'binary', start: left.start, end: p.previousEnd, left, operator: '', right };
}

function unary(p: Parser): Expression {
  const { start, word } = p;
  if (word === '') return assignment(p);
  const cast = word === '(' ? search(CAST, p.text, start) : null;
  if (cast) {
    const type = cast[1]!.toLowerCase();
    p.skipTo(start + cast[0].length);
    return prefixed(p, start, `(${CAST_ALIASES.get(type) ?? type})`, PREFIX);
  }
  const level = PREFIXES.get(word);
  if (level !== undefined) {
    p.next();
    return prefixed(p, start, word, level);
  }
  if (p.take('++') || p.take('--')) {
    const target = operand(p);
    return { kind: 'update', start, end: p.previousEnd, operator: word, prefix: true, target };
  }
  if (INCLUDES.has(word)) {
    p.next();
    const path = expression(p);
    return { kind: 'include', start, end: p.previousEnd, once: word.endsWith('once'), path };
  }
  return p.take('yield') ? yielded(p, start) : assignment(p);
}

function prefixed(p: Parser, start: number, operator: string, level: number): Expression {
  const value = expression(p, level);
  return { kind: 'unary', start, end: p.previousEnd, operator, operand: value };
}

function yielded(p: Parser, start: number): Expression {
  const from = p.take('from');
  const first = [';', ')', ',', ']'].includes(p.word) ? undefined : expression(p, ASSIGNMENT);
  const second = p.take('=>') ? expression(p, ASSIGNMENT) : undefined;
  return { kind: 'yield', start, end: p.previousEnd, key: second && first, value: second ?? first, from };
}

/** An assignment binds to its target whatever stands before it: `!$a = f()`. */
function assignment(p: Parser): Expression {
  const { start } = p;
  const target = operand(p);
  let operator = p.word;
  if (p.take('++') || p.take('--'))
    return { kind: 'update', start, end: p.previousEnd, operator, prefix: false, target };
  if (!ASSIGNMENTS.has(operator)) return target;
  p.next();
  if (operator === '=' && p.take('&')) operator = '=&';
  const value = expression(p, ASSIGNMENT);
  return { kind: 'assign', start, end: p.previousEnd, target, operator, value };
}

export function parenthesised(p: Parser): Expression {
  p.expect('(');
  let inner = expression(p);
  // `clone( $object, $changes )`
  while (p.take(',') && !p.is(')')) inner = withUnknownRest(p, inner);
  p.expect(')');
  return inner;
}
