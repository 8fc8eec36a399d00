// What can take the place of a wizard shortcode. Each candidate is tried against the simulation, with every item of the
// menu as the current one and with none.
import { inTreeOrder } from '../menus/hierarchy';
import { ancestorsOf, type Node, type Outline, outlineOf, withDescendants } from './outline';
import type { Plan } from './settings';
import { type Shown, simulate } from './simulate';

/** Which items around the current one are shown. */
export interface Shape {
  /** Its top is so many levels above the current item, or is that item's ancestor at a level. */
  readonly top: { readonly up: number } | { readonly level: number };
  /** Whether the top may be the menu itself, above its first level. */
  readonly mayBeAll: boolean;
  readonly withTop: boolean;
  readonly withAncestors: boolean;
  /** Those of the top, without their descendants. */
  readonly withSiblings: boolean;
  /** Whether a top on the first level goes without them. */
  readonly exceptAtFirst: boolean;
  /** How many levels below the top. */
  readonly levels: number;
}

interface Exclusions {
  /** Left out alone, and left out with their descendants. */
  readonly excluded: readonly number[];
  readonly excludedBranches: readonly number[];
}

/** The part of a menu around its current item. With no current item it is empty. */
export interface Section extends Exclusions {
  readonly shape: Shape;
  /** For a current item with no children, where that differs. */
  readonly leaf?: Shape | 'nothing';
}

export type Replacement =
  | { readonly kind: 'navigation'; readonly shown: readonly Shown[] }
  | { readonly kind: 'filter'; readonly section: Section };

type Row = Pick<Shown, 'node' | 'depth'>;

const FLAGS = ['exceptAtFirst', 'withSiblings', 'withAncestors', 'mayBeAll', 'withTop'] as const;

export function replacementOf(plan: Plan): Replacement | undefined {
  const outline = outlineOf(plan.menu);
  const currents = [undefined, ...outline.nodes];
  const simulations = currents.map((current) => simulate(plan, current));
  const expected = simulations.map(({ shown }) => keyOf(shown));
  if (expected.every((key) => key === expected[0]))
    return expected[0] === '' ? undefined : { kind: 'navigation', shown: simulations[0]!.shown };
  if (expected[0] !== '') return undefined;

  const { filters, look } = plan;
  const picks = filters.version === 3 ? filters.exclude : [];
  const idsOf = (descendants: boolean) => picks.filter((pick) => pick.descendants === descendants).map(({ id }) => id);
  const exclusions = { excluded: idsOf(false), excludedBranches: idsOf(true) };
  const expectedAt = new Map(currents.map((current, index) => [current, expected[index]]));
  const firstFitting = (shapes: readonly Shape[], nodes: readonly Node[]) => {
    let hardest = nodes[0];
    return shapes.find((shape) => {
      const differsAt = (node: Node) =>
        keyOf(rowsOf({ ...shape, ...exclusions }, outline, node, look.flat)) !== expectedAt.get(node);
      // What defeated the last candidate most likely defeats this one.
      hardest = hardest && differsAt(hardest) ? hardest : nodes.find(differsAt);
      return hardest === undefined;
    });
  };

  const shapes = shapesFor(topsFor(filters), filters.depth.levels);
  const whole = firstFitting(shapes, outline.nodes);
  if (whole) return { kind: 'filter', section: { shape: whole, ...exclusions } };
  if (!filters.fallback) return undefined;

  const leaves = outline.nodes.filter(({ children }) => children.length === 0);
  const shape = firstFitting(
    shapes,
    outline.nodes.filter(({ children }) => children.length > 0),
  );
  const leafDepth = (filters.version === 3 && filters.fallback.depth) || filters.depth.levels;
  const leaf = leaves.every((node) => expectedAt.get(node) === '')
    ? 'nothing'
    : firstFitting(shapesFor([{ up: 0 }, { up: 1 }], leafDepth), leaves);
  return shape && leaf && { kind: 'filter', section: { shape, leaf, ...exclusions } };
}

function keyOf(rows: readonly Row[]): string {
  return rows.map(({ node, depth }) => `${node.item.id}@${depth}`).join();
}

/** Only what the options ask for, the plainest first, so that a match is unlikely to be an accident of today's menu. */
function topsFor(filters: Plan['filters']): Shape['top'][] {
  if (filters.version === 2) return [{ up: 0 }, { up: 1 }, { level: 1 }];
  const { start } = filters;
  if ('absolute' in start) return [{ level: start.absolute }, { level: start.absolute - 1 }];
  const up = Math.max(0, -start.relative);
  return [{ up }, { up: up + 1 }];
}

function shapesFor(tops: readonly Shape['top'][], depth: number): Shape[] {
  const plain = { mayBeAll: false, withTop: false, withAncestors: false, withSiblings: false, exceptAtFirst: false };
  const shapes = tops.flatMap((top) =>
    (depth === 0 ? [Infinity] : [depth, depth - 1]).map((levels): Shape => ({ ...plain, top, levels })),
  );
  return FLAGS.reduceRight((all, flag) => [...all, ...all.map((each) => ({ ...each, [flag]: true }))], shapes);
}

/** What the filter that is written for a section leaves. */
function rowsOf(section: Shape & Exclusions, outline: Outline, current: Node, flat: boolean): Row[] {
  const trail = [undefined, ...ancestorsOf(current), current];
  const last = trail.length - 1;
  const wanted = 'up' in section.top ? last - section.top.up : section.top.level;
  const level = Math.min(last, Math.max(section.mayBeAll ? 0 : 1, wanted));
  const top = trail[level];

  const kept = new Set(
    [...withDescendants(top?.children ?? outline.roots)].filter((node) => node.level - level <= section.levels),
  );
  if (top && section.withTop) kept.add(top);
  if (top && section.withAncestors) for (const node of ancestorsOf(top)) kept.add(node);
  if (top && section.withSiblings && !(section.exceptAtFirst && level === 1))
    for (const node of outline.siblingsOf(top)) kept.add(node);
  const nodesOf = (ids: readonly number[]) => ids.flatMap((id) => outline.get(id) ?? []);
  for (const node of [...nodesOf(section.excluded), ...withDescendants(nodesOf(section.excludedBranches))])
    kept.delete(node);

  const nodes = [...kept].sort((a, b) => a.item.position - b.item.position);
  if (flat) return nodes.map((node) => ({ node, depth: 0 }));
  const holderOf = (node: Node) => ancestorsOf(node).findLast((above) => kept.has(above));
  return inTreeOrder(nodes, holderOf).map(({ item: node, depth }) => ({ node, depth }));
}
