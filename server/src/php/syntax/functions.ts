import { fitted } from '../../base/collections';
import type { Block, FunctionNode, Parameter, Span, TypeNode } from './ast';
import { expression } from './expressions';
import { closingBrace, endByIndentation, endOfMatch } from './extents';
import type { NameScope } from './names';
import { type ParseContext, Parser } from './parser';
import { statementsToEnd } from './statements';

/** Each with the list of itself alone, which most members share. */
const MODIFIERS = new Map(
  ['public', 'protected', 'private', 'static', 'abstract', 'final', 'readonly', 'var'].map((one) => [one, [one]]),
);
const NONE: readonly never[] = [];
const BUILT_IN_TYPES = new Set(
  'array bool callable false float int iterable mixed never null object string true void'.split(' '),
);

const PLAIN_PARAMETERS = /\((?:[\w\s$,=&?|.[\]\\]|''|array\(\))*\)/y;

/** Most functions never matter, so the body is skipped by its braces, and parsed with the parameters when first read. */
class LazyFunction implements FunctionNode {
  readonly kind = 'function';
  readonly uses: FunctionNode['uses'];
  readonly returnType: TypeNode | undefined;
  readonly end: number;
  readonly #context: ParseContext;
  readonly #names: NameScope;
  // A plugin has tens of thousands of these, so its spans are kept as numbers.
  private readonly parametersStart: number;
  private readonly parametersEnd: number;
  private readonly bodyStart: number = -1;
  private readonly bodyEnd: number = -1;
  #parameters: readonly Parameter[] | undefined;
  #body: Block | undefined;

  constructor(
    p: Parser,
    readonly start: number,
    readonly form: FunctionNode['form'],
    readonly name: string,
    private readonly nameStart: number,
    private readonly nameEnd: number,
    readonly modifiers: readonly string[],
  ) {
    this.#context = p.context;
    this.#names = p.names;
    this.parametersStart = p.start;
    const plainEnd = endOfMatch(PLAIN_PARAMETERS, p.text, p.start);
    if (plainEnd >= 0) p.skipTo(plainEnd);
    else this.#parameters = parameterList(p);
    this.parametersEnd = Math.max(this.parametersStart, p.previousEnd);
    this.uses = p.take('use') && p.take('(') ? p.list(() => capturedVariable(p), ')') : NONE;
    this.returnType = p.take(':') ? typeNode(p) : undefined;
    const isShort = form === 'arrow' || (name.startsWith('$') && p.is('=>'));
    const value = isShort ? (p.expect('=>'), expression(p)) : undefined;
    if (value) this.#body = [{ kind: 'return', start: value.start, end: value.end, value }];
    const body = value ?? skipBody(p, start);
    if (body) ({ start: this.bodyStart, end: this.bodyEnd } = body);
    else if (form !== 'method' || !p.is(';')) p.recover();
    this.end = p.previousEnd;
  }

  get namespace(): string {
    return this.#names.namespace;
  }

  get nameSpan(): Span {
    return { start: this.nameStart, end: this.nameEnd };
  }

  get parametersSpan(): Span {
    return { start: this.parametersStart, end: this.parametersEnd };
  }

  get bodySpan(): Span | undefined {
    return this.bodyStart < 0 ? undefined : { start: this.bodyStart, end: this.bodyEnd };
  }

