import type { Pattern, Span } from '../pcre';
import { childrenOf, descendantsOf, type Node } from '../pcre/syntax';
import { encodePath, isPath } from './alphabet';
import { Sampler } from './sampler';

interface Blowup {
  /** The repeated group that can split the same text in many ways. */
  readonly span: Span;
  /** A short path on which the matcher ran out of steps. */
  readonly path: string;
}

const PUMPS = 40;
/** So few repeats cannot be slow unless something other than the group is. */
const FEW_PUMPS = 6;
const STEP_LIMIT = 100_000;
/** Bounds the whole search, however many groups the pattern has. */
const MAX_ATTEMPTS = 200;
const FILLERS = ['a', '1', '-', 'A', '.'];
const SPOILERS = ['!', '/!', '/!/!', 'a', '1'];

/** Looks for exponential backtracking by provoking it: it repeats a group's text, then spoils the match. */
export function findBlowup(pattern: Pattern): Blowup | undefined {
  const exhausts = (path: string) => pattern.match(path, STEP_LIMIT).kind === 'limit';
  let attempts = 0;
  for (const node of descendantsOf(pattern.tree)) {
    if (node.kind !== 'repeat' || node.max < PUMPS / 2 || !hasChoice(node.body)) continue;
    for (const attack of attacksOn(pattern.tree, node, node.body)) {
      if (++attempts > MAX_ATTEMPTS) return undefined;
      const path = attack(PUMPS);
      if (isPath(path) && exhausts(path) && !exhausts(attack(FEW_PUMPS))) return { span: node, path: encodePath(path) };
    }
  }
  return undefined;
}

function hasChoice(node: Node): boolean {
  return descendantsOf(node).some(
    (part) => part.kind === 'alternation' || (part.kind === 'repeat' && part.min < part.max),
  );
}

function* attacksOn(tree: Node, loop: Node, body: Node): Iterable<(pumps: number) => string> {
  const plain = new Sampler({ optional: false, branch: 0, words: FILLERS });
  const { before, after } = surroundings(tree, loop);
  const prefix = before.map((node) => plain.sample(node)).join('');
  // PCRE first looks for a byte that every match needs, so the path has to hold what follows the group.
  const tail = after.map((node) => plain.sample(node)).join('');
  const pumps = new Set<string>();
  for (const filler of FILLERS) {
    for (const branch of [0, 1, 2]) {
      for (const optional of [false, true]) {
        const pump = new Sampler({ optional, branch, words: [filler] }).sample(body);
        pumps.add(pump.replace(/^\/|\/$/g, '')).add(pump);
      }
    }
  }
  for (const pump of pumps) {
    for (const spoiler of SPOILERS) {
      yield (count) => (prefix + pump.repeat(count) + spoiler + tail).replace(/^\/+|\/$/g, '');
    }
  }
}

/** What must match before `target` is reached, and after it. */
function surroundings(root: Node, target: Node): { before: Node[]; after: Node[] } {
  const children = childrenOf(root);
  const index = children.findIndex((child) => descendantsOf(child).includes(target));
  if (index < 0) return { before: [], after: [] };
  const inner = surroundings(children[index]!, target);
  if (root.kind !== 'sequence') return inner;
  return {
    before: [...children.slice(0, index), ...inner.before],
    after: [...inner.after, ...children.slice(index + 1)],
  };
}
