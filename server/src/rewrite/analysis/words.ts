import { inlineCode } from '../../text/markdown';
import { fromBytes, type Pattern } from '../pcre';
import { branchesOf, itemsOf, type Anchor, type Node, type NodeOf } from '../pcre/syntax';
import { describeSet } from './set-words';

const ANCHORS: Readonly<Record<Anchor, string>> = {
  start: 'the start',
  'line-start': 'the start',
  end: 'the end',
  'very-end': 'the end',
  'line-end': 'the end',
  'word-boundary': 'the edge of a word',
  'not-word-boundary': 'no edge of a word',
  'word-start': 'the start of a word',
  'word-end': 'the end of a word',
};

/** A rule's pattern in plain words, as Markdown that follows "A path that". */
export function describePattern(pattern: Pattern): string {
  const words = new Wording(pattern.source);
  return branchesOf(pattern.tree)
    .map((branch) => {
      const all = itemsOf(branch);
      const starts = isAnchor(all[0], 'start');
      const ends = isAnchor(all.at(-1), 'end');
      const items = all.slice(
        all.findIndex((item) => !isAnchor(item, 'start')),
        all.findLastIndex((item) => !isAnchor(item, 'end')) + 1,
      );
      if (items.length === 0 || all.every((item) => item.kind === 'anchor')) return ends ? 'is empty' : 'is anything';
      const verb = starts ? (ends ? 'is' : 'starts with') : ends ? 'ends with' : 'holds';
      return `${verb} ${words.list(items)}`;
    })
    .join('; or that ');
}

/** What one group takes, as Markdown. */
export function describeGroup(pattern: Pattern, group: NodeOf<'capture'>): string {
  return new Wording(pattern.source).phrase(group.body);
}

function isAnchor(node: Node | undefined, side: 'start' | 'end'): boolean {
  return node?.kind === 'anchor' && ANCHORS[node.anchor] === `the ${side}`;
}

function isLiteral(node: Node): node is NodeOf<'byte'> & { readonly literal: number } {
  return node.kind === 'byte' && node.literal !== undefined;
}

class Wording {
  constructor(private readonly source: string) {}

  list(items: readonly Node[]): string {
    return this.phrases(items).join(', then ') || 'nothing';
  }

  phrase(node: Node): string {
    switch (node.kind) {
      case 'byte':
        return isLiteral(node) ? text([node]) : describeSet(node.set, 1, 1);
      case 'sequence':
        return this.list(node.items);
      case 'alternation':
        return node.branches.map((branch) => this.enclosed(branch)).join(' or ');
      case 'capture':
        return `${this.enclosed(node.body)} **(${node.index})**`;
      case 'group':
        return this.enclosed(node.body);
      case 'repeat':
        return this.repeat(node);
      case 'look':
        return `${node.negated ? 'not ' : ''}${node.behind ? 'just after' : 'looking at'} ${this.enclosed(node.body)}`;
      case 'anchor':
        return ANCHORS[node.anchor];
      case 'backreference':
        return `the same text as group ${node.reference.groups[0]}`;
      default:
        return inlineCode(this.source.slice(node.start, node.end));
    }
  }

  /** Runs of plain characters become one phrase. */
  private phrases(items: readonly Node[]): string[] {
    return items.flatMap((item, index) => {
      if (!isLiteral(item)) return [this.phrase(item)];
      if (index > 0 && isLiteral(items[index - 1]!)) return [];
      const length = items.slice(index).findIndex((next) => !isLiteral(next));
      return [text(items.slice(index, length < 0 ? undefined : index + length).filter(isLiteral))];
    });
  }

  private enclosed(node: Node): string {
    const parts = node.kind === 'sequence' ? this.phrases(node.items) : [this.phrase(node)];
    const several = parts.length > 1 || node.kind === 'alternation';
    return several ? `(${parts.join(', then ')})` : (parts[0] ?? 'nothing');
  }

  private repeat({ body, min, max, mode }: NodeOf<'repeat'>): string {
    const sparing = mode === 'lazy' && min < max ? ', as few as will do' : '';
    if (body.kind === 'byte' && !isLiteral(body)) return describeSet(body.set, min, max) + sparing;
    if (min === 0 && max === 1) return `optionally ${this.enclosed(body)}`;
    const count = min === max ? `${min}` : max === Infinity ? `${min} or more` : `${min} to ${max}`;
    return `${this.enclosed(body)} ${count} times${sparing}`;
  }
}

function text(literals: readonly (NodeOf<'byte'> & { readonly literal: number })[]): string {
  const code = inlineCode(fromBytes(literals.map(({ literal }) => String.fromCharCode(literal)).join('')));
  return literals.some(({ set, literal }) => set[literal ^ 0x20]) ? `${code} in any case` : code;
}
