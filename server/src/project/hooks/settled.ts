import { isWithin } from '../../base/is-within';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { currentHooks, type LiveHooks, type LiveListener } from '../running/hooks';
import type { Listener } from './listener';
import { byPriority, readListenersOf } from './listeners';

/** A hook's listeners in firing order: as the last run showed them while that holds, and else as they are read. */
export function listenersOf(project: Project, hook: string): readonly Listener[] {
  return settledBy(currentHooks(project), hook, readListenersOf(project, hook));
}

/** Running decides which are there and in what order. Reading gives their exact places, and those that are not there. */
export function settledBy(live: LiveHooks | undefined, hook: string, read: readonly Listener[]): readonly Listener[] {
  if (!live) return read;
  const unmatched = new Set(read);
  const present = (live.listeners.get(hook) ?? []).map((ran): Listener => {
    const twin =
      read.find((each) => unmatched.has(each) && isSame(each, ran)) ?? read.find((each) => isSame(each, ran));
    unmatched.delete(twin!);
    const { callable, location, declaredAt } = ran;
    const source = twin?.source ?? (location || declaredAt ? 'run' : 'core');
    const place = twin ? twin.location : (location ?? declaredAt);
    return { ...twin, ...ran, callable, location: place, source, standing: 'certain', reason: undefined };
  });
  const absent = [...unmatched].flatMap((each): Listener | [] => {
    if (each.standing === 'dormant') return each;
    // The run may be of another version of WordPress than the one that was read.
    if (each.source === 'core') return [];
    return live.leftOut.some((root) => isWithin(each.location!.uri, root))
      ? { ...each, standing: 'uncertain', reason: 'Its plugin was left out of the run.' }
      : { ...each, standing: 'dormant', reason: 'It was not there when the code was run.' };
  });
  return [...present, ...absent].sort(byPriority);
}

function isSame(read: Listener, ran: LiveListener): boolean {
  const { name } = read.callable;
  if ((read.priority ?? ran.priority) !== ran.priority || (name !== '' && name !== ran.callable.name)) return false;
  return read.source === 'core' ? !ran.location && !ran.declaredAt : holdsLine(read.location, ran.location);
}

/** PHP gives one of the lines of a call. */
function holdsLine(call: Location | undefined, line: Location | undefined): boolean {
  if (!call || call.uri !== line?.uri) return false;
  return call.range.start.line <= line.range.start.line && line.range.start.line <= call.range.end.line;
}
