import { type FunctionNode, Lexer, type PhpFile } from '../../php';
import type { Edit } from '../../text/edit';
import { TRIGGER_PATTERN } from '../watched-names';

export type PhpEdit = Edit<PhpFile>;

const DECLARES = /\bdefine\s*\(|\b(?:function\s+&?\w|class\s+\w+\s*(?:\{|extends|implements))/i;

/** Whether an edit can change no more than where things are. `ran` is as in `Dependencies`. */
export function isHarmless(edit: PhpEdit, ran: readonly number[] | null): boolean {
  if (ran === null || !edit.before.balanced || !edit.after.balanced) return false;
  return isInIdleBody(edit, ran) || (isBetweenTokens(edit) && !changesTriggers(edit));
}

/** Whether the lines of an edit hold a word that reading searched the code for. */
export function touchesAny(words: ReadonlySet<string>, { before, after, start, oldEnd, growth }: PhpEdit): boolean {
  const linesOf = ({ text }: PhpFile, end: number) =>
    text.slice(text.lastIndexOf('\n', start - 1) + 1, text.indexOf('\n', end) + 1 || undefined);
  const lines = `${linesOf(before, oldEnd)} ${linesOf(after, oldEnd + growth)}`;
  return [...words].some((word) => word !== '*' && lines.includes(word));
}

function functionsOf({ functions, classes }: PhpFile): FunctionNode[] {
  return [...functions, ...classes.flatMap(({ methods }) => methods)];
}

function isInIdleBody({ before, after, start, oldEnd, growth }: PhpEdit, ran: readonly number[]): boolean {
  const old = functionsOf(before).find(({ bodySpan }) => bodySpan && bodySpan.start < start && oldEnd < bodySpan.end);
  const now = old && functionsOf(after).find((node) => node.start === old.start && node.end === old.end + growth);
  if (!old || !now || ran.includes(old.start)) return false;
  const bodies = before.textOf(old.bodySpan!) + after.textOf(now.bodySpan!);
  return !DECLARES.test(bodies) && bodies.search(TRIGGER_PATTERN) < 0;
}

/** Whether the edit may draw the reader to another call. */
export function changesTriggers({ before, after }: PhpEdit): boolean {
  return before.text.match(TRIGGER_PATTERN)?.length !== after.text.match(TRIGGER_PATTERN)?.length;
}

function isBetweenTokens({ before, after, start, oldEnd, growth }: PhpEdit): boolean {
  const [old, now] = [before, after].map(({ text }) => new Lexer(text, 0, text.length, true)) as [Lexer, Lexer];
  for (; !old.has('end') || !now.has('end'); old.next(), now.next()) {
    const shift = old.end <= start ? 0 : old.start >= oldEnd ? growth : NaN;
    if (now.type !== old.type || now.start !== old.start + shift || now.end !== old.end + shift) return false;
  }
  return true;
}
