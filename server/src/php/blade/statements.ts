// A Blade template as PHP's own statements, at their places in the template.
import type { Block, Expression, Span, Statement, StringNode } from '../syntax/ast';
import { expression } from '../syntax/expressions';
import { NameScope } from '../syntax/names';
import { MAX_NESTING, type ParseContext, Parser } from '../syntax/parser';
import { statementsToEnd } from '../syntax/statements';
import { type BladePart, bladePartsOf } from './parts';

const LOOPS = ['foreach', 'for', 'while'];
/** These end with a directive of their own name, and may have an `@else`. */
const CONDITIONS = ['if', 'unless', 'isset', 'forelse', 'auth', 'guest', 'can', 'cannot', 'env', 'production'];
/** These end with `@endif`. */
const SECTION_TESTS = ['hassection', 'sectionmissing'];

export function bladeStatements(context: ParseContext): Block {
  return new BladeReader(context).blockUntil([], 0);
}

class BladeReader {
  private readonly parts: readonly BladePart[];
  private readonly names = new NameScope('');
  private next = 0;
  private end = 0;

  constructor(private readonly context: ParseContext) {
    this.parts = bladePartsOf(context.text);
  }

  /** Leaves the closer to be taken. */
  blockUntil(closers: readonly string[], depth: number): Block {
    const statements: Statement[] = [];
    for (;;) {
      const part = this.parts[this.next];
      statements.push(...this.textUpTo(part?.start ?? this.context.text.length));
      if (!part || closers.includes(part.name ?? '')) return statements;
      this.take();
      statements.push(...this.statementsOf(part, depth));
    }
  }

  private take(): BladePart | undefined {
    const part = this.parts[this.next++];
    this.end = part?.end ?? this.end;
    return part;
  }

  private textUpTo(end: number): Statement[] {
    const content = { start: this.end, end };
    this.end = end;
    const value = this.context.text.slice(content.start, end);
    const text: StringNode = { kind: 'string', ...content, value, form: 'html', content, indent: 0 };
    return value ? [{ kind: 'echo', ...content, values: [text] }] : [];
  }

  private statementsOf(part: BladePart, depth: number): Block {
    const { kind, name = '', code, start, end } = part;
    if (depth < MAX_NESTING) {
      if (LOOPS.includes(name) && code) return [this.loop(part, depth)];
      if (CONDITIONS.includes(name) || (name === 'empty' && code)) return [this.condition(part, `end${name}`, depth)];
      if (SECTION_TESTS.includes(name)) return [this.condition(part, 'endif', depth)];
    }
    if (!code || kind === 'hidden') return [];
    if (kind === 'statements' || name === 'php') return this.parse(code, statementsToEnd);
    const values = this.expressionsIn(code);
    if (kind === 'echo') return [{ kind: 'echo', start, end, values }];
    return values.map((value) => ({ kind: 'expression', start: value.start, end: value.end, expression: value }));
  }

  private loop({ name, start, end }: BladePart, depth: number): Statement {
    const [head] = this.parse({ start: start + '@'.length, end }, statementsToEnd);
    const body = this.blockUntil([`end${name}`], depth + 1);
    this.take();
    const isLoop = head?.kind === 'foreach' || head?.kind === 'loop';
    return isLoop ? { ...head, body, end: this.end } : { kind: 'block', start, end: this.end, body };
  }

  private condition({ name, start, code }: BladePart, closer: string, depth: number): Statement {
    const missing: Expression = { kind: 'missing', start, end: start };
    const [written = missing] = code ? this.expressionsIn(code) : [];
    const operator = name === 'unless' ? '!' : name === 'empty' ? 'empty' : undefined;
    const test: Expression = operator
      ? { kind: 'unary', start: written.start, end: written.end, operator, operand: written }
      : written;
    const then = this.blockUntil(['elseif', 'else', closer, ...(name === 'forelse' ? ['empty'] : [])], depth + 1);
    const turn = this.take();
    let otherwise: Block = [];
    if (turn?.name === 'elseif' && depth < MAX_NESTING) otherwise = [this.condition(turn, closer, depth + 1)];
    else if (turn && turn.name !== closer) {
      otherwise = this.blockUntil([closer], depth + 1);
      this.take();
    }
    return { kind: 'if', start, end: this.end, test, then, otherwise };
  }

  private expressionsIn(code: Span): Expression[] {
    return this.parse(code, (p) => p.list(() => expression(p)));
  }

  /** Statements need no closing semicolon here, nor a loop its body, so neither is a recovery. */
  private parse<Parsed>({ start, end }: Span, read: (p: Parser) => Parsed): Parsed {
    const { recoveries, text } = this.context;
    const known = recoveries.length;
    const parsed = read(new Parser(this.context, this.names, start, end));
    const isWhole = recoveries.slice(known).every((offset) => text.slice(offset, end).trim() === '');
    if (isWhole && read === statementsToEnd) recoveries.length = known;
    return parsed;
  }
}
