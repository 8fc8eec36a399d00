import type { Node, Outline } from '../outline';
import type { Selection } from '../selection';

/** One run through the stages. Each stage changes the selection, and leaves here what later ones need. */
export interface Pass<F> {
  readonly filters: F;
  readonly outline: Outline;
  readonly current: Node | undefined;
  readonly selection: Selection;
  /** The item that the primary filter names: the head of the branch, or the parent whose children are shown. */
  anchor?: Node;
  /** Set when a fallback came into play. */
  fellBackTo?: 'current' | 'parent' | 'quit';
  /** The deepest level that the depth allows. */
  lastLevel: number;
}

/** The part of a pass that the stages which both shortcodes share can see. */
export type AnyPass = Pass<unknown>;
