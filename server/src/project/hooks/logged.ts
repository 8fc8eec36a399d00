// Look-ups in what each plugin and theme did with hooks while its start-up was followed.
import { derived } from '../../base/derived';
import type { PhpFile } from '../../php';
import type { Moment } from '../../registry/boot/circumstances';
import { phaseOf } from '../../registry/boot/lifecycle';
import { isInside, type LoggedHooking } from '../../registry/hooks/hooking';
import type { HookLog, LoggedRemoval } from '../../registry/hooks/log';
import { hookingsCalling, hookingsIn, hookingsOn, hooksIn } from '../../registry/hooks/packed';
import type { Location } from '../../text/location';
import type { Project } from '../project';

/** `order` is that of its plugin or theme, as WordPress loads them. */
export type Logged<Entry = LoggedHooking> = Entry & { readonly source: 'read'; readonly order: number };

/** In the order in which they are added. */
export function loggedListenersOf(project: Project, hook: string): Logged[] {
  return gather(project, ({ listeners }) => hookingsOn(listeners, hook)).sort(byMoment);
}

export function loggedRemovalsOf(project: Project, hook: string): Logged<LoggedRemoval>[] {
  return gather(project, ({ removals }) => removals.filter((each) => each.hook === hook)).sort(byMoment);
}

/** Those whose function or method has this short name. */
export function loggedListenersCalling(project: Project, name: string): Logged[] {
  return gather(project, ({ listeners }) => hookingsCalling(listeners, name.toLowerCase()));
}

/** Those that are added, named or declared in a file. */
export function loggedListenersIn(project: Project, uri: string): readonly Logged[] {
  const file = project.hookLogs.some(({ listeners }) => listeners.files.includes(uri)) && project.code.file(uri);
  return file ? loggedIn(file, project) : [];
}

/** Keyed by the parsed file, so that a check of a whole site does not keep them all. */
const loggedIn = derived(({ uri }: PhpFile, project: Project) =>
  gather(project, ({ listeners }) => hookingsIn(listeners, uri)),
);

/** Those that come of one call, which may be a loader's that only notes them. */
export function loggedListenersAt(project: Project, call: Location): Logged[] {
  return loggedListenersIn(project, call.uri).filter(
    ({ location, hookAt }) => startsWith(location, call) || isInside(call, hookAt),
  );
}

export function loggedHookNames({ hookLogs }: Project): string[] {
  return hookLogs.flatMap(({ listeners }) => [...hooksIn(listeners)]);
}

export function startsWith({ uri, range: { start } }: Location, other: Location): boolean {
  return uri === other.uri && start.line === other.range.start.line && start.character === other.range.start.character;
}

export function byMoment(a: { moment: Moment; order: number }, b: { moment: Moment; order: number }): number {
  return a.moment.phase - b.moment.phase || a.moment.priority - b.moment.priority || a.order - b.order;
}

function gather<Entry extends LoggedHooking>(
  { hookLogs }: Project,
  find: (log: HookLog) => readonly Entry[],
): Logged<Entry>[] {
  const all = hookLogs.flatMap((log, order) =>
    find(log).map((entry): Logged<Entry> => ({ ...settled(entry, hookLogs), source: 'read', order })),
  );
  // An add-on that calls into its plugin starts that over again in its own reading.
  const isRepeat = ({ location, callable, hook }: Entry) =>
    all.some(
      (own) =>
        !own.borrowed && own.hook === hook && own.callable.name === callable.name && startsWith(own.location, location),
    );
  return all.filter((each) => !each.borrowed || !isRepeat(each));
}

/** What waits for another plugin's hook happens when that is fired, and otherwise only perhaps. */
function settled<Entry extends LoggedHooking>(entry: Entry, logs: readonly HookLog[]): Entry {
  const { awaits, moment, standing, borrowed } = entry;
  const firing = awaits && logs.find(({ firings }) => firings.has(awaits))?.firings.get(awaits);
  const reason =
    awaits && !firing
      ? `It waits for ${awaits}, which nothing was seen to fire.`
      : borrowed && 'It is added for another plugin or theme, whose reading does not show whether it already was.';
  return {
    ...entry,
    ...(firing && moment.phase === phaseOf('not known') && { moment: firing }),
    ...(reason && standing === 'certain' && { standing: 'uncertain', reason }),
  };
}
