/** What one cheap pass tells of a file. It may list too much, never too little: parsing has the last word. */
export interface FileSummary {
  /** `symbolKey`s. */
  readonly declares?: readonly string[];
  /** The watched names that occur, in lower case. */
  readonly mentions?: readonly string[];
  /** The words that follow `[` or `[/` other than in an index. */
  readonly bracketed?: readonly string[];
}

/** `subclass` is keyed by the parent's short name. */
export type SymbolKind = 'class' | 'function' | 'constant' | 'subclass';

const WORD = String.raw`[\w\u0080-\uffff]`;
const DECLARATION = new RegExp(
  [
    String.raw`(?:(class|interface|trait|enum|extends|function|const|namespace)[\s&]+([\\\w\u0080-\uffff]*)`,
    String.raw`define\s*\(\s*['"]([\\\w]+)['"]\s*,)`,
  ].join('|'),
  'gi',
);
const AFTER_CLASS_NAME = /\s*(?:[{:#/]|extends|implements)/iy;
const AFTER_FUNCTION_NAME = /\s*[(/]/y;
const AFTER_NAMESPACE = /\s*[;{]/y;
const MEMBER_MODIFIER = /(?:public|private|protected|static|abstract|final)\s+$/i;
const STATEMENT_START = /(?:^|[;{}\r\n]|<\?php|\*\/)[ \t]*$/;
const BRACKETED = new RegExp(String.raw`\[\/?([a-zA-Z_\u0080-\uffff](?:${WORD}|[-.:](?=\w))*)(?=[\s\]/'"\\])`, 'g');
const INDEXED = /(?:\$|->)\w+$/;
const MAX_WORD_LENGTH = 80;

export function symbolKey(kind: SymbolKind, name: string): string {
  return `${kind} ${kind === 'constant' ? name : name.toLowerCase()}`;
}

/** `watched` is a global pattern for the names to note. */
export function summariseFile(text: string, watched: RegExp): FileSummary {
  const lists = {
    declares: declarationsIn(text),
    mentions: new Set(text.match(watched)?.map((name) => name.toLowerCase())),
    bracketed: bracketedIn(text),
  };
  const filled = Object.entries(lists).flatMap(([name, set]) => (set.size > 0 ? [[name, [...set]]] : []));
  // A slice of a string keeps the whole of it alive, and a copy does not.
  return JSON.parse(JSON.stringify(Object.fromEntries(filled))) as FileSummary;
}

function declarationsIn(text: string): Set<string> {
  const keys = new Set<string>();
  let prefix = '';
  let inClass = false;
  DECLARATION.lastIndex = 0;
  for (let found; (found = DECLARATION.exec(text));) {
    const [, written, name = '', defined] = found;
    if (defined) keys.add(symbolKey('constant', defined.replaceAll('\\\\', '\\')));
    const keyword = written?.toLowerCase();
    if (!keyword || (!name && keyword !== 'namespace')) continue;
    const before = text.slice(Math.max(0, found.index - 24), found.index);
    const end = DECLARATION.lastIndex;
    DECLARATION.lastIndex -= name.length;
    if (keyword === 'namespace') {
      if (!follows(AFTER_NAMESPACE, text, end) || !STATEMENT_START.test(before)) continue;
      prefix = name && `${name}\\`;
    } else if (keyword === 'function') {
      if (!MEMBER_MODIFIER.test(before) && follows(AFTER_FUNCTION_NAME, text, end))
        keys.add(symbolKey('function', prefix + name));
    } else if (keyword === 'const') {
      if (!inClass || /[\r\n]$/.test(before)) keys.add(symbolKey('constant', prefix + name));
    } else if (keyword === 'extends') {
      keys.add(symbolKey('subclass', name.slice(name.lastIndexOf('\\') + 1)));
    } else if (follows(AFTER_CLASS_NAME, text, end)) {
      keys.add(symbolKey('class', prefix + name));
      inClass ||= !/[*/#].*$/.test(before);
    }
  }
  return keys;
}

function follows(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function bracketedIn(text: string): Set<string> {
  const words = new Set<string>();
  for (const { 1: word = '', index } of text.matchAll(BRACKETED)) {
    if (word.length <= MAX_WORD_LENGTH && !INDEXED.test(text.slice(Math.max(0, index - 40), index))) words.add(word);
  }
  return words;
}
