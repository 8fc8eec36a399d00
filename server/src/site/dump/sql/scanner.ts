/** A value of a row, with one character for each byte: which encoding it is in is settled later. */
export type RawCell = string | null;

/** Thrown where the text ends before what is being read does. It is read again once there is more. */
export const NEEDS_MORE = new Error('The text ends here.');

/** Thrown where the text is not what a dump has there. */
export class Unreadable extends Error {}

const QUOTE = 0x27;
const DOUBLE_QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const CLOSING = 0x29;
const MAX_NESTING = 8;

const BLANK = /(?:\s+|(?:--|#).*\n|\/\*[^]*?\*\/)*/y;
const WORD = /[\w$.+-]+/y;
const NAME = /`((?:[^`]|``)*)`|"([^"]*)"|([\w$#{}%\x80-\xff]+)/y;
const STATEMENT_MARK = /[;'"`#]|--\s|\/\*/g;
const ESCAPED: Readonly<Record<number, number>> = { 0x30: 0, 0x62: 8, 0x6e: 10, 0x72: 13, 0x74: 9, 0x5a: 26 };

/** Reads MySQL's names, values and rows from as much of a dump as is at hand. */
export class SqlScanner {
  readonly text: string;
  at = 0;
  private unescaped = Buffer.alloc(0);

  constructor(readonly bytes: Buffer) {
    this.text = bytes.toString('latin1');
  }

  /** Takes what a sticky pattern matches here. A match that runs to the end may yet grow, so it has to wait. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (!match) return null;
    if (pattern.lastIndex === this.text.length) throw NEEDS_MORE;
    this.at = pattern.lastIndex;
    return match;
  }

  /** The code of the next character that is neither white space nor in a comment. */
  peek(): number {
    const code = this.bytes[this.at];
    if (code === undefined) throw NEEDS_MORE;
    if (code > 0x2f || code === QUOTE || code === COMMA) return code;
    this.match(BLANK);
    if (/^(?:--|#|\/\*|[-/]$)/.test(this.text.slice(this.at, this.at + 2))) throw NEEDS_MORE;
    return this.bytes[this.at]!;
  }

  accept(character: string): boolean {
    const found = this.peek() === character.charCodeAt(0);
    if (found) this.at++;
    return found;
  }

  /** Takes the text up to `mark`, and the mark. */
  through(mark: string): string {
    const end = this.text.indexOf(mark, this.at);
    if (end < 0) throw NEEDS_MORE;
    const passed = this.text.slice(this.at, end);
    this.at = end + mark.length;
    return passed;
  }

  /** Takes the rest of a statement and its semicolon. */
  restOfStatement(): string {
    const start = this.at;
    for (;;) {
      STATEMENT_MARK.lastIndex = this.at;
      const found = STATEMENT_MARK.exec(this.text);
      if (!found) throw NEEDS_MORE;
      const [mark] = found;
      this.at = found.index + 1;
      if (mark === ';') return this.bytes.toString('latin1', start, found.index);
      if (mark === "'" || mark === '"') this.restOfString(mark.charCodeAt(0));
      else this.through(mark === '`' ? '`' : mark === '/*' ? '*/' : '\n');
    }
  }

  name(): string {
    const code = this.peek();
    const found = this.match(NAME);
    if (!found) throw code === 0x60 || code === DOUBLE_QUOTE ? NEEDS_MORE : new Unreadable('a name is missing');
    return Buffer.from(found[1]?.replaceAll('``', '`') ?? found[2] ?? found[3]!, 'latin1').toString();
  }

  /** `wp_posts`, or `shop`.`wp_posts`. */
  tableName(): { database?: string; name: string } {
    const first = this.name();
    return this.accept('.') ? { database: first, name: this.name() } : { name: first };
  }

  /** `(1, 'a', NULL)` */
  row(): RawCell[] {
    if (!this.accept('(')) throw new Unreadable('a row does not start with “(”');
    const cells: RawCell[] = [];
    for (;;) {
      cells.push(this.value());
      const next = this.peek();
      this.at++;
      if (next === CLOSING) return cells;
      if (next !== COMMA) throw new Unreadable('a value has no comma after it');
    }
  }

  value(depth = 0): RawCell {
    const first = this.peek();
    if (first === QUOTE || first === DOUBLE_QUOTE) {
      this.at++;
      return this.restOfString(first);
    }
    const word = this.match(WORD)?.[0];
    if (word === undefined || depth > MAX_NESTING) throw new Unreadable('a value is missing');
    if (first <= 0x39) return word.startsWith('0x') ? fromHex(word.slice(2)) : word;
    const keyword = word.toUpperCase();
    if (keyword === 'NULL' || keyword === 'DEFAULT') return null;
    if (keyword === 'TRUE' || keyword === 'FALSE') return keyword === 'TRUE' ? '1' : '0';
    if (this.accept('(')) return this.restOfCall(keyword, depth);
    if (!/^(?:[XBN]$|_)/.test(keyword)) throw new Unreadable('a value is not a constant');
    const value = this.value(depth + 1) ?? '';
    return keyword === 'X' ? fromHex(value) : keyword === 'B' ? String(parseInt(value, 2) || 0) : value;
  }

  /** Tools wrap what is not plain text in a function: `UNHEX('…')`, `CONVERT('…' USING utf8mb4)`, `CONV('1', 2, 10) + 0`. */
  private restOfCall(name: string, depth: number): RawCell {
    const argument = this.peek() === CLOSING ? null : this.value(depth + 1);
    this.through(')');
    if (this.accept('+')) this.value(depth + 1);
    if (argument === null) return null;
    if (name === 'UNHEX') return fromHex(argument);
    if (name === 'CONV') return String(parseInt(argument, 2) || 0);
    return name === 'FROM_BASE64' ? Buffer.from(argument, 'base64').toString('latin1') : argument;
  }

  private restOfString(quote: number): string {
    const { bytes } = this;
    if (this.unescaped.length === 0) this.unescaped = Buffer.allocUnsafe(bytes.length);
    const { unescaped } = this;
    let length = 0;
    for (let at = this.at, last = bytes.length - 1; at < last;) {
      let byte = bytes[at++]!;
      if (byte === BACKSLASH) {
        byte = bytes[at++]!;
        // These two keep their backslash, for the sake of LIKE.
        if (byte === 0x25 || byte === 0x5f) unescaped[length++] = BACKSLASH;
        byte = ESCAPED[byte] ?? byte;
      } else if (byte === quote && bytes[at++] !== quote) {
        this.at = at - 1;
        return unescaped.toString('latin1', 0, length);
      }
      unescaped[length++] = byte;
    }
    throw NEEDS_MORE;
  }
}

function fromHex(digits: string): string {
  return Buffer.from(digits, 'hex').toString('latin1');
}
