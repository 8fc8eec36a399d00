import { closingQuote, commentEnd, endOfMatch, heredocAt, matchesAt, openTagAfter } from './extents';
import { keywordAt, symbolAt } from './vocabulary';

type TokenType = 'name' | 'variable' | 'number' | 'quoted' | 'heredoc' | 'html' | 'symbol' | 'end';

const NUMBER = /0x[\da-f_]+|0b[01_]+|0o[0-7_]+|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy;
const BINARY_PREFIX = /b['"]/iy;
const LINE_BREAK = /\r\n?|\n|/y;

const WORD_CODES = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

function isWordCode(code: number): boolean {
  return code >= 128 || WORD_CODES[code] === 1;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Reads one token at a time from a stretch of a file. `?>` reads as `;`, and `<?=` as `echo`. */
export class Lexer {
  type: TokenType = 'end';
  /** A symbol, or a keyword in lower case; otherwise empty, so that one comparison tests for either. */
  word = '';
  start = 0;
  end: number;
  previousEnd = 0;

  constructor(
    readonly text: string,
    from: number,
    private readonly limit: number,
    private inHtml: boolean,
  ) {
    this.end = from;
    this.next();
  }

  get source(): string {
    return this.text.slice(this.start, this.end);
  }

  next(): void {
    this.previousEnd = this.end;
    if (this.inHtml) this.readHtml();
    else this.readCode(this.end);
  }

  skipTo(offset: number): void {
    this.end = offset;
    this.inHtml = false;
    this.next();
  }

  /** The token after this one, as a lexer of its own. */
  peek(): Lexer {
    return new Lexer(this.text, this.end, this.limit, this.inHtml);
  }

  is(word: string): boolean {
    return this.word === word;
  }

  has(type: TokenType): boolean {
    return this.type === type;
  }

  take(word: string): boolean {
    if (this.word !== word) return false;
    this.next();
    return true;
  }

  private set(type: TokenType, start: number, end: number, word = ''): void {
    this.type = type;
    this.start = start;
    this.end = Math.min(end, this.limit);
    this.word = word;
  }

  private readHtml(): void {
    const from = this.end;
    if (from >= this.limit) return this.set('end', this.limit, this.limit);
    const tag = openTagAfter(this.text, from);
    if (tag?.index !== from) return this.set('html', from, tag?.index ?? this.limit);
    this.inHtml = false;
    if (tag[0] === '<?=') this.set('name', from, from + 3, 'echo');
    else this.readCode(from + tag[0].length);
  }

  private readCode(from: number): void {
    const { text } = this;
    const at = this.skipTrivia(from);
    if (at >= this.limit) return this.set('end', this.limit, this.limit);
    const code = text.charCodeAt(at);
    const first = text[at]!;
    if (first === '$' && isWordCode(text.charCodeAt(at + 1))) return this.set('variable', at, this.wordEnd(at + 1));
    if (isDigit(code) || (first === '.' && isDigit(text.charCodeAt(at + 1)))) {
      return this.set('number', at, endOfMatch(NUMBER, text, at));
    }
    if (isWordCode(code) || first === '\\') return this.readName(at);
    if (first === "'" || first === '"' || first === '`') {
      const close = closingQuote(text, at);
      return this.set('quoted', at, text[close] === first ? close + 1 : close);
    }
    if (first === '?' && text[at + 1] === '>') {
      this.inHtml = true;
      return this.set('symbol', at, endOfMatch(LINE_BREAK, text, at + 2), ';');
    }
    const heredoc = first === '<' && heredocAt(text, at);
    if (heredoc) return this.set('heredoc', at, heredoc.end);
    const symbol = symbolAt(text, at);
    this.set('symbol', at, at + symbol.length, symbol);
  }

  private readName(start: number): void {
    let end = this.wordEnd(start);
    while (this.text[end] === '\\') end = this.wordEnd(end + 1);
    if (end === start + 1 && matchesAt(BINARY_PREFIX, this.text, start)) this.readCode(end);
    else this.set('name', start, end, keywordAt(this.text, start, end));
  }

  private wordEnd(from: number): number {
    const { text } = this;
    const { length } = text;
    let end = from;
    while (end < length && isWordCode(text.charCodeAt(end))) end++;
    return end;
  }

  private skipTrivia(from: number): number {
    const { text } = this;
    const { length } = text;
    for (let at = from; ;) {
      let code = 0;
      while (at < length && (code = text.charCodeAt(at)) <= 32) at++;
      const end = code === 47 || code === 35 ? commentEnd(text, at) : at;
      if (end === at) return at;
      at = end;
    }
  }
}