  get parameters(): readonly Parameter[] {
    return (this.#parameters ??= parameterList(this.parser(this.parametersStart, this.parametersEnd)));
  }

  get body(): Block {
    return (this.#body ??= this.bodyStart < 0 ? NONE : this.parseBody());
  }

  private parseBody(): Block {
    const isClosed = this.#context.text[this.bodyEnd - 1] === '}';
    const p = this.parser(this.bodyStart + 1, this.bodyEnd - Number(isClosed));
    if (!isClosed) p.recover(this.bodyStart);
    return statementsToEnd(p);
  }

  private parser(start: number, end: number): Parser {
    return new Parser(this.#context, this.#names, start, end);
  }
}

export function skipBody(p: Parser, declarationStart: number): Span | undefined {
  if (!p.is('{')) return undefined;
  const { start, text, context } = p;
  const end = context.byIndentation ? endByIndentation(text, declarationStart, start) : closingBrace(text, start) + 1;
  if (end === 0) context.unbalanced = true;
  p.skipTo(end || text.length);
  return { start, end: p.previousEnd };
}

export function startsClosure(p: Parser): boolean {
  if (!p.is('function') && !p.is('fn') && !p.is('static')) return false;
  let next = p.peek();
  if (p.is('static')) return next.is('function') || next.is('fn');
  if (next.is('&')) next = next.peek();
  return next.is('(');
}

export function closure(p: Parser): FunctionNode {
  const { start } = p;
  const modifiers = modifierList(p);
  const form = p.is('fn') ? 'arrow' : 'closure';
  const { start: keywordStart, end: keywordEnd } = p;
  p.next();
  p.take('&');
  return new LazyFunction(p, start, form, '{closure}', keywordStart, keywordEnd, modifiers);
}

export function namedFunction(
  p: Parser,
  start: number,
  form: 'function' | 'method',
  modifiers: readonly string[],
): FunctionNode {
  p.next();
  p.take('&');
  const { start: nameStart, end: nameEnd } = p;
  const name = form === 'method' ? p.identifier() : p.names.qualify(p.identifier());
  return new LazyFunction(p, start, form, name, nameStart, nameEnd, modifiers);
}

/** The hooks in braces after a property, if it has any. */
export function propertyHooks(p: Parser, property: string): FunctionNode[] {
  if (!p.take('{')) return [];
  const hooks: FunctionNode[] = [];
  for (;;) {
    p.skipAttributes();
    const { start } = p;
    const modifiers = p.is('final') ? modifierList(p) : NONE;
    p.take('&');
    if (!/^[gs]et$/i.test(p.source)) break;
    const { start: nameStart, end: nameEnd } = p;
    const name = `$${property}::${p.identifier().toLowerCase()}`;
    hooks.push(new LazyFunction(p, start, 'method', name, nameStart, nameEnd, modifiers));
    p.take(';');
  }
  p.context.unbalanced ||= !p.is('}');
  p.expect('}');
  return hooks;
}

export function modifierList(p: Parser): readonly string[] {
  let modifiers: readonly string[] = NONE;
  while (MODIFIERS.has(p.word)) {
    if (p.text.startsWith('(set)', p.end)) p.skipTo(p.end + '(set)'.length);
    else if (modifiers.includes(p.word)) p.next();
    else modifiers = modifiers === NONE ? MODIFIERS.get(p.keyword())! : [...modifiers, p.keyword()];
  }
  return modifiers;
}

export function typeNode(p: Parser): TypeNode | undefined {
  const { start } = p;
  const names = p.take('?') ? ['null'] : [];
  let groups = 0;
  do {
    if (p.take('(')) groups++;
    if (!p.has('name')) break;
    names.push(BUILT_IN_TYPES.has(p.word) ? p.keyword() : p.name('class').resolved);
    if (groups > 0 && p.take(')')) groups--;
  } while (p.take('|') || (p.is('&') && p.peek().has('name') && p.take('&')));
  return names.length > 0 ? { kind: 'type', start, end: p.previousEnd, names: fitted(names) } : undefined;
}

function parameterList(p: Parser): Parameter[] {
  return p.take('(') ? p.list(() => parameter(p), ')') : [];
}

function parameter(p: Parser): Parameter {
  p.skipAttributes();
  const { start } = p;
  const promoted = modifierList(p).length > 0;
  const type = typeNode(p);
  const byReference = p.take('&');
  const variadic = p.take('...');
  const name = p.variableName();
  if (!name) p.recover();
  const value = p.take('=') ? expression(p) : undefined;
  const end = Math.max(start, p.previousEnd);
  if (promoted) p.promotedHooks.push(...propertyHooks(p, name));
  return { kind: 'parameter', start, end, name, type, default: value, byReference, variadic, promoted };
}

function capturedVariable(p: Parser): FunctionNode['uses'][number] {
  const byReference = p.take('&');
  return { name: p.variableName(), byReference };
}
