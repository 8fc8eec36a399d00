import { fitted } from '../../base/collections';
import { concat, locate, type SourcedText, unsourced } from '../../text/sourced-text';
import type { StringNode } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { type Unknown, unknown, type Value } from './value';

export const MAX_STRING_LENGTH = 1_000_000;
const MAX_PARTS = 64;

/** Where the characters were written is worked out only for the few strings that are asked. */
export class PhpString {
  readonly kind = 'string';

  constructor(
    readonly text: string,
    private origin?: readonly PhpString[] | (() => SourcedText) | SourcedText | PhpFile,
    /** With a file for its origin, the literal there. */
    private readonly literal?: StringNode,
  ) {}

  get sourced(): SourcedText {
    const { origin } = this;
    if (!origin) return unsourced(this.text);
    if ('pieces' in origin) return origin;
    if ('uri' in origin) return (this.origin = origin.sourced(this.literal!));
    return (this.origin = typeof origin === 'function' ? origin() : concat(this.leaves()));
  }

  slice(start: number, end = this.text.length): PhpString {
    if (start === 0 && end >= this.text.length) return this;
    const text = this.text.slice(start, end);
    return new PhpString(text, this.origin && (() => sliceSourced(this.sourced, start, text)));
  }

  /** The same source, for text that differs only letter by letter. */
  respelt(text: string): PhpString {
    if (text === this.text) return this;
    return new PhpString(text, text.length === this.text.length ? () => ({ ...this.sourced, text }) : undefined);
  }

  private leaves(): SourcedText[] {
    const leaves: SourcedText[] = [];
    for (let pending: PhpString[] = [this], next; (next = pending.pop());) {
      if (Array.isArray(next.origin)) for (const part of next.origin.toReversed()) pending.push(part);
      else leaves.push(next.sourced);
    }
    return leaves;
  }
}

export const EMPTY_STRING = new PhpString('');

export function str(text: string | SourcedText): PhpString {
  return typeof text === 'string' ? new PhpString(text) : new PhpString(text.text, text);
}

/** `a . b` */
export function concatenated(a: PhpString | Unknown, b: PhpString | Unknown): PhpString | Unknown {
  if (a.kind === 'unknown' || b.kind === 'unknown' || a.text.length + b.text.length > MAX_STRING_LENGTH)
    return joinStrings([a, b]);
  return a.text === '' ? b : b.text === '' ? a : new PhpString(a.text + b.text, [a, b]);
}

/** Joins strings, known or not. */
export function joinStrings(strings: readonly (PhpString | Unknown)[]): PhpString | Unknown {
  const parts: (PhpString | Unknown)[] = [];
  let length = 0;
  for (const string of strings) {
    if (string.kind === 'unknown') parts.push(...(string.parts ?? [string]));
    else if (string.text !== '') parts.push(string);
    if (string.kind === 'string') length += string.text.length;
  }
  if (length > MAX_STRING_LENGTH) return unknown('a string over the size limit');
  const hole = parts.find((part) => part.kind === 'unknown');
  if (hole) return unknown(hole.reason, undefined, parts.length > MAX_PARTS ? undefined : fitted(parts));
  const known = fitted(parts) as PhpString[];
  if (known.length <= 1) return known[0] ?? EMPTY_STRING;
  return new PhpString(
    known.reduce((text, part) => text + part.text, ''),
    known,
  );
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'string' ? value.text : undefined;
}

export function sourcedOf(value: Value | undefined): SourcedText | undefined {
  return value?.kind === 'string' ? value.sourced : undefined;
}

/** What is known of a string, with `…` for the rest: `su_…`. */
export function knownPartOf(value: Value | undefined): string | undefined {
  if (value?.kind !== 'unknown') return textOf(value);
  if (!value.parts?.some((part) => part.kind === 'string')) return undefined;
  return value.parts
    .map((part) => textOf(part) ?? '…')
    .join('')
    .replace(/…+/g, '…');
}

function sliceSourced({ text: whole, pieces }: SourcedText, start: number, text: string): SourcedText {
  const end = start + text.length;
  const kept = pieces.filter(({ offset, length }) => offset < end && offset + length > start);
  return {
    text,
    pieces: kept.map((piece) => {
      const from = Math.max(start, piece.offset);
      const to = Math.min(end, piece.offset + piece.length);
      const location = locate({ text: whole, pieces }, from, to) ?? piece.location;
      return { offset: from - start, length: to - from, location, verbatim: piece.verbatim };
    }),
  };
}
