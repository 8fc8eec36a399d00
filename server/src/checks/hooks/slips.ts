import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { scannedNames } from '../../project/hooks/scanned';
import type { Project } from '../../project/project';
import { FIRED } from '../../registry/hooks/api';
import { isPattern, prefixOf } from '../../registry/hooks/names';
import { nearest } from '../../text/nearest';
import { hasAbsentDependency } from '../callbacks/unseen';

/** A shorter first word is some plugin's mark, as in `bp_head` or `wc_login`, and no slip for `wp`. */
const SHORTEST_MISSPELT_PREFIX = 4;

const byLength = derived((names: Iterable<string> & object) =>
  groupBy([...names].filter((name) => !isPattern(name)).sort(), ({ length }) => length),
);

/** The hook that a name which nothing fires is one slip of the keyboard away from. */
export function slipFor(project: Project, name: string, uri: string): string | undefined {
  const among = (names: Iterable<string> & object) =>
    [0, 1, -1].flatMap((more) => byLength(names).get(name.length + more) ?? []).find((known) => isSlip(name, known));
  // The plugin that is not here may well fire both.
  return (
    among(project.core.hooks.names) ??
    (hasAbsentDependency(project, uri) ? undefined : among(scannedNames(project, FIRED)))
  );
}

function isSlip(name: string, known: string): boolean {
  const plain = (text: string) => text.toLowerCase().replaceAll('-', '_').trim();
  if (name.length === known.length || name.trim() === known) if (plain(name) === plain(known)) return true;
  if (nearest(name, [known], 1) === undefined) return false;
  // Another number is another hook.
  if (name.replace(/\d/g, '') === known.replace(/\d/g, '')) return false;
  const [written, meant] = [prefixOf(name), prefixOf(known)];
  const isOneWord = written === name.toLowerCase();
  const isSwap = [...written].sort().join() === [...meant].sort().join();
  return (
    written === meant || isOneWord || isSwap || Math.min(written.length, meant.length + 1) > SHORTEST_MISSPELT_PREFIX
  );
}
