// The fewest redirects that send moved URLs on, and leave alone those that work.
import { groupBy } from '../base/collections';

export interface Move {
  /** Both are paths from the host's root. */
  readonly from: string;
  readonly to: string;
}

/** With `pattern`, a regular expression for a whole path, `to` is followed by its one capture. */
export type Redirect = { readonly to: string } & ({ readonly from: string } | { readonly pattern: string });

const FEWEST_FOR_A_PATTERN = 3;
const MOST_EXCEPTIONS = 8;
/** Every server reads these alike, in a pattern and in a target. */
const PLAIN_PATH = /^[\w/-]*$/;

export function redirectsFor(moves: readonly Move[], working: readonly string[]): Redirect[] {
  const destinations = new Map(moves.map(({ from, to }) => [from, to]));
  const others = [...new Set([...working, ...destinations.keys(), ...destinations.values()])];
  const alike = groupBy(moves.map(splitMove), ({ oldStart, newStart }) => `${patternOf(oldStart)} ${newStart}`);
  const patterns: Redirect[] = [];
  const singles: Move[] = [];
  for (const group of alike.values()) {
    const { oldStart, newStart } = group[0]!;
    const isPlain = group.length >= FEWEST_FOR_A_PATTERN && PLAIN_PATH.test(oldStart + newStart) && oldStart !== '/';
    const pattern = isPlain ? safePattern(patternOf(oldStart), newStart, others, destinations) : undefined;
    if (pattern) patterns.push({ pattern, to: newStart });
    const served = pattern && new RegExp(pattern);
    for (const { move } of group) if (!served || !served.test(move.from)) singles.push(move);
  }
  return [...singles, ...patterns];
}

/** Parts a move into the folders that change and the rest, which stays. */
export function splitMove(move: Move): { move: Move; oldStart: string; newStart: string } {
  const [from, to] = [move.from.split('/'), move.to.split('/')];
  let kept = 0;
  while (kept < Math.min(from.length, to.length) - 1 && from.at(-1 - kept) === to.at(-1 - kept)) kept++;
  const startOf = (parts: string[]) => (kept === 0 ? parts.join('/') : `${parts.slice(0, -kept).join('/')}/`);
  return { move, oldStart: startOf(from), newStart: startOf(to) };
}

/** A folder that is a number, such as a year, stands for any. */
function patternOf(folders: string): string {
  return folders.replace(/(?<=^|\/)\d+(?=\/|$)/g, '\\d+');
}

/** Takes in all below `start`, less the folders in which something works or moves elsewhere. */
function safePattern(
  start: string,
  newStart: string,
  urls: readonly string[],
  destinations: ReadonlyMap<string, string>,
): string | undefined {
  const below = new RegExp(`^${start}(.*)$`);
  const exceptions = new Set<string>();
  for (const url of urls) {
    const rest = below.exec(url)?.[1];
    if (rest !== undefined && destinations.get(url) !== newStart + rest)
      exceptions.add(patternOf(rest.split(/[/?]/)[0]!));
  }
  const spared = [...exceptions].filter(Boolean).sort();
  if (spared.length > MOST_EXCEPTIONS || !spared.every((folder) => /^(?:[\w-]+|\\d\+)$/.test(folder))) return undefined;
  const unless = spared.length > 0 ? `(?!(?:${spared.join('|')})(?:/|$))` : '';
  return `^${start}${unless}(.${exceptions.has('') ? '+' : '*'})$`;
}
