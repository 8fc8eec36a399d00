import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { HOLE } from '../shortcodes/prose';
import type { Span } from '../shortcodes/shortcode';
import type { Block } from './markup';

/** An attribute that is a text or a number, and has nothing in it that PHP prints. */
export function knownAttribute({ attributes }: Block, name: string): string | undefined {
  const value = attributes[name];
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && !value.includes(HOLE) ? value : undefined;
}

/** Where an attribute's value is written, less its quotes. */
export function attributeSpan(text: string, { json }: Block, name: string): Span | undefined {
  const tree = json && parseTree(text.slice(json.start, json.end));
  const node = tree && findNodeAtLocation(tree, [name]);
  return node && spanOfValue(node, json.start);
}

export function spanOfValue({ type, offset, length }: Node, base = 0): Span {
  const quote = type === 'string' ? 1 : 0;
  return { start: base + offset + quote, end: base + offset + Math.max(quote, length - quote) };
}
