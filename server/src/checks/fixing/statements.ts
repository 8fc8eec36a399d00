// Adds statements to PHP, in its own layout. Code is given as lines that are indented with tabs.
import { type FunctionNode, Lexer, type Node, type PhpFile, type Span, walk } from '../../php';
import { type Edit, insertion, replacement } from './edit';

/** A comment that ends its line, not one that a closing tag ends. */
const TRAILING_COMMENT = /[ \t]*(?:(?:\/\/|#(?!\[))(?:(?!\?>)[^\r\n])*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?(?=[\r\n]|$)/y;
const BEFORE_A_BRACELESS_BODY = [')', 'else', 'do'];

/** Joins lines that start in the line of `place`. */
export function laidOut(file: PhpFile, place: Span, code: readonly string[]): string {
  return linesAt(file, indentAt(file, place.start), code);
}

/** What parts new code from the code at a place: a line break and its indentation, or a space if it shares a line. */
export function separatorBefore({ text }: PhpFile, { start }: Span): string {
  return /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0] ?? ' ';
}

/** Adds code that runs whenever a statement has. One that is all of an `if` or a loop gets braces. */
export function insertionAfter(file: PhpFile, statement: Node, code: readonly string[]): Edit[] | undefined {
  const path = file.pathAt(statement.start + 1);
  const parent = path[path.indexOf(statement) - 1];
  const before = parent && lastTokenOf(file, { start: parent.start, end: statement.start });
  const isBraceless = before !== undefined && BEFORE_A_BRACELESS_BODY.includes(before.word);
  const last = lastTokenOf(file, statement);
  const added = laidOut(file, statement, ['', ...code]);
  if (last.word === '?>') return isBraceless ? undefined : [insertion(file, last.previousEnd, `;${added}`)];
  if (last.word !== ';' && last.word !== '}') return undefined;
  const end = pastComment(file, statement.end) ?? statement.end;
  if (!isBraceless) return [insertion(file, end, added)];
  const opened = { start: before.end, end: before.end };
  return [replacement(file, opened, ' {'), insertion(file, end, added + laidOut(file, opened, ['', '}']))];
}

/** Just inside the braces is PHP whatever the body holds, be it HTML, comments or nothing. */
export function insertionAtStart(file: PhpFile, fn: FunctionNode, statement: string): Edit | undefined {
  const body = bracesOf(fn);
  if (!body) return undefined;
  const lineEnd = pastComment(file, body.start + 1);
  return lineEnd === undefined
    ? insertion(file, body.start + 1, ` ${statement}`)
    : insertion(file, lineEnd, linesAt(file, bodyIndentOf(file, fn), ['', statement]));
}

export function insertionAtEnd(file: PhpFile, fn: FunctionNode, statement: string): Edit | undefined {
  const body = bracesOf(fn);
  if (!body || file.text[body.end - 1] !== '}') return undefined;
  const brace = { start: body.end - 1, end: body.end };
  const separator = separatorBefore(file, brace);
  return separator === ' '
    ? insertion(file, brace.start, `${/\s/.test(file.text[brace.start - 1]!) ? '' : ' '}${statement} `)
    : insertion(file, brace.start - separator.length, linesAt(file, bodyIndentOf(file, fn), ['', statement]));
}

/** The `return`s that leave the function or the file that some statements are in. */
export function returnsIn(statements: Node | readonly Node[]): Extract<Node, { kind: 'return' }>[] {
  const returns: Extract<Node, { kind: 'return' }>[] = [];
  walk(statements, (node) => {
    if (node.kind === 'return') returns.push(node);
    return node.kind !== 'function' && node.kind !== 'class';
  });
  return returns;
}

function bracesOf({ form, bodySpan }: FunctionNode): Span | undefined {
  return form === 'arrow' ? undefined : bodySpan;
}

function pastComment({ text }: PhpFile, offset: number): number | undefined {
  TRAILING_COMMENT.lastIndex = offset;
  return TRAILING_COMMENT.test(text) ? TRAILING_COMMENT.lastIndex : undefined;
}

/** `word` tells `?>` from `;`, which the lexer does not. */
function lastTokenOf({ text }: PhpFile, { start, end }: Span): { word: string; end: number; previousEnd: number } {
  let last = { word: '', end: start, previousEnd: start };
  for (const token = new Lexer(text, start, end, false); !token.has('end'); token.next()) {
    const word = token.is(';') && text[token.start] === '?' ? '?>' : token.word;
    last = { word, end: token.end, previousEnd: last.end };
  }
  return last;
}

function bodyIndentOf(file: PhpFile, { start, body: [first] }: FunctionNode): string {
  const isOnItsOwnLine = first !== undefined && separatorBefore(file, first) !== ' ';
  return isOnItsOwnLine ? indentAt(file, first.start) : indentAt(file, start) + indentUnitOf(file);
}

function indentAt({ lines }: PhpFile, offset: number): string {
  return /^[ \t]*/.exec(lines.lineText(lines.positionAt(offset).line))![0];
}

function indentUnitOf({ text }: PhpFile): string {
  return /^(\t| {2}(?: {2})?)[^\s*]/m.exec(text)?.[1] ?? '\t';
}

function linesAt(file: PhpFile, indent: string, code: readonly string[]): string {
  const unit = indentUnitOf(file);
  const indented = (line: string) => line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length));
  return code.map((line, at) => (at > 0 && line !== '' ? indent : '') + indented(line)).join('\n');
}
