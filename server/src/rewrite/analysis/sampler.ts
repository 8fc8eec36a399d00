import type { ByteSet } from '../pcre/byte-set';
import type { Node, NodeOf } from '../pcre/syntax';
import { PREFERRED_BYTES } from './alphabet';

export interface Style {
  /** Whether optional parts are written out. */
  readonly optional: boolean;
  /** Which branch of each alternation to take, wrapping around. */
  readonly branch: number;
  /** Texts to try, in order, for a run of bytes; more for those inside a given group. */
  readonly words: readonly string[];
  readonly wordsByGroup?: ReadonlyMap<number, readonly string[]>;
}

const MAX_LENGTH = 2000;

/** Writes out bytes that a pattern is likely to match. It ignores assertions, so the result needs checking. */
export class Sampler {
  private readonly captured = new Map<number, string>();

  constructor(private readonly style: Style) {}

  sample(node: Node, words = this.style.words): string {
    switch (node.kind) {
      case 'byte':
        // A bare dot in a rule nearly always stands for a dot.
        if (node.end - node.start === 1 && node.literal === undefined) return '.';
        return node.literal === undefined ? run(node.set, 1, 1, words) : String.fromCharCode(node.literal);
      case 'sequence':
        return node.items.map((item) => this.sample(item, words)).join('');
      case 'alternation':
        return this.sample(node.branches[this.style.branch % node.branches.length]!, words);
      case 'capture': {
        const text = this.sample(node.body, [...(this.style.wordsByGroup?.get(node.index) ?? []), ...words]);
        this.captured.set(node.index, text);
        return text;
      }
      case 'group':
        return this.sample(node.body, words);
      case 'conditional':
        return this.sample(this.style.optional ? node.yes : (node.no ?? node.yes), words);
      case 'repeat':
        return this.repeat(node, words).slice(0, MAX_LENGTH);
      case 'backreference':
      case 'call':
        return this.captured.get(node.reference.groups[0]!) ?? '';
      default:
        return '';
    }
  }

  private repeat({ body, min, max }: NodeOf<'repeat'>, words: readonly string[]): string {
    if (max === 0) return '';
    if (body.kind === 'byte' && body.literal === undefined) {
      return min === 0 && max === 1 ? '' : run(body.set, Math.max(min, 1), max, words);
    }
    // An optional slash is taken, since it usually separates what is around it.
    const wanted = this.style.optional || (body.kind === 'byte' && body.literal === 0x2f);
    return this.sample(body, words).repeat(Math.min(Math.max(min, Number(wanted)), MAX_LENGTH));
  }
}

function run(set: ByteSet, min: number, max: number, words: readonly string[]): string {
  const allowed = words.filter((word) => [...word].every((character) => set[character.charCodeAt(0)]));
  const fitting = allowed.find(({ length }) => length >= min && length <= max);
  const filler = allowed[0] ?? String.fromCharCode(PREFERRED_BYTES.find((byte) => set[byte]) ?? 0);
  return fitting ?? ''.padEnd(Math.min(min, MAX_LENGTH), filler);
}
