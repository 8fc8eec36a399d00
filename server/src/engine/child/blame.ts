import { isWithin } from '../../base/is-within';
import type { Part } from '../blueprint';
import type { LeftOut, Problem } from '../jobs';
import type { Source } from './disk';
import type { Report } from './report';

export function problemOf({ failure, problems, entered }: Report, when: string): Problem {
  const died = problems.findLast(({ message }) => message.startsWith('wp_die()'));
  if (failure ?? died) return { ...(failure ?? died)!, severity: 'error' };
  return { severity: 'error', message: `The code ended the request ${when}, with exit or die.`, at: entered };
}

export function partAt(parts: readonly Part[], file: string | undefined): Part | undefined {
  if (file === undefined) return undefined;
  const holders = parts.filter(({ root }) => isWithin(file, root));
  return parts.find(({ entry }) => entry === file) ?? holders.sort((a, b) => b.root.length - a.root.length)[0];
}

/** WordPress would pass over these without a word. A theme or an autoloader need not have its file. */
export function unreadable(files: Source, parts: readonly Part[]): LeftOut[] {
  const canRead = ({ kind, entry, root }: Part) => {
    const file = files.get(entry);
    if (file?.kind === 'file') return file.read().length > 0 || file.size === 0;
    return kind === 'autoloader' || (kind === 'theme' && files.list(root).length > 0);
  };
  const message =
    'The preview engine cannot read it. Is it behind a link that leads out of the workspace, or closed to this user?';
  return parts.filter((part) => !canRead(part)).map((part) => ({ part, problem: { severity: 'error', message } }));
}

/** A part that is one file may include any other. */
export function mayFix({ part, problem }: LeftOut, changed: readonly string[]): boolean {
  return changed.some((file) => part.root === part.entry || isWithin(file, part.root) || file === problem.at?.[0]);
}

/** Finds the part that made loading fail: by the line at fault, or else by loading ever fewer of them. */
export function blame(parts: readonly Part[], report: Report, loads: (parts: readonly Part[]) => boolean): LeftOut {
  const problem = problemOf(report, 'while it was loading');
  const part = partAt(parts, problem.at?.[0]);
  if (part) return { part, problem };
  let good = 0;
  let bad = parts.length;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (loads(parts.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return { part: parts[good]!, problem };
}
