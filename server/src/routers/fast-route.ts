import type { Span } from '../rewrite/pcre';

export interface Placeholder extends Span {
  readonly kind: 'placeholder';
  readonly name: string;
  readonly regex: string;
}

export type Part = Placeholder | (Span & { readonly kind: 'text'; readonly text: string });

export type FastRoutePattern =
  /** One variant without the optional parts, and one more for each of them. */
  | { readonly variants: readonly (readonly Part[])[]; readonly error?: undefined }
  | { readonly variants: readonly []; readonly error: Span & { readonly message: string } };

/** FastRoute 1 widened the names of placeholders. */
export type FastRouteVersion = '0.7' | '1';

const SPACE = '[ \\t-\\r]*';
const OPENING: Record<FastRouteVersion, RegExp> = {
  '0.7': new RegExp(`\\{${SPACE}([a-zA-Z]\\w*)${SPACE}([:}])`, 'y'),
  '1': new RegExp(`\\{${SPACE}([a-zA-Z_][\\w-]*)${SPACE}([:}])`, 'y'),
};
const ONE_SEGMENT = '[^/]+';

/** Reads `users/{id:\d+}[/{tab}]`. As in FastRoute, braces that form no placeholder are text. */
export function parseFastRoute(pattern: string, version: FastRouteVersion): FastRoutePattern {
  let length = pattern.length;
  while (pattern[length - 1] === ']') length--;
  const outline = partsOf(pattern.slice(0, length), version);
  const openers = offsetsInText(outline, '[');
  const failure = (message: string, start: number): FastRoutePattern => ({
    variants: [],
    error: { message, start, end: start + 1 },
  });

  if (openers.length !== pattern.length - length) {
    const [early] = offsetsInText(outline, ']');
    return early === undefined
      ? failure('the optional part’s brackets do not pair up', openers[0] ?? length)
      : failure('an optional part can only stand at the end', early);
  }
  const ends = [...openers, length];
  const empty = openers.find((opener, index) => ends[index + 1] === opener + 1);
  if (empty !== undefined) return failure('an optional part is empty', empty);
  return { variants: ends.map((end) => variantOf(pattern, end, openers, version)) };
}

export function placeholdersOf(parts: readonly Part[]): Placeholder[] {
  return parts.filter((part) => part.kind === 'placeholder');
}

/** Each placeholder becomes one group, and text passes through `quote`. */
export function regexOf(parts: readonly Part[], quote: (text: string) => string): string {
  return parts.map((part) => (part.kind === 'text' ? quote(part.text) : `(${part.regex})`)).join('');
}

/** The pattern up to `end` without its opening brackets, with spans that still point into the pattern. */
function variantOf(pattern: string, end: number, openers: readonly number[], version: FastRouteVersion): Part[] {
  const kept = Array.from({ length: end }, (_, offset) => offset).filter((offset) => !openers.includes(offset));
  return partsOf(kept.map((offset) => pattern[offset]).join(''), version).map((part) => ({
    ...part,
    start: kept[part.start]!,
    end: kept[part.end - 1]! + 1,
  }));
}

function partsOf(text: string, version: FastRouteVersion): Part[] {
  const parts: Part[] = [];
  let start = 0;
  const addText = (end: number) =>
    end > start && parts.push({ kind: 'text', text: text.slice(start, end), start, end });
  for (let at = text.indexOf('{'); at >= 0; at = text.indexOf('{', Math.max(at + 1, start))) {
    const placeholder = placeholderAt(text, at, version);
    if (!placeholder) continue;
    addText(at);
    parts.push(placeholder);
    start = placeholder.end;
  }
  addText(text.length);
  return parts;
}

function placeholderAt(text: string, start: number, version: FastRouteVersion): Placeholder | undefined {
  const opening = OPENING[version];
  opening.lastIndex = start;
  const [, name, next] = opening.exec(text) ?? [];
  if (name === undefined) return undefined;
  const body = opening.lastIndex;
  if (next === '}') return { kind: 'placeholder', name, regex: ONE_SEGMENT, start, end: body };
  for (let at = body, depth = 1; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) {
      const regex = text.slice(body, at).replace(/^[ \t-\r]+|[ \t\n\v\r]+$/g, '');
      return { kind: 'placeholder', name, regex, start, end: at + 1 };
    }
  }
  return undefined;
}

function offsetsInText(parts: readonly Part[], character: string): number[] {
  return parts.flatMap((part) =>
    part.kind === 'text'
      ? part.text.split('').flatMap((found, at) => (found === character ? [part.start + at] : []))
      : [],
  );
}
