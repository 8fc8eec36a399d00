import type { Expression, Span, StringForm, StringNode, Variable } from './ast';
import { valueOf } from './escapes';
import { expression } from './expressions';
import { closingBrace, heredocAt, search } from './extents';
import { Parser } from './parser';

const WORD = String.raw`[a-zA-Z_\u0080-\uffff][\w\u0080-\uffff]*`;
const INTERPOLATION = new RegExp(String.raw`\\[^]|\{\$|\$\{|\$(${WORD})(?:\[(-?\w+|\$\w+)\]|\??->(${WORD}))?`, 'g');
const BRACED_NAME = new RegExp(`${WORD}(?=[[}])`, 'y');

/** Most strings are simply quoted, and keep no more than their value. */
class QuotedString implements StringNode {
  readonly kind = 'string';

  constructor(
    readonly start: number,
    readonly end: number,
    readonly value: string,
    readonly form: StringForm,
  ) {}

  get content(): Span {
    return { start: this.start + 1, end: this.end - 1 };
  }

  get indent(): number {
    return 0;
  }
}

/** Reads the current token: a quoted string, a heredoc or inline HTML. */
export function stringLiteral(p: Parser): Expression {
  const { text, start, end, type } = p;
  const span = { start, end };
  p.next();
  if (type === 'html') return literal(text, span, span, 'html', 0);
  if (type === 'heredoc') {
    const { contentStart, contentEnd, indent, interpolates } = heredocAt(text, start)!;
    const content = { start: contentStart, end: contentEnd };
    return interpolates
      ? template(p, span, content, 'heredoc', indent)
      : literal(text, span, content, 'nowdoc', indent);
  }
  const quote = text[start];
  const content = { start: start + 1, end: end - start > 1 && text[end - 1] === quote ? end - 1 : end };
  if (content.end === end) p.recover(start);
  if (quote === '`') return { kind: 'missing', start, end };
  return quote === "'" ? literal(text, span, content, 'single', 0) : template(p, span, content, 'double', 0);
}

function literal(text: string, { start, end }: Span, content: Span, form: StringForm, indent: number): StringNode {
  const value = valueOf(text, content, form, indent);
  const isQuoted = content.start === start + 1 && content.end === end - 1;
  return isQuoted
    ? new QuotedString(start, end, value, form)
    : { kind: 'string', start, end, value, form, content, indent };
}

function template(p: Parser, span: Span, content: Span, form: StringForm, indent: number): Expression {
  const source = p.text.slice(content.start, content.end);
  const parts: Expression[] = [];
  let literalStart = content.start;
  const endLiteral = (end: number) => {
    const stretch = { start: literalStart, end };
    if (end > literalStart) parts.push(literal(p.text, stretch, stretch, form, indent));
  };
  for (let at = 0, found; (found = search(INTERPOLATION, source, at));) {
    at = found.index + found[0].length;
    if (found[0].startsWith('\\')) continue;
    const start = content.start + found.index;
    const close = found[1] ? at - 1 : closingBrace(source, source.indexOf('{', found.index));
    if (close < 0) break;
    at = close + 1;
    endLiteral(start);
    literalStart = content.start + at;
    parts.push(found[1] ? simplePart(p.text, start, found) : bracedPart(p, start, literalStart));
  }
  if (parts.length === 0) return literal(p.text, span, content, form, indent);
  endLiteral(content.end);
  return { kind: 'template', start: span.start, end: span.end, parts };
}

/** `$name`, `$name[key]` or `$name->property`. */
function simplePart(text: string, start: number, [whole, name = '', key, property]: RegExpExecArray): Expression {
  const end = start + whole.length;
  const base: Variable = { kind: 'variable', start, end: start + name.length + 1, name };
  if (property) return { kind: 'property', start, end, object: base, name: property };
  if (!key) return base;
  const keySpan = { start: base.end + 1, end: end - 1 };
  const index: Expression = key.startsWith('$')
    ? { kind: 'variable', ...keySpan, name: key.slice(1) }
    : /^(?:0|-?[1-9]\d*)$/.test(key)
      ? { kind: 'number', ...keySpan, value: Number(key), float: false }
      : literal(text, keySpan, keySpan, 'single', 0);
  return { kind: 'index', start, end, base, index };
}

/** `{$expression}`, `${name}`, `${name[key]}` or `${expression}`. */
function bracedPart(p: Parser, start: number, end: number): Expression {
  const inner = (from: number) => {
    const parser = new Parser(p.context, p.names, from, end - 1);
    parser.depth = p.depth;
    return expression(parser);
  };
  if (p.text[start] === '{') return inner(start + 1);
  const name = search(BRACED_NAME, p.text, start + 2)?.[0];
  const base: Variable = { kind: 'variable', start, end, name: name ?? inner(start + 2) };
  const bracket = start + 2 + (name?.length ?? 0);
  return name && p.text[bracket] === '[' ? { kind: 'index', start, end, base, index: inner(bracket + 1) } : base;
}
