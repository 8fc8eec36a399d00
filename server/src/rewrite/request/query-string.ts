// PHP's URL functions. All take and give byte strings, except that `parseQuery` gives text.
import { fromBytes } from '../pcre';
import type { QueryValue, QueryVars } from '../setup';

const MAX_VARS = 1000;
const MAX_DEPTH = 64;

export function percentEncode(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

export function urlEncode(bytes: string): string {
  return bytes.replace(/[^\w.-]/g, (byte) => (byte === ' ' ? '+' : percentEncode(byte)));
}

export function rawUrlDecode(bytes: string): string {
  return bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function urlDecode(bytes: string): string {
  return rawUrlDecode(bytes.replaceAll('+', ' '));
}

export function addSlashes(bytes: string): string {
  return bytes.replace(/['"\\]/g, '\\$&').replaceAll('\0', '\\0');
}

class Branch {
  readonly children = new Map<string, Branch | string>();
  private nextIndex = 0;

  /** An empty key appends. */
  set(given: string, child: Branch | string): void {
    const key = given === '' ? String(this.nextIndex) : given;
    if (/^(?:0|[1-9]\d{0,14})$/.test(key)) this.nextIndex = Math.max(this.nextIndex, Number(key) + 1);
    this.children.set(key, child);
  }

  branch(key: string): Branch {
    const present = this.children.get(key);
    if (present instanceof Branch) return present;
    const made = new Branch();
    this.set(key, made);
    return made;
  }

  entries(): [string, QueryValue][] {
    return [...this.children].map(([key, child]) => [
      fromBytes(key),
      child instanceof Branch ? child.toValue() : fromBytes(child),
    ]);
  }

  private toValue(): QueryValue {
    const entries = this.entries();
    const isList = entries.every(([key], index) => key === String(index));
    return isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
}

/** As `parse_str`. `mapValue` gets each decoded value. */
export function parseQuery(bytes: string, mapValue: (value: string) => string = (value) => value): QueryVars {
  const root = new Branch();
  for (const pair of bytes.split('&').filter(Boolean).slice(0, MAX_VARS)) {
    const [name = '', ...value] = pair.split('=');
    const keys = keysOf(urlDecode(name));
    const last = keys.pop();
    if (last === undefined || keys.length > MAX_DEPTH) continue;
    keys.reduce((branch, key) => branch.branch(key), root).set(last, mapValue(urlDecode(value.join('='))));
  }
  return Object.fromEntries(root.entries());
}

/** `a.b[c][]` is `a_b`, `c` and an empty key. A name holds no dot, space or unclosed bracket. */
function keysOf(written: string): string[] {
  const name = written.replace(/^ +|\0.*/gs, '');
  const [, base, indexes] = /^([^[]+)((?:\[[^\]]*\])*)/.exec(name) ?? [];
  if (base === undefined) return [];
  if (!indexes) return [name.replace(/[ .[]/g, '_')];
  const keys = [...indexes.matchAll(/\[([^\]]*)\]/g)].map(([, key = '']) => key.replace(/^\s$/, ''));
  return [base.replace(/[ .]/g, '_'), ...keys];
}
