import type { Node } from './outline';

export type StageName =
  | 'current'
  | 'primary'
  | 'fallback'
  | 'secondary'
  | 'inclusions'
  | 'exclusions'
  | 'qualifier'
  | 'alternative'
  | 'title';

interface Reason {
  /** The attribute that decided, unless a default did. */
  readonly option?: string;
  /** Reads on from an item's name: `is outside the branch`. */
  readonly text: string;
}

interface Decision {
  readonly nodes: readonly Node[];
  readonly kept: boolean;
  readonly reason: Reason;
}

/** What one stage did. Replaying the decisions in order gives each item's state at any point. */
export interface Step {
  readonly stage: StageName;
  readonly summary: string;
  readonly decisions: readonly Decision[];
  /** How many items are in afterwards. */
  readonly count: number;
}

/** The items that are in so far, with a record of how each stage changed that. */
export class Selection {
  readonly steps: Step[] = [];
  private readonly kept = new Set<Node>();
  private readonly classes = new Map<Node, string>();
  private decisions: Decision[] = [];

  get size(): number {
    return this.kept.size;
  }

  has(node: Node | undefined): boolean {
    return node !== undefined && this.kept.has(node);
  }

  /** The class of an item that an inclusion brought in. */
  classOf(node: Node): string | undefined {
    return this.classes.get(node);
  }

  /** An item that is in already keeps its reason, and gets no class. */
  add(candidates: Iterable<Node>, reason: Reason, className?: string): void {
    const nodes = [...candidates].filter((node) => !this.kept.has(node));
    for (const node of nodes) {
      this.kept.add(node);
      if (className) this.classes.set(node, className);
      else this.classes.delete(node);
    }
    this.record({ nodes, kept: true, reason });
  }

  removeWhere(isUnwanted: (node: Node) => boolean, reason: Reason): void {
    const nodes = [...this.kept].filter(isUnwanted);
    for (const node of nodes) this.kept.delete(node);
    this.record({ nodes, kept: false, reason });
  }

  clear(reason: Reason): void {
    this.removeWhere(() => true, reason);
  }

  /** Keeps only the wanted items, and gives both sides their reason. */
  narrow(isWanted: (node: Node) => boolean, option: string | undefined, inside: string, outside: string): void {
    this.removeWhere((node) => !isWanted(node), { option, text: outside });
    this.record({ nodes: [...this.kept], kept: true, reason: { option, text: inside } });
  }

  /** Closes a stage: the decisions since the last one are its own. */
  endStage(stage: StageName, summary: string): void {
    this.steps.push({ stage, summary, decisions: this.decisions, count: this.kept.size });
    this.decisions = [];
  }

  private record(decision: Decision): void {
    if (decision.nodes.length > 0) this.decisions.push(decision);
  }
}
