import type { OptionValue } from './site';

const MAX_DEPTH = 64;
const SCALAR = /N;|b:([01]);|[id]:([^;]{1,400});/y;
const STRING = /s:(\d+):"/y;
const COLLECTION = /(?:a|O:\d+:"[^"]*"):(\d+):\{/y;

class Malformed extends Error {}

/**
 * `maybe_unserialize`: a serialized value becomes plain data, and any other text stays as it is.
 * Lists become arrays; other arrays, and objects, become records.
 */
export function maybeUnserialize(text: string): OptionValue {
  if (!/^\s*(?:N;|[abdisO]:)/.test(text)) return text;
  const reader = new Reader(text.trim());
  try {
    const value = reader.value(0);
    return reader.done ? value : text;
  } catch (error) {
    if (error instanceof Malformed) return text;
    throw error;
  }
}

class Reader {
  /** One character for each byte, since lengths count bytes. */
  private readonly bytes: string;
  private at = 0;

  constructor(text: string) {
    this.bytes = Buffer.from(text).toString('latin1');
  }

  get done(): boolean {
    return this.at === this.bytes.length;
  }

  value(depth: number): OptionValue {
    const scalar = this.match(SCALAR);
    if (scalar) return scalar[1] ? scalar[1] === '1' : scalar[2] ? Number(scalar[2].replace('INF', 'Infinity')) : null;
    const string = this.match(STRING);
    if (string) return this.string(Number(string[1]));
    const collection = this.match(COLLECTION);
    if (!collection || depth > MAX_DEPTH) throw new Malformed();
    return this.collection(Number(collection[1]), depth);
  }

  private string(length: number): string {
    const body = this.bytes.slice(this.at, (this.at += length));
    this.expect('";');
    return Buffer.from(body, 'latin1').toString();
  }

  private collection(count: number, depth: number): OptionValue {
    const entries: [string, OptionValue][] = [];
    while (entries.length < count) {
      const key = this.value(depth + 1);
      if (typeof key !== 'string' && typeof key !== 'number') throw new Malformed();
      entries.push([String(key), this.value(depth + 1)]);
    }
    this.expect('}');
    const isList = entries.every(([key], index) => key === String(index));
    return isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.bytes);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private expect(text: string): void {
    if (!this.bytes.startsWith(text, this.at)) throw new Malformed();
    this.at += text.length;
  }
}
