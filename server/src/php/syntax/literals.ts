import { countWhile } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Node, Span, StringForm, StringNode } from './ast';
import type { PhpFile } from './file';
import { walk } from './walk';

export interface Literal {
  readonly node: StringNode;
  readonly parent: Node | undefined;
}

/** What has to be escaped, and what a backslash before it would turn into an escape. */
const SYNTAX: Partial<Record<StringForm, { readonly special: RegExp; readonly escapable: RegExp }>> = {
  single: { special: /'|\\(?=[\\'])/g, escapable: /^[\\']/ },
  double: {
    special: /"|\\(?=[nrtvefxu0-7\\$"{])|\$(?=[a-zA-Z_{\x80-\uffff])|(?<=\{)\$/g,
    escapable: /^[nrtvefxu0-7\\$"{]/,
  },
  heredoc: {
    special: /\\(?=[nrtvefxu0-7\\${])|\$(?=[a-zA-Z_{\x80-\uffff])|(?<=\{)\$/g,
    escapable: /^[nrtvefxu0-7\\${]/,
  },
};

const literalsIn = derived((file: PhpFile) => {
  const literals: Literal[] = [];
  walk(file.statements, (node, parent) => void (node.kind === 'string' && literals.push({ node, parent })));
  return literals.sort((a, b) => a.node.start - b.node.start);
});

/** The string, the stretch of a template or the inline HTML that holds all of a span. */
export function literalAround(file: PhpFile, { start, end }: Span): Literal | undefined {
  const literals = literalsIn(file);
  const literal = literals[countWhile(literals, ({ node }) => node.content.start <= start) - 1];
  return literal && end <= literal.node.content.end ? literal : undefined;
}

/** The source to put in place of a span so that it reads as `value`. Undefined unless one literal holds the span. */
export function escapedAt(file: PhpFile, span: Span, value: string): string | undefined {
  const node = literalAround(file, span)?.node;
  const syntax = node && SYNTAX[node.form];
  if (!syntax) return node && value;
  const { text } = file;
  const [before, after] = [text.charAt(span.start - 1), text.charAt(span.end)];
  const escaped = `${before}${value}${after}`
    .replace(syntax.special, (found, at: number) => (at > 0 && at <= value.length ? `\\${found}` : found))
    .slice(before.length, after ? -1 : undefined);
  let backslashes = 0;
  while (span.start - backslashes > node.content.start && text[span.start - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1 && syntax.escapable.test(escaped + after) ? `\\${escaped}` : escaped;
}
