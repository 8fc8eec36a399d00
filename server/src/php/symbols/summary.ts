/**
 * What one cheap pass tells of a file, as keys with a line break after each: the `symbolKey`s of what it declares,
 * `mention x` for each watched name in lower case, and `bracket x` for each word that follows `[` or `[/` other than in
 * an index. It may list too much, never too little: parsing has the last word. One string is quick to send and to store.
 */
export type FileSummary = string;

/** `subclass` is keyed by the parent's short name. */
export type SymbolKind = 'class' | 'function' | 'constant' | 'subclass';
export type KeyKind = SymbolKind | 'mention' | 'bracket';

const WORD = String.raw`[\w\u0080-\uffff]`;
/** Nearly every `function` is a method, and it is quicker to pass over those in the pattern. */
const NO_METHOD = String.raw`function(?<!(?:public|private|protected|static|abstract|final)\s{1,16}function)`;
const DECLARATION = new RegExp(
  [
    String.raw`(?:(class|interface|trait|enum|extends|${NO_METHOD}|const|namespace)[\s&]+([\\\w\u0080-\uffff]*)`,
    String.raw`define\s*\(\s*['"]([\\\w]+)['"]\s*,)`,
  ].join('|'),
  'gi',
);
const AFTER_CLASS_NAME = /\s*(?:[{:#/]|extends|implements)/iy;
const AFTER_FUNCTION_NAME = /\s*[(/]/y;
const AFTER_NAMESPACE = /\s*[;{]/y;
const STATEMENT_START = /(?:^|[;{}\r\n]|<\?php|\*\/)[ \t]*$/;
const BRACKETED = new RegExp(String.raw`\[\/?([a-zA-Z_\u0080-\uffff](?:${WORD}|[-.:](?=\w))*)(?=[\s\]/'"\\])`, 'g');
const INDEXED = /(?:\$|->)\w+$/;
const MAX_WORD_LENGTH = 80;

export function symbolKey(kind: SymbolKind, name: string): string {
  return `${kind} ${kind === 'constant' ? name : name.toLowerCase()}`;
}

/** `watched` is a global pattern for the names to note. */
export function summariseFile(text: string, watched: RegExp): FileSummary {
  const keys = declarationsIn(text);
  for (const name of text.match(watched) ?? []) keys.add(`mention ${name.toLowerCase()}`);
  for (const word of bracketedIn(text)) keys.add(`bracket ${word}`);
  // Joining also copies the keys, which as slices would keep all of the text alive.
  return [...keys, ''].join('\n');
}

export function keysOf(summary: FileSummary): string[] {
  return summary.split('\n').slice(0, -1);
}

/** The names under one kind of key. */
export function namesIn(summary: FileSummary, kind: KeyKind): string[] {
  const prefix = `${kind} `;
  if (!summary.includes(prefix)) return [];
  return keysOf(summary).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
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
      if (follows(AFTER_FUNCTION_NAME, text, end)) keys.add(symbolKey('function', prefix + name));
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
