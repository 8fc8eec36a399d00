const MAX_DEPTH = 64;
const SCALAR = /N;|[bidrR]:([^;]{1,400});/y;
const STRING = /[sE]:(\d+):"/y;
const COLLECTION = /(?:a|O:\d+:"[^"]*"):(\d+):\{/y;

/** `path` has the keys that lead to the string, outermost first. A key is given with no path. */
export type Rewrite = (text: string, path: readonly string[]) => string;

export function looksSerialized(text: string): boolean {
  return text.charCodeAt(1) === 0x3a && /^[asO]:\d/.test(text);
}

/**
 * A serialized value with its strings rewritten and their lengths put right, and all else as it was.
 * The text has one character for each byte. Undefined when PHP could not read it.
 */
export function rewriteSerialized(text: string, rewrite: Rewrite): string | undefined {
  const path: string[] = [];
  let result = '';
  let copied = 0;
  let at = 0;

  function match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  }

  /** Gives a scalar's text, for it to be a key. */
  function value(keys: readonly string[]): string | undefined {
    const start = at;
    const string = match(STRING);
    if (string) {
      const body = text.slice(at, (at += Number(string[1])));
      if (!text.startsWith('";', at)) return undefined;
      at += 2;
      const rewritten = rewrite(body, keys);
      if (rewritten !== body) {
        result += `${text.slice(copied, start)}${text[start]}:${rewritten.length}:"${rewritten}";`;
        copied = at;
      }
      return body;
    }
    const scalar = match(SCALAR);
    if (scalar) return scalar[1] ?? '';
    const collection = path.length < MAX_DEPTH && match(COLLECTION);
    if (!collection) return undefined;
    for (let left = Number(collection[1]); left > 0; left--) {
      const key = value([]);
      if (key === undefined) return undefined;
      path.push(key);
      if (value(path) === undefined) return undefined;
      path.pop();
    }
    return text[at++] === '}' ? '' : undefined;
  }

  return value(path) !== undefined && text.slice(at).trim() === '' ? result + text.slice(copied) : undefined;
}
