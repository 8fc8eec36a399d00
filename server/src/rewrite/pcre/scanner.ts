import { spanMapper, toBytes, type Span } from './bytes';
import { reject, type ErrorCode } from './errors';
import { GroupTable } from './group-table';

export interface Flags {
  readonly caseless?: boolean;
  readonly multiline?: boolean;
  readonly dotAll?: boolean;
  readonly extended?: boolean;
  /** `(?xx)`: blanks are ignored inside classes too. */
  readonly extendedMore?: boolean;
  readonly ungreedy?: boolean;
  readonly explicitCapture?: boolean;
  readonly duplicateNames?: boolean;
}

const MAX_NAME_LENGTH = 32;
const MAX_GROUP_NUMBER = 65535;

/** The parser's place in the bytes of a pattern, and what it has learnt so far. */
export class Scanner {
  readonly bytes: string;
  readonly groups = new GroupTable();
  at = 0;
  /** Where the construct being read starts: errors are shown from here. */
  itemStart = 0;
  /** Between `\Q` and `\E`. */
  quoting = false;
  depth = 0;
  deferred?: () => never;
  private readonly toSpan: (start: number, end: number) => Span;

  /** `prefix` is ASCII that is read before the source but is no part of any span. */
  constructor(
    source: string,
    private readonly prefix: string,
    public flags: Flags,
  ) {
    this.bytes = prefix + toBytes(source);
    this.toSpan = spanMapper(source);
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.bytes.charAt(this.at + ahead);
  }

  next(): string {
    return this.done ? '' : this.bytes.charAt(this.at++);
  }

  eat(text: string): boolean {
    if (!this.bytes.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** `sticky` has the `y` flag. */
  sees(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.at;
    return sticky.exec(this.bytes) ?? undefined;
  }

  take(sticky: RegExp): RegExpExecArray | undefined {
    const found = this.sees(sticky);
    if (found) this.at += found[0].length;
    return found;
  }

  span(start = this.itemStart, end = this.at): Span {
    return this.toSpan(this.inSource(start), this.inSource(end));
  }

  private inSource(offset: number): number {
    return Math.max(0, Math.min(offset, this.bytes.length) - this.prefix.length);
  }

  fail(code: ErrorCode, offset = this.at, span = this.span(this.itemStart, Math.max(this.at, offset))): never {
    return reject(code, span, offset);
  }

  /** For a fault that PCRE finds only in a later pass, so that any fault of syntax is reported before it. */
  defer(code: ErrorCode, offset: number, span: Span): void {
    this.deferred ??= () => reject(code, span, offset);
  }

  /** A group's name, and its terminator when one is given. */
  name(terminator = ''): string {
    if (this.sees(/\d/y)) this.fail('name-digit', this.at, this.span(this.itemStart, this.at + 1));
    const name = this.take(/\w+/y)?.[0] ?? this.fail('name-expected');
    if (name.length > MAX_NAME_LENGTH) this.fail('name-length');
    if (!this.eat(terminator)) this.fail('name-terminator');
    return name;
  }

  /** A group's number; with a sign, it counts from the last group opened. `failAt` overrides the offset of errors. */
  groupNumber(failAt?: number): number | undefined {
    const found = this.take(/([+-]?)(\d+)/y);
    if (!found) return undefined;
    const [, sign, digits = ''] = found;
    const { count } = this.groups;
    const excess = excessDigits(digits, sign === '+' ? MAX_GROUP_NUMBER - count : MAX_GROUP_NUMBER);
    if (excess !== undefined) this.fail('group-number', failAt ?? this.at - excess);
    const number = Number(digits);
    if (!sign) return number;
    if (number === 0) this.fail('relative-zero', failAt);
    if (sign === '+') return count + number;
    return number > count ? this.fail('no-such-group', failAt) : count + 1 - number;
  }
}

/** How many digits are left unread when a number first passes `limit`, if it does. */
export function excessDigits(digits: string, limit: number): number | undefined {
  let value = 0;
  for (let index = 0; index < digits.length; index++) {
    value = value * 10 + Number(digits[index]);
    if (value > limit) return digits.length - index - 1;
  }
  return undefined;
}
