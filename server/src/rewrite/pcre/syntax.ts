import type { ByteSet } from './byte-set';
import type { Span } from './bytes';

export type Anchor =
  | 'start'
  | 'line-start'
  /** `$` and `\Z`: also before a final newline. */
  | 'end'
  | 'very-end'
  | 'line-end'
  | 'word-boundary'
  | 'not-word-boundary'
  | 'word-start'
  | 'word-end';

export type Verb = 'accept' | 'fail' | 'commit' | 'prune' | 'skip' | 'then' | 'mark';

/** Names groups that may come later in the pattern, so `groups` is filled once all of it is read. */
export interface Reference {
  readonly target: number | string;
  groups: readonly number[];
}

export type Condition =
  | { readonly kind: 'captured'; readonly reference: Reference }
  /** Without a reference, any recursion counts. */
  | { readonly kind: 'recursing'; readonly reference?: Reference }
  | { readonly kind: 'constant'; readonly holds: boolean }
  | NodeOf<'look'>;

type Shape =
  /** One byte out of a set. `literal` is given when it was written as that one character. */
  | { readonly kind: 'byte'; readonly set: ByteSet; readonly literal?: number }
  | { readonly kind: 'sequence'; readonly items: readonly Node[] }
  | { readonly kind: 'alternation'; readonly branches: readonly Node[] }
  | { readonly kind: 'capture'; readonly index: number; readonly name?: string; readonly body: Node }
  | { readonly kind: 'group'; readonly atomic: boolean; readonly body: Node }
  | {
      readonly kind: 'look';
      readonly behind: boolean;
      readonly negated: boolean;
      readonly atomic: boolean;
      readonly body: Node;
    }
  | {
      readonly kind: 'repeat';
      readonly min: number;
      readonly max: number;
      readonly mode: 'greedy' | 'lazy' | 'possessive';
      readonly body: Node;
    }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'backreference'; readonly reference: Reference; readonly caseless: boolean }
  | { readonly kind: 'call'; readonly reference: Reference }
  | { readonly kind: 'conditional'; readonly condition: Condition; readonly yes: Node; readonly no?: Node }
  | { readonly kind: 'verb'; readonly verb: Verb; readonly label?: string }
  /** `\K` */
  | { readonly kind: 'keep' };

/** Spans are offsets in the pattern as its author wrote it. */
export type Node = Shape & Span;
export type NodeOf<Kind extends Node['kind']> = Extract<Shape, { kind: Kind }> & Span;
export type Group = NodeOf<'capture'>;

export interface Syntax {
  readonly tree: Node;
  /** In the order in which they open. After a branch reset, several share an index. */
  readonly groups: readonly Group[];
  readonly groupCount: number;
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'sequence':
      return node.items;
    case 'alternation':
      return node.branches;
    case 'conditional':
      return [...(node.condition.kind === 'look' ? [node.condition] : []), node.yes, ...(node.no ? [node.no] : [])];
    default:
      return 'body' in node ? [node.body] : [];
  }
}

/** The node and all below it, parents first. */
export function descendantsOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

export function branchesOf(node: Node): readonly Node[] {
  return node.kind === 'alternation' ? node.branches : [node];
}

export function itemsOf(node: Node): readonly Node[] {
  return node.kind === 'sequence' ? node.items : [node];
}
