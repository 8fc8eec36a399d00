import { WordFinder } from '../../text/word-finder';
import { endOfMatch, matchesAt, search } from '../syntax/extents';
import { firstArgumentAt } from './first-argument';
import { type EventKind, type FileSummary, symbolKey } from './summary';

const KEYWORDS = 'class interface trait enum extends function const namespace define'.split(' ');
const WORD = String.raw`[\w\u0080-\uffff]`;
const NAME = /[\s&]+([\\\w\u0080-\uffff]*)/y;
/**
 * Nearly every `function` is a method, and it is quicker to pass over those before reading the name. A word at the end
 * of the line above may be a comment's.
 */
const AFTER_MODIFIER = /(?<=(?:public|private|protected|static|abstract|final)[ \t]{1,16})/iy;
const DEFINED = /\s*\(\s*['"]([\\\w]+)['"]\s*,/y;
const AFTER_CLASS_NAME = /\s*(?:[{:#/]|extends|implements)/iy;
const AFTER_FUNCTION_NAME = /\s*[(/]/y;
const AFTER_NAMESPACE = /\s*[;{]/y;
const STATEMENT_START = /(?:^|[;{}\r\n]|<\?php|\*\/)[ \t]*$/;
const WORD_BOUNDARY = /\b/y;
const REST_OF_NAME = /[\w-]*\b/y;
const BRACKETED = new RegExp(
  String.raw`\[(?<!(?:\$|->)\w{1,40}\[)\/?([a-zA-Z_\u0080-\uffff](?:${WORD}|[-.:](?=\w))*)(?=[\s\]/'"\\])`,
  'y',
);
/** Enough for a long tag whose characters come as their bytes. */
const MAX_WORD_LENGTH = 240;

/** Makes the summaries of files. */
export class Summariser {
  private readonly finder: WordFinder;
  /** By a watched name, its key. */
  private readonly mentions: ReadonlyMap<string, string>;

  /** A name that starts with one of `prefixes` is watched too. `events` are the functions that are given an event. */
  constructor(
    watched: readonly string[],
    private readonly prefixes: readonly string[],
    private readonly events: ReadonlyMap<string, EventKind>,
  ) {
    this.finder = new WordFinder([...KEYWORDS, ...watched, ...prefixes, ...events.keys()]);
    this.mentions = new Map(watched.map((name) => [name, `mention ${name.toLowerCase()}`]));
  }

  summarise(text: string): FileSummary {
    const keys = new Set<string>();
    const declarations = new Declarations(text, keys);
    this.finder.find(text, (word, start) => {
      const end = start + word.length;
      const mention = this.mentions.get(word);
      const kind = this.events.get(word);
      const event = kind && matchesAt(WORD_BOUNDARY, text, start) && firstArgumentAt(text, end);
      if (event) keys.add(`${kind} ${event}`);
      if (mention || kind) {
        if (
          mention &&
          !keys.has(mention) &&
          matchesAt(WORD_BOUNDARY, text, end) &&
          matchesAt(WORD_BOUNDARY, text, start)
        )
          keys.add(mention);
      } else if (!this.prefixes.includes(word)) declarations.read(word, start);
      else if (matchesAt(WORD_BOUNDARY, text, start))
        keys.add(`mention ${text.slice(start, Math.max(end, endOfMatch(REST_OF_NAME, text, end))).toLowerCase()}`);
    });
    for (let at = text.indexOf('['); at >= 0; at = text.indexOf('[', at + 1)) {
      const word = search(BRACKETED, text, at)?.[1];
      if (word && word.length <= MAX_WORD_LENGTH) keys.add(`bracket ${word}`);
    }
    // Joining also copies the keys, which as slices would keep all of the text alive.
    return [...keys, ''].join('\n');
  }
}

/** Hears of a file's keywords in order, and adds the keys of what they may declare. */
class Declarations {
  private prefix = '';
  private inClass = false;

  constructor(
    private readonly text: string,
    private readonly keys: Set<string>,
  ) {}

  read(keyword: string, start: number): void {
    const { text, keys, prefix } = this;
    const after = start + keyword.length;
    if (keyword === 'function' && matchesAt(AFTER_MODIFIER, text, start)) return;
    const found = search(keyword === 'define' ? DEFINED : NAME, text, after);
    const name = found?.[1] ?? '';
    if (!found || (!name && keyword !== 'namespace')) return;
    const before = text.slice(Math.max(0, start - 24), start);
    const end = after + found[0].length;
    if (keyword === 'namespace') {
      if (matchesAt(AFTER_NAMESPACE, text, end) && STATEMENT_START.test(before)) this.prefix = name && `${name}\\`;
    } else if (keyword === 'define') {
      keys.add(symbolKey('constant', name.replaceAll('\\\\', '\\')));
    } else if (keyword === 'function') {
      if (matchesAt(AFTER_FUNCTION_NAME, text, end)) keys.add(symbolKey('function', prefix + name));
    } else if (keyword === 'const') {
      if (!this.inClass || /[\r\n]$/.test(before)) keys.add(symbolKey('constant', prefix + name));
    } else if (keyword === 'extends') {
      keys.add(symbolKey('subclass', name.slice(name.lastIndexOf('\\') + 1)));
    } else if (matchesAt(AFTER_CLASS_NAME, text, end)) {
      keys.add(symbolKey('class', prefix + name));
      this.inClass ||= !/[*/#].*$/.test(before);
    }
  }
}
