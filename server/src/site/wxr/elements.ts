// Parses one element of an export. `text` has one character for each byte, so offsets are byte offsets and nothing is
// decoded until it is asked for. It is more lenient than XML, as exports often are not well formed.

export interface Element {
  /** With its conventional prefix, whichever one the file binds. */
  readonly name: string;
  readonly attributes: string;
  /** The offsets of the `<` that opens it, of its body, and past its closing tag. */
  readonly start: number;
  readonly bodyStart: number;
  readonly bodyEnd: number;
  readonly end: number;
  readonly children: readonly Element[];
}

export interface Tag {
  readonly name: string;
  readonly attributes: string;
  readonly kind: 'open' | 'close' | 'empty';
  readonly start: number;
  readonly end: number;
}

export interface Failure {
  /** The element that is never closed. */
  readonly unclosed: string;
  /** Where that became clear; absent when the text ended first, so that more of it may fix this. */
  readonly at?: number;
}

/** A prefix of the file's to the conventional one. */
export type Prefixes = ReadonlyMap<string, string>;

export const CDATA_OPEN = '<![CDATA[';
export const CDATA_CLOSE = ']]>';

const TAG = /<(\/?)([A-Za-z_][\w.:-]*)(\s[^<>]*?)??(\/?)>/y;
const CONTAINER = /^(?:item|image|wp:(?:author|category|tag|term|comment|postmeta|termmeta|commentmeta))$/;
const RSS_FIELDS = new Set(['title', 'link', 'guid', 'description', 'category', 'pubDate', 'url']);
const NO_CHILDREN: readonly Element[] = [];
const NAMESPACES: readonly (readonly [RegExp, string])[] = [
  [/wordpress\.org\/export\/[\d.]+\/excerpt/, 'excerpt'],
  [/wordpress\.org\/export\//, 'wp'],
  [/purl\.org\/rss\/1\.0\/modules\/content/, 'content'],
  [/purl\.org\/dc\/elements/, 'dc'],
];

/** Those that differ from the conventional ones, which hold whether or not they are declared. */
export function declaredPrefixes(attributes: string): Prefixes {
  const prefixes = new Map<string, string>();
  for (const [, prefix, uri] of attributes.matchAll(/xmlns:([\w.-]+)\s*=\s*["']([^"']*)/g)) {
    const conventional = NAMESPACES.find(([pattern]) => pattern.test(uri!))?.[1];
    if (conventional && conventional !== prefix) prefixes.set(prefix!, conventional);
  }
  return prefixes;
}

export function tagAt(text: string, start: number, prefixes: Prefixes): Tag | undefined {
  TAG.lastIndex = start;
  const match = TAG.exec(text);
  if (!match) return undefined;
  const written = match[2]!;
  const name = prefixes.size === 0 ? written : written.replace(/^[^:]+(?=:)/, (own) => prefixes.get(own) ?? own);
  const kind = match[1] ? 'close' : match[4] ? 'empty' : 'open';
  return { name, attributes: match[3] ?? '', kind, start, end: TAG.lastIndex };
}

export function parseElement(text: string, open: Tag, prefixes: Prefixes, depth = 0): Element | Failure {
  const { name, attributes, start } = open;
  const children: Element[] | undefined = depth < 3 && CONTAINER.test(name) ? [] : undefined;
  const closedBy = (bodyEnd: number, end: number): Element => {
    return { name, attributes, start, bodyStart: open.end, bodyEnd, end, children: children ?? NO_CHILDREN };
  };
  if (open.kind === 'empty') return closedBy(open.end, open.end);
  for (let tag = nextTag(text, open.end, prefixes), from; tag; tag = nextTag(text, from, prefixes)) {
    from = tag.end;
    if (tag.kind === 'close' && tag.name === name) return closedBy(tag.start, tag.end);
    if (tag.name === 'item' || tag.name === 'channel') return { unclosed: name, at: tag.start };
    // Other markup is unescaped HTML in a field, or a PHP notice between fields.
    const isField = children ? tag.name.includes(':') || RSS_FIELDS.has(tag.name) : tag.name.startsWith('wp:');
    if (!isField) continue;
    if (!children || tag.kind === 'close') return { unclosed: name, at: tag.start };
    // A second id means that the tags between two items are lost.
    const isRepeat = tag.name === 'wp:post_id' && children.some((child) => child.name === tag.name);
    if (isRepeat) return { unclosed: name, at: tag.start };
    const child = parseElement(text, tag, prefixes, depth + 1);
    if ('unclosed' in child) return child;
    children.push(child);
    from = child.end;
  }
  return { unclosed: name };
}

function nextTag(text: string, from: number, prefixes: Prefixes): Tag | undefined {
  for (let at = text.indexOf('<', from); at >= 0; at = text.indexOf('<', at + 1)) {
    if (text[at + 1] !== '!') {
      const tag = tagAt(text, at, prefixes);
      if (tag) return tag;
    } else if (text.startsWith(CDATA_OPEN, at)) {
      at = text.indexOf(CDATA_CLOSE, at);
    } else if (text.startsWith('<!--', at)) {
      at = text.indexOf('-->', at);
    }
    if (at < 0) break;
  }
  return undefined;
}
