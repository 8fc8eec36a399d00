// Block markup, with positions. WordPress's own JavaScript parser gives none, and lets a half-typed block swallow the next.
import { HOLE } from '../shortcodes/prose';
import type { Span } from '../shortcodes/shortcode';

export type Attributes = Readonly<Record<string, unknown>>;

/** Its span runs from its opener to its closer, or to the end of the text when it has none. */
export interface Block extends Span {
  /** With its namespace: `core/group`. */
  readonly name: string;
  /** The name as it is written, after `wp:`. */
  readonly nameSpan: Span;
  readonly opener: Span;
  readonly closer?: Span;
  /** Where the JSON stands. */
  readonly json?: Span;
  /** Empty when the JSON is invalid, as for WordPress. A value that PHP prints is a text with a `HOLE`. */
  readonly attributes: Attributes;
  /** Its opener is unfinished, so that WordPress does not see this block. */
  readonly halfTyped: boolean;
  readonly children: readonly Block[];
}

type Growing = { -readonly [Key in keyof Block]: Key extends 'children' ? Growing[] : Block[Key] };

interface Delimiter extends Pick<Block, 'name' | 'nameSpan' | 'json' | 'attributes' | 'halfTyped' | 'start' | 'end'> {
  readonly kind: 'opener' | 'void' | 'closer';
}

/** Deeper blocks are taken as siblings, so that walks over the tree cannot run out of stack. */
const MAX_DEPTH = 200;

const SPACE = '[ \\t-\\r]';
const START = new RegExp(`<!--${SPACE}+(/?)wp:([a-z0-9_/-]*)(${SPACE}*)`, 'g');
const NAME = /^(?:[a-z][a-z0-9_-]*\/)?[a-z][a-z0-9_-]*$/;
const PLAIN_END = /\/?-->/y;
const JSON_END = new RegExp(`\\}${SPACE}+/?-->`, 'g');
const HALF_TYPED_END = /\/?-->|(?=<!--|[\r\n][ \t]*<|$)/g;
const STRING_OR_HOLES = new RegExp(`"(?:[^"\\\\]|\\\\.)*"?|${HOLE}+`, 'g');
const NONE: Attributes = {};

export function hasBlocks(text: string): boolean {
  return /<!--\s+wp:/.test(text);
}

/**
 * The blocks at the top, as `parse_blocks()` finds them in finished markup, less the HTML between them. Any closer
 * ends the innermost block, whatever it names. Unlike in WordPress, a stray one does not end the parse.
 */
export function parseBlocks(text: string): readonly Block[] {
  const top: Growing[] = [];
  const open: Growing[] = [];
  // Of each level, the half-typed block that the next closer may belong to.
  const unfinished = new Map<Growing[], number>();
  for (const { kind, ...written } of delimitersIn(text)) {
    const { name, start, end } = written;
    const siblings = open[Math.min(open.length, MAX_DEPTH) - 1]?.children ?? top;
    if (kind !== 'closer') {
      const block = { ...written, opener: { start, end }, end: kind === 'void' ? end : text.length, children: [] };
      if (written.halfTyped) unfinished.set(siblings, siblings.length);
      siblings.push(block);
      if (kind === 'opener') open.push(block);
      continue;
    }
    const at = unfinished.get(siblings) ?? -1;
    const adopts = siblings[at]?.name === name && open.length < MAX_DEPTH;
    const block = adopts ? siblings[at] : open.pop();
    if (!block) continue;
    if (adopts) block.children = siblings.splice(at + 1);
    unfinished.delete(siblings);
    block.closer = { start, end };
    block.end = end;
  }
  return top;
}

/** Every block, each before those that it holds. */
export function allBlocks(blocks: readonly Block[], found: Block[] = []): Block[] {
  for (const block of blocks) {
    found.push(block);
    allBlocks(block.children, found);
  }
  return found;
}

/** The blocks that hold an offset, outermost first. Ends count, as they do for a cursor. */
export function blocksAround(blocks: readonly Block[], offset: number): Block[] {
  const block = blocks.findLast(({ start, end }) => start <= offset && offset <= end);
  return block ? [block, ...blocksAround(block.children, offset)] : [];
}

export function fullBlockName(written: string): string {
  return written.includes('/') ? written : `core/${written}`;
}

function* delimitersIn(text: string): Iterable<Delimiter> {
  const starts = new RegExp(START);
  let jsonEnd: RegExpExecArray | null | undefined;
  for (let found; (found = starts.exec(text));) {
    const [head, slash, greedy, space] = found as unknown as [string, string, string, string];
    const start = found.index;
    const nameStart = start + head.length - space.length - greedy.length;
    // In `wp:spacer/-->` the name has taken the end.
    const written = text[nameStart + greedy.length] === '>' ? greedy.replace(/\/?--$/, '') : greedy;
    const nameSpan = { start: nameStart, end: nameStart + written.length };
    const named = { name: fullBlockName(written), nameSpan, start };
    const after = space ? start + head.length : nameSpan.end;

    let rest: Pick<Delimiter, 'end' | 'json' | 'attributes'> | undefined;
    if (space && NAME.test(written)) {
      if (text[after] !== '{') {
        rest = search(PLAIN_END, text, after) ? { end: PLAIN_END.lastIndex, attributes: NONE } : undefined;
      } else {
        // One search serves all the blocks before its result, which keeps many unfinished ones linear.
        if (jsonEnd === undefined || (jsonEnd && jsonEnd.index < after)) jsonEnd = search(JSON_END, text, after);
        rest = jsonEnd ? withJson(text, after, jsonEnd) : undefined;
      }
    }
    if (rest) {
      const kind = text[rest.end - '/-->'.length] === '/' ? 'void' : slash ? 'closer' : 'opener';
      starts.lastIndex = rest.end;
      yield { ...named, ...rest, kind, halfTyped: false };
    } else if (!slash) {
      const { index, 0: ending } = search(HALF_TYPED_END, text, after)!;
      const json = text[after] === '{' ? { start: after, end: index } : undefined;
      starts.lastIndex = Math.max(index + ending.length, nameSpan.end);
      yield { ...named, end: starts.lastIndex, json, attributes: NONE, kind: 'void', halfTyped: true };
    }
  }
}

/** Undefined when invalid JSON runs on into another comment: its own end is still to be typed. */
function withJson(text: string, start: number, { index, 0: ending }: RegExpExecArray) {
  const json = { start, end: index + 1 };
  const written = text.slice(json.start, json.end);
  const attributes = decoded(written);
  if (!attributes && /<!--|-->/.test(written)) return undefined;
  return { json, end: index + ending.length, attributes: attributes ?? NONE };
}

function decoded(json: string): Attributes | undefined {
  const quoteHoles = (found: string) => (found.startsWith('"') ? found : `"${found}"`);
  try {
    return JSON.parse(json.includes(HOLE) ? json.replace(STRING_OR_HOLES, quoteHoles) : json) as Attributes;
  } catch {
    return undefined;
  }
}

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
