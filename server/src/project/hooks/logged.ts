// Look-ups in what each plugin and theme did with hooks while its start-up was followed.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Moment } from '../../registry/boot/circumstances';
import { phaseOf } from '../../registry/boot/lifecycle';
import { isInside } from '../../registry/hooks/hooking';
import { filesOf, type HookLog, type LoggedHooking, type LoggedRemoval } from '../../registry/hooks/log';
import type { Location } from '../../text/location';
import type { Project } from '../project';

/** `order` is that of its plugin or theme, as WordPress loads them. */
export type Logged<Entry = LoggedHooking> = Entry & { readonly source: 'read'; readonly order: number };

const byHook = derived((entries: readonly LoggedHooking[]) => groupBy(entries, ({ hook }) => hook));
const byName = derived((entries: readonly LoggedHooking[]) =>
  groupBy(entries, ({ callable }) => callable.name.slice(callable.name.lastIndexOf('\\') + 1).toLowerCase()),
);
const byFile = derived((entries: readonly LoggedHooking[]) => {
  const files = new Map<string | undefined, LoggedHooking[]>();
  for (const entry of entries)
    for (const uri of new Set(filesOf(entry))) if (!files.get(uri)?.push(entry)) files.set(uri, [entry]);
  return files;
});

/** In the order in which they are added. */
export function loggedListenersOf(project: Project, hook: string): Logged[] {
  return gather(project, ({ listeners }) => byHook(listeners).get(hook)).sort(byMoment);
}

export function loggedRemovalsOf(project: Project, hook: string): Logged<LoggedRemoval>[] {
  return gather(project, ({ removals }) => byHook(removals).get(hook) as LoggedRemoval[] | undefined).sort(byMoment);
}

/** Those whose function or method has this short name. */
export function loggedListenersCalling(project: Project, name: string): Logged[] {
  return gather(project, ({ listeners }) => byName(listeners).get(name.toLowerCase()));
}

/** Those that are added, named or declared in a file. */
export const loggedListenersIn = derived((project: Project, uri: string): readonly Logged[] =>
  gather(project, ({ listeners }) => byFile(listeners).get(uri)),
);

/** Those that come of one call, which may be a loader's that only notes them. */
export function loggedListenersAt(project: Project, call: Location): Logged[] {
  return loggedListenersIn(project, call.uri).filter(
    ({ location, hookAt }) => startsWith(location, call) || isInside(call, hookAt),
  );
}

export function loggedHookNames({ hookLogs }: Project): string[] {
  return hookLogs.flatMap(({ listeners }) => [...byHook(listeners).keys()]);
}

export function startsWith({ uri, range: { start } }: Location, other: Location): boolean {
  return uri === other.uri && start.line === other.range.start.line && start.character === other.range.start.character;
}

export function byMoment(a: { moment: Moment; order: number }, b: { moment: Moment; order: number }): number {
  return a.moment.phase - b.moment.phase || a.moment.priority - b.moment.priority || a.order - b.order;
}

function gather<Entry extends LoggedHooking>(
  { hookLogs }: Project,
  find: (log: HookLog) => readonly Entry[] | undefined,
): Logged<Entry>[] {
  const all = hookLogs.flatMap((log, order) =>
    (find(log) ?? []).map((entry): Logged<Entry> => ({ ...settled(entry, hookLogs), source: 'read', order })),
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
