import type { Pattern } from '../pcre';
import { encodePath } from './alphabet';
import { searchPaths } from './path-search';

export type Reach<Rival> =
  /** URL-encoded paths that no rival takes first. */
  | { readonly kind: 'open'; readonly paths: readonly string[] }
  /** Proved: every path that the pattern matches is taken by one of `winners`. The first takes `path`. */
  | { readonly kind: 'shadowed'; readonly path: string; readonly winners: readonly Rival[] }
  | { readonly kind: 'unknown' };

const MAX_WINNERS = 12;

/**
 * Finds out whether any path gets past its rivals, the earlier rules that may match it, to `pattern`.
 * It tries `examples` (in bytes) with the matcher. If they are all taken it looks for a path that avoids the rules
 * that took them, tries that, and so on, which brings in only the few rivals that matter.
 * WordPress tries each rule on the path and on its decoded form, so a proof over all paths covers both.
 */
export function reachOf<Rival extends { readonly pattern: Pattern }>(
  pattern: Pattern,
  examples: readonly string[],
  rivalsFor: (path: string) => readonly Rival[],
): Reach<Rival> {
  const takerOf = (path: string) => rivalsFor(path).find((rival) => rival.pattern.match(path).kind === 'match');
  const takers = examples.map(takerOf);
  const open = examples.filter((_, index) => !takers[index]);
  if (open.length > 0) return { kind: 'open', paths: open.map(encodePath) };
  if (examples[0] === undefined) return { kind: 'unknown' };

  const winners = new Set(takers.filter((taker) => taker !== undefined));
  while (winners.size <= MAX_WINNERS) {
    const search = searchPaths({ matching: pattern, avoiding: [...winners].map((winner) => winner.pattern) });
    if (search.kind === 'none') return { kind: 'shadowed', path: encodePath(examples[0]), winners: [...winners] };
    if (search.kind === 'unknown') break;
    const taker = takerOf(search.path);
    if (!taker && pattern.match(search.path).kind === 'match')
      return { kind: 'open', paths: [encodePath(search.path)] };
    if (!taker || winners.has(taker)) break;
    winners.add(taker);
  }
  return { kind: 'unknown' };
}
