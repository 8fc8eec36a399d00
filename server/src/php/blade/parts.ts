// Finds the PHP in a Blade template. What lies between the parts is text.
import type { Span } from '../syntax/ast';
import { closingQuote } from '../syntax/extents';

export interface BladePart extends Span {
  /** `hidden` is a comment. `binding` is a component's `:name="…"`. */
  readonly kind: 'hidden' | 'echo' | 'statements' | 'directive' | 'binding';
  /** Of a directive, in lower case. */
  readonly name?: string;
  /** Inside its delimiters. A directive may have none. */
  readonly code?: Span;
}

const OPENER =
  /@(?:@\w|\{\{|\{!!)|\{\{--|\{\{|\{!!|<\?(?:php\b|=)|(?<![\w@])@(\w+)([ \t]*\()?|<x[-:][\w.:-]+|(?<=\s):[\w.-]+="|\/?>/g;
const CLOSERS: Readonly<Record<string, readonly [BladePart['kind'], string]>> = {
  '{{--': ['hidden', '--}}'],
  '{{': ['echo', '}}'],
  '{!!': ['echo', '!!}'],
  '<?=': ['echo', '?>'],
  '<?php': ['statements', '?>'],
  '@php': ['statements', '@endphp'],
};
/** Any other word after `@`, with no arguments, is an address, a handle or CSS. */
const BARE_DIRECTIVE =
  /^(?:end\w+|else|empty|stop|show|parent|once|csrf|break|continue|default|auth|guest|production)$/i;
const CSS_RULE = /^(?:media|supports|container|import|layer|scope)$/;

export function isBlade(uri: string): boolean {
  return uri.endsWith('.blade.php');
}

export function bladePartsOf(text: string): BladePart[] {
  const parts: BladePart[] = [];
  const opener = new RegExp(OPENER);
  let isInComponent = false;
  for (let found; (found = opener.exec(text));) {
    const [written, name, parenthesis] = found;
    const start = found.index;
    const from = start + written.length;
    let part: BladePart | undefined;
    if (Object.hasOwn(CLOSERS, written)) part = delimited(text, start, from, ...CLOSERS[written]!);
    else if (written === '@verbatim') opener.lastIndex = delimited(text, start, from, 'hidden', '@endverbatim').end;
    else if (name && parenthesis && !CSS_RULE.test(name)) part = withArguments(text, start, from, name.toLowerCase());
    else if (name && BARE_DIRECTIVE.test(name))
      part = { kind: 'directive', name: name.toLowerCase(), start, end: from };
    else if (written.startsWith(':') && isInComponent) part = delimited(text, start, from, 'binding', '"');
    else if (written.startsWith('<') || written.endsWith('>')) isInComponent = written.startsWith('<');
    if (part) opener.lastIndex = parts[parts.push(part) - 1]!.end;
  }
  return parts;
}

/** One that is still being typed ends with its line, but for a block of statements, which may run to the end. */
function delimited(text: string, start: number, from: number, kind: BladePart['kind'], closer: string): BladePart {
  const close = text.indexOf(closer, from);
  const isOvertaken = kind === 'echo' && /\{\{|\{!!/.test(text.slice(from, Math.max(from, close)));
  if (close >= 0 && !isOvertaken) return { kind, start, end: close + closer.length, code: { start: from, end: close } };
  const end = kind === 'statements' ? text.length : lineEndAfter(text, from);
  return { kind, start, end, code: { start: from, end } };
}

const LONGEST_ARGUMENTS = 20_000;

function withArguments(text: string, start: number, from: number, name: string): BladePart {
  let depth = 1;
  for (let at = from; at < Math.min(text.length, from + LONGEST_ARGUMENTS); at++) {
    if (text[at] === "'" || text[at] === '"') at = closingQuote(text, at);
    else if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0)
      return { kind: 'directive', name, start, end: at + 1, code: { start: from, end: at } };
  }
  const end = lineEndAfter(text, from);
  return { kind: 'directive', name, start, end, code: { start: from, end } };
}

function lineEndAfter(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** The template's PHP as a file of its own, each piece on the line where it stands, for the strict parser to judge. */
export function phpOfBlade(text: string): string {
  let last = 0;
  const pieces = bladePartsOf(text).flatMap(({ kind, name = '', code }) => {
    if (!code || kind === 'hidden') return [];
    const breaks = text.slice(last, code.start).replace(/[^\n]+/g, '');
    const inner = text.slice(code.start, (last = code.end));
    if (kind === 'statements' || name === 'php') return `${breaks}<?php ${inner} ?>`;
    const loop = { for: 'for', foreach: 'foreach', forelse: 'foreach' }[name];
    return `${breaks}<?php ${typeof loop === 'string' ? `${loop} (${inner}) {}` : `f(${inner})`} ?>`;
  });
  return pieces.join('');
}
