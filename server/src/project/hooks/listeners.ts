import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Standing } from '../../protocol';
import { LISTENED } from '../../registry/hooks/api';
import { type Callable, goesByName, labelOf } from '../../registry/hooks/callable';
import type { LoggedRemoval } from '../../registry/hooks/log';
import { isPattern, isTelling, matches } from '../../registry/hooks/names';
import type { Verdict } from '../../registry/standing';
import { shortLocation } from '../../text/markdown';
import type { Project } from '../project';
import { identityOf, type Listener } from './listener';
import { byMoment, type Logged, loggedHookNames, loggedListenersOf, loggedRemovalsOf } from './logged';
import { scannedNames } from './scanned';
import { unreachedComputedIn, unreachedListenersOf } from './written';

const SURENESS: Readonly<Record<Standing, number>> = { certain: 2, uncertain: 1, dormant: 0 };

/**
 * All that reading finds on a hook, WordPress's own included, in firing order. It parses each file that names the
 * hook. With `within`, a folder's URI, names that are computed elsewhere are not worked out.
 */
export function readListenersOf(project: Project, hook: string, within?: string): Listener[] {
  return inFiringOrder([...startUpListenersOf(project, hook), ...unreachedListenersOf(project, hook, within)]);
}

/** WordPress's own and those that start-up got to, in firing order. Parses none of the workspace's files. */
export function startUpListenersOf(project: Project, hook: string): Listener[] {
  const removals = loggedRemovalsOf(project, hook).filter(({ standing }) => standing !== 'dormant');
  const core = project.core.hooks
    .listenersOf(hook)
    .map((each): Listener => ({ ...each, source: 'core', isAddedFirst: each.standing === 'certain' }));
  const all = [...core, ...loggedListenersOf(project, hook)];
  return inFiringOrder(all.map((each) => ({ ...each, ...verdictAfter(removals, each) })));
}

/** The hooks that the workspace's code names in `add_action` and its like, sorted. Some may have no listener. */
export const listenedHooks = derived((project: Project): readonly string[] => {
  const scanned = scannedNames(project, LISTENED);
  const computing = new Set(scanned.filter(isPattern).flatMap((each) => project.code.filesNaming(LISTENED, each)));
  const computed = [...computing].flatMap((uri) => unreachedComputedIn(project, uri)).map(({ hook }) => hook);
  return [...new Set([...scanned, ...computed, ...loggedHookNames(project)])].filter((each) => !isPattern(each)).sort();
});

/** Those of them that a pattern stands for, leaving out names that are computed in code that start-up did not reach. */
export function listenedHooksMatching(project: Project, pattern: string): string[] {
  const names = isTelling(pattern) ? [...scannedNames(project, LISTENED), ...loggedHookNames(project)] : [];
  return [...new Set(names.filter((name) => matches(pattern, name) && !isPattern(name)))].sort();
}

/** Whether two are the same but for their object, which reading cannot tell across plugins. */
export function isSameCallback(a: Callable, b: Callable): boolean {
  return a.form === b.form && a.form !== 'closure' && a.name !== '' && labelOf(a) === labelOf(b);
}

/** What the removals of other plugins and themes make of a listener. Those of its own are in its log already. */
function verdictAfter(removals: readonly Logged<LoggedRemoval>[], listener: Listener | Logged): Verdict | undefined {
  if (listener.standing === 'dormant') return undefined;
  const { callable, priority } = listener;
  const aimed = removals.filter(
    (removal) =>
      (!('order' in listener) || (listener.order !== removal.order && byMoment(listener, removal) < 0)) &&
      (removal.priority === priority || removal.priority === undefined) &&
      (removal.all ||
        isSameCallback(removal.callable, callable) ||
        (removal.callable.form === 'unknown' && removal.callable.name === callable.name)),
  );
  const sure = aimed.find(
    (each) => each.standing === 'certain' && (each.all || (goesByName(each.callable) && each.priority === priority)),
  );
  if (sure) return { standing: 'dormant', reason: `It is removed at ${shortLocation(sure.location)}.` };
  return aimed[0] && { standing: 'uncertain', reason: `It may be removed at ${shortLocation(aimed[0].location)}.` };
}

/** Those of one priority keep their order. Of those that are the same listener, the surest stays. */
export function inFiringOrder(listeners: readonly Listener[]): Listener[] {
  const kept = new Set(
    [...groupBy(listeners, identityOf).values()].flatMap((same) => {
      const surest = same.reduce((best, each) => (SURENESS[each.standing] > SURENESS[best.standing] ? each : best));
      // One call adds a listener for each object of a class.
      const isForEachObject = surest.standing === 'certain' && !goesByName(surest.callable);
      return isForEachObject ? same.filter(({ standing }) => standing === 'certain') : surest;
    }),
  );
  return listeners.filter((each) => kept.has(each)).sort(byPriority);
}

/** One that is not known comes last. */
export function byPriority(a: Listener, b: Listener): number {
  return (a.priority ?? Number.MAX_VALUE) - (b.priority ?? Number.MAX_VALUE);
}
