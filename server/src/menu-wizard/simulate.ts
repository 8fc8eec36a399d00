import { inTreeOrder } from '../menus/hierarchy';
import { legacyTitleItem, runLegacyPipeline } from './legacy/pipeline';
import { type Node, outlineOf } from './outline';
import { runPipeline } from './pipeline';
import { Selection, type Step } from './selection';
import type { Look, Plan } from './settings';
import type { AnyPass, Pass } from './stages/pass';
import { titleItem } from './stages/title';

/** An item of the output. */
export interface Shown {
  readonly node: Node;
  /** How deep it is printed, from 0. */
  readonly depth: number;
  /** From 1, counting only the ancestors that are shown. A flat list keeps these. */
  readonly level: number;
  readonly hasSubmenu: boolean;
  /** The class of an item that an inclusion brought in. */
  readonly included?: string;
}

export interface Simulation {
  readonly plan: Plan;
  readonly current?: Node;
  readonly steps: readonly Step[];
  /** In the order in which they are printed. */
  readonly shown: readonly Shown[];
  readonly titleFrom?: Node;
  readonly fellBackTo?: string;
  readonly switched: boolean;
  /** The alternative's when that took over. */
  readonly look: Look;
}

export function simulate(plan: Plan, current: Node | undefined): Simulation {
  const selection = new Selection();
  const start = <F>(filters: F): Pass<F> => ({
    filters,
    outline: outlineOf(plan.menu),
    current,
    selection,
    lastLevel: Infinity,
  });
  const finish = <P extends AnyPass>(pass: P, look: Look, title: (pass: P) => Node | undefined): Simulation => ({
    plan,
    current,
    titleFrom: selection.size > 0 ? title(pass) : undefined,
    steps: selection.steps,
    shown: arrange(pass, look.flat),
    fellBackTo: pass.fellBackTo,
    switched: look !== plan.look,
    look,
  });

  const { filters, alternative } = plan;
  if (filters.version === 2) {
    const pass = start(filters);
    runLegacyPipeline(pass);
    return finish(pass, plan.look, legacyTitleItem);
  }
  const first = start(filters);
  if (!runPipeline(first, alternative).switched || !alternative) return finish(first, plan.look, titleItem);
  const second = start(alternative.filters);
  runPipeline(second);
  return finish(second, alternative.look, titleItem);
}

/** The step after which nothing was left, if nothing is. */
export function emptiedBy({ steps }: Simulation): Step | undefined {
  return steps.slice(steps.findLastIndex(({ stage }) => stage === 'current')).find(({ count }) => count === 0);
}

/** Hangs each item that is in under its nearest ancestor that is in too. */
function arrange({ outline, selection }: AnyPass, flat: boolean): Shown[] {
  if (selection.size === 0) return [];
  const holders = new Map<Node, Node | undefined>();
  for (const node of outline.nodes) {
    const { parent } = node;
    if (parent) holders.set(node, selection.has(parent) ? parent : holders.get(parent));
  }
  const kept = outline.nodes.filter((node) => selection.has(node));
  const shown = inTreeOrder(kept, (node) => holders.get(node)).map(({ item: node, depth }, index, rows) => ({
    node,
    depth: flat ? 0 : depth,
    level: depth + 1,
    hasSubmenu: (rows[index + 1]?.depth ?? 0) > depth,
    included: selection.classOf(node),
  }));
  return flat ? shown.sort((a, b) => a.node.item.position - b.node.item.position) : shown;
}
