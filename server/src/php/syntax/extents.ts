/** Where comments, strings and blocks end. Each function takes the offset of the opener and reads no tokens. */

interface Heredoc {
  readonly contentStart: number;
  readonly contentEnd: number;
  readonly end: number;
  readonly indent: number;
  readonly interpolates: boolean;
}

const UP_TO_QUESTION_MARK = /[^\r\n?]*/y;
const LINE_END = /[\r\n]|$/g;
const OPEN_TAG = /<\?(?:php(?=\s|$)|=|(?=\s))/gi;
const HEREDOC_START = /<<<[ \t]*(['"]?)([\w\u0080-\uffff]+)\1(?:\r\n?|\n)/y;
const FOLLOWS_STRING = /[\s,;).\]:=!<>+\-*&|}[#?]|\/[/*]|(?:as|and|x?or|instanceof)\b|$/iy;
/** Passes over code, and the usual strings and comments in it, up to a brace or to what needs a closer look. */
const NO_BRACES = new RegExp(
  `(?:${[
    String.raw`[^{}'"\x60#/<?]+`,
    String.raw`'[^'\\\r\n]*'`,
    String.raw`"[^"\\{\r\n]*"`,
    String.raw`//[^\r\n?]*[\r\n]`,
    String.raw`<(?!<)|\?(?!>)`,
  ].join('|')}){0,500}`,
  'y',
);
const TEMPLATE_SYNTAX = /[\\"`]|\{\$/g;
const MAX_TEMPLATE_NESTING = 16;

export function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Where a match from `from` on ends, or -1. Quicker than `search`, which builds the match. */
export function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  return endOfMatch(pattern, text, at) >= 0;
}

export function openTagAfter(text: string, from: number): RegExpExecArray | null {
  return search(OPEN_TAG, text, from);
}

/** The end of the comment at `start`, or `start` when none begins there. */
export function commentEnd(text: string, start: number): number {
  const first = text[start];
  const second = text[start + 1];
  if (first === '/' && second === '*') {
    const close = text.indexOf('*/', start + 2);
    return close < 0 ? text.length : close + 2;
  }
  return (first === '/' && second === '/') || (first === '#' && second !== '[') ? lineCommentEnd(text, start) : start;
}

function lineCommentEnd(text: string, start: number): number {
  let end = endOfMatch(UP_TO_QUESTION_MARK, text, start);
  while (text[end] === '?' && text[end + 1] !== '>') end = endOfMatch(UP_TO_QUESTION_MARK, text, end + 1);
  return end;
}

/**
 * The offset of the closing quote. A string that runs over lines into something that cannot follow a string is
 * half-typed: it ends with its first line, so that the code below is not turned inside out.
 */
export function closingQuote(text: string, start: number, nesting = 0): number {
  const close = text[start] === "'" ? closingSingleQuote(text, start) : closingDoubleQuote(text, start, nesting);
  if (close >= 0 && mayFollowString(text, close + 1)) return close;
  const lineEnd = search(LINE_END, text, start)!.index;
  return close >= 0 && close < lineEnd ? close : lineEnd;
}

function mayFollowString(text: string, at: number): boolean {
  const next = text[at];
  return next === ' ' || next === ',' || next === ']' || next === ')' || matchesAt(FOLLOWS_STRING, text, at);
}

function closingSingleQuote(text: string, start: number): number {
  for (let at = text.indexOf("'", start + 1); at >= 0; at = text.indexOf("'", at + 1)) {
    let before = at - 1;
    while (text[before] === '\\') before--;
    if ((at - before) % 2 === 1) return at;
  }
  return -1;
}

function closingDoubleQuote(text: string, start: number, nesting: number): number {
  for (let at = start + 1, found; (found = search(TEMPLATE_SYNTAX, text, at));) {
    if (found[0] === text[start]) return found.index;
    at = found.index + (found[0] === '\\' ? 2 : 1);
    if (found[0] !== '{$') continue;
    const end = nesting < MAX_TEMPLATE_NESTING ? closingBrace(text, found.index, nesting + 1) : -1;
    if (end < 0) return -1;
    at = end + 1;
  }
  return -1;
}

export function heredocAt(text: string, start: number): Heredoc | undefined {
  const opener = search(HEREDOC_START, text, start);
  if (!opener) return undefined;
  const contentStart = start + opener[0].length;
  const terminator = new RegExp(`(\\r\\n?|\\n)([ \\t]*)${opener[2]}(?![\\w\\u0080-\\uffff])`, 'g');
  const closer = search(terminator, text, contentStart - 1);
  if (!closer) return undefined;
  return {
    contentStart,
    contentEnd: Math.max(contentStart, closer.index),
    end: closer.index + closer[0].length,
    indent: closer[2]!.length,
    interpolates: opener[1] !== "'",
  };
}

/** The offset of the brace that closes the one at `start`, or -1. */
export function closingBrace(text: string, start: number, nesting = 0): number {
  let depth = 0;
  for (let at = start; at < text.length; at = endOfMatch(NO_BRACES, text, Math.min(at + 1, text.length))) {
    if (text[at] === '{') depth++;
    else if (text[at] !== '}') at = Math.max(at, endOfNonCode(text, at, nesting) - 1);
    else if (--depth === 0) return at;
  }
  return -1;
}

/** The end of the comment, string or inline HTML that opens at `start`, or `start` when none does. */
function endOfNonCode(text: string, start: number, nesting: number): number {
  switch (text[start]) {
    case '#':
    case '/':
      return commentEnd(text, start);
    case '<':
      return text.startsWith('<<<', start) ? (heredocAt(text, start)?.end ?? start + 3) : start;
    case '?':
      return text[start + 1] === '>' ? (openTagAfter(text, start + 2)?.index ?? text.length) : start;
    case "'":
    case '"':
    case '`':
      return closingQuote(text, start, nesting) + 1;
    default:
      return start;
  }
}

const NEXT_DECLARATION = /^([ \t]*)(?:(\})|(?:public|protected|private|static|final|abstract|function|class)\s)/gm;

/** Where a body ends going by indentation, for a file whose braces do not balance. Exclusive. */
export function endByIndentation(text: string, declarationStart: number, brace: number): number {
  const lineStart = text.lastIndexOf('\n', declarationStart) + 1;
  const indent = text.slice(lineStart, declarationStart + 1).search(/\S/);
  const balanced = closingBrace(text, brace);
  const limit = balanced < 0 ? text.length : balanced + 1;
  for (let at = brace + 1, line; (line = search(NEXT_DECLARATION, text, at)) && line.index < limit;) {
    at = line.index + line[0].length;
    if (line[1]!.length <= indent) return line[2] && line[1]!.length === indent ? at : line.index;
  }
  return limit;
}
