import { parseAttributes } from './attributes';
import { REST_OF_SHORTCODE } from './prose';
import type { Attribute, Span } from './shortcode';
import { TAG_CHARACTER } from './tag-name';

/** What is being typed at an offset, inside a shortcode that may not be closed yet. `span` is the word to replace. */
export type Typing =
  | { readonly kind: 'tag'; readonly span: Span; readonly bracket: 'open' | 'closed' | 'has-attributes' }
  | { readonly kind: 'closer'; readonly span: Span; readonly closed: boolean }
  | (InOpener & { readonly kind: 'attribute'; readonly hasValue: boolean })
  | (InOpener & { readonly kind: 'value'; readonly attribute: string; readonly quoted: boolean });

interface InOpener {
  readonly tag: string;
  readonly span: Span;
  /** The shortcode's other attributes. */
  readonly written: readonly Attribute[];
}

const REACH = 4000;
const NAME = new RegExp(`^${TAG_CHARACTER}*`);
const COMPLETE_ATTRIBUTES = /^(?:[^"']|"[^"]*"|'[^']*')*/;

export function typingAt(text: string, offset: number): Typing | undefined {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  const typed = before.slice(before.lastIndexOf('[') + 1);
  if (!before.includes('[') || typed.includes(']')) return undefined;
  const after = text.slice(offset, offset + REACH);
  const reach = (back: number, forward: RegExp) => ({
    start: offset - back,
    end: offset + forward.exec(after)![0].length,
  });

  const isCloser = typed.startsWith('/');
  const tag = NAME.exec(typed.slice(Number(isCloser)))![0];
  if (tag.length + Number(isCloser) === typed.length) {
    const span = reach(tag.length, /^[\p{L}\p{N}_-]*/u);
    const rest = after.slice(span.end - offset).replace(REST_OF_SHORTCODE, '');
    if (isCloser) return { kind: 'closer', span, closed: rest.startsWith(']') };
    return {
      kind: 'tag',
      span,
      bracket: rest.startsWith(']') ? 'closed' : /^[^[\n]*\]/.test(rest) ? 'has-attributes' : 'open',
    };
  }
  if (isCloser || tag === '') return undefined;

  const all = {
    start: offset - typed.length + tag.length,
    end: offset + (/^[^[\]]*(?=\])/.exec(after)?.[0].length ?? 0),
  };
  const written = parseAttributes(text, all).filter(({ start, end }) => end < offset || start > offset);
  const attributes = typed.slice(tag.length);
  const complete = COMPLETE_ATTRIBUTES.exec(attributes)![0];
  const openValue = attributes.slice(complete.length);
  const [, name, bareValue = ''] = /\s([\w-]+)\s*=\s*([^\s"']*)$/.exec(complete) ?? [];

  if (name && (openValue === '' || bareValue === '')) {
    const attribute = name.toLowerCase();
    if (!openValue)
      return { kind: 'value', tag, written, attribute, quoted: false, span: reach(bareValue.length, /^[^\s\]"']*/) };
    const span = reach(openValue.length - 1, new RegExp(String.raw`^(?:[^${openValue[0]}[\]=]*(?=${openValue[0]})|)`));
    return { kind: 'value', tag, written, attribute, quoted: true, span };
  }
  const word = openValue ? undefined : /\s([\w-]*)$/.exec(complete)?.[1];
  if (word === undefined) return undefined;
  const span = reach(word.length, /^[\w-]*/);
  return { kind: 'attribute', tag, written, span, hasValue: text[span.end] === '=' };
}
