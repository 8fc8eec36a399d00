import type { Span, StringForm } from './ast';

/** A stretch of source and the characters that it stands for. */
export interface Run extends Span {
  readonly value: string;
  readonly verbatim: boolean;
}

const SINGLE_ESCAPE = /\\([\\'])/g;
const BYTES = String.raw`(?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+`;
const HEREDOC = String.raw`\\[nrtvef\\$]|${BYTES}|\\u\{[\da-fA-F]{1,6}\}`;
const ESCAPES = {
  single: SINGLE_ESCAPE.source,
  double: `${HEREDOC}|\\\\"`,
  heredoc: HEREDOC,
  nowdoc: '(?!)',
  html: '(?!)',
};
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', v: '\v', e: '\x1b', f: '\f' };

/** Splits a literal at its escapes. A heredoc's `indent` is dropped from each line. */
export function runsOf(text: string, content: Span, form: StringForm, indent: number): Run[] {
  const source = text.slice(content.start, content.end);
  if (indent === 0 && !source.includes('\\'))
    return [{ start: content.start, end: content.end, value: source, verbatim: true }];
  const lineStart = /[\r\n]/.test(text[content.start - 1] ?? '') ? '^|[\\r\\n]' : '[\\r\\n]';
  const margin = indent > 0 ? `|(?<=${lineStart})[ \\t]{1,${indent}}` : '';
  const runs: Run[] = [];
  let at = 0;
  const add = (end: number, value: string, verbatim: boolean) => {
    if (value) runs.push({ start: content.start + at, end: content.start + end, value, verbatim });
    at = end;
  };
  for (const { 0: escape, index } of source.matchAll(new RegExp(ESCAPES[form] + margin, 'g'))) {
    add(index, source.slice(at, index), true);
    add(index + escape.length, escape.startsWith('\\') ? decode(escape) : '', false);
  }
  add(source.length, source.slice(at), true);
  return runs;
}

export function valueOf(text: string, content: Span, form: StringForm, indent: number): string {
  const source = text.slice(content.start, content.end);
  if (indent === 0 && !source.includes('\\')) return source;
  if (form === 'single') return source.replace(SINGLE_ESCAPE, '$1');
  return runsOf(text, content, form, indent).reduce((value, run) => value + run.value, '');
}

function decode(escape: string): string {
  const letter = escape[1]!;
  if (letter === 'u') return String.fromCodePoint(Math.min(parseInt(escape.slice(3), 16), 0x10ffff));
  if (!/[x0-7]/.test(letter)) return CONTROLS[letter] ?? letter;
  const codes = escape.slice(1).split('\\');
  return Buffer.from(
    codes.map((code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
  ).toString();
}
