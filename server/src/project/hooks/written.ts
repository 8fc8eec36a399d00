// Listeners as their calls are written, whether or not start-up got to them.
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { isTestCode } from '../../php';
import { whySkipped } from '../../registry/boot/dormancy';
import { isAfterTheQuery, isOffTheFrontEnd } from '../../registry/boot/lifecycle';
import { LISTENED } from '../../registry/hooks/api';
import { type HookCall, hookCallsIn, hookCallsNaming } from '../../registry/hooks/calls';
import { hookingsOf } from '../../registry/hooks/written';
import type { Timing } from '../../registry/registry';
import type { Verdict } from '../../registry/standing';
import type { Project } from '../project';
import type { Listener } from './listener';
import { loggedListenersAt } from './logged';
import { filesComputing } from './scanned';

const UNREACHED: Verdict = { standing: 'uncertain', reason: 'Nothing was found that leads to this code.' };
const ADMIN_FILE = /(?:^|[^a-z])admin/i;

/**
 * What one `add_action` call adds: as start-up showed it, or else as the code around it tells. The latter are all given
 * as uncertain, since it is slow to tell which are dormant.
 */
export const listenersAddedBy = derived((call: HookCall, project: Project): readonly Listener[] => {
  const logged = loggedAt(project, call);
  return logged.length > 0 ? logged : unreachedAt(project, call, UNREACHED);
});

/** The same, each with its own standing. */
export function judgedListenersAddedBy(call: HookCall, project: Project): readonly Listener[] {
  return loggedAt(project, call).length > 0 ? listenersAddedBy(call, project) : unreachedAt(project, call);
}

/** The listeners of a hook whose calls start-up did not get to. With `within`, computed names count only in that folder. */
export function unreachedListenersOf(project: Project, hook: string, within?: string): Listener[] {
  return [
    ...project.code.filesNaming(LISTENED, hook).flatMap((uri) => unreachedNaming(project, hook, uri)),
    ...filesComputing(project, LISTENED, hook, within)
      .flatMap((uri) => unreachedComputedIn(project, uri))
      .filter((listener) => listener.hook === hook),
  ];
}

const unreachedNaming = lasting((project: Project, hook: string, uri: string) => {
  const file = project.code.file(uri);
  return unreachedAmong(project, file ? hookCallsNaming(file, hook) : []);
});

/** Those whose hook's name is not a plain string. */
export const unreachedComputedIn = lasting((project: Project, uri: string) => {
  const file = project.code.file(uri);
  return unreachedAmong(project, file ? hookCallsIn(file).filter(({ name }) => name.kind !== 'string') : []);
});

function unreachedAmong(project: Project, calls: readonly HookCall[]): Listener[] {
  const unreached = calls.filter((call) => call.role === 'add' && loggedAt(project, call).length === 0);
  return detached(unreached.flatMap((call) => unreachedAt(project, call)));
}

function loggedAt(project: Project, { file, node, name }: HookCall): Listener[] {
  const logged = loggedListenersAt(project, file.locationOf(node));
  // A draft has what the call said before it was retyped.
  const text = project.draft ? file.textOf(node) : '';
  const isAsWritten = ({ hook, callable, nameAt }: Listener) =>
    (name.kind !== 'string' || name.value === hook) &&
    (nameAt !== undefined ||
      callable.form === 'closure' ||
      new RegExp(`\\b${callable.name.replace(/^.*\W/, '')}['"]`).test(text));
  return project.draft ? logged.filter(isAsWritten) : logged;
}

function unreachedAt(project: Project, call: HookCall, verdict = verdictOnUnreached(project, call)): Listener[] {
  return hookingsOf(project.code, call).map((hooking) => ({ ...hooking, ...verdict, source: 'read' }));
}

function verdictOnUnreached({ layout, hookLogs, registry }: Project, { file, node }: HookCall): Verdict {
  const dormant = (reason: string): Verdict => ({ standing: 'dormant', reason });
  const unit = layout.unitOf(file.uri);
  if (unit && !unit.active) return dormant(`${unit.name} is not active.`);
  const log = hookLogs.find(({ loaded }) => loaded.has(file.uri));
  const ends = log?.skipped.get(file.uri) ?? [];
  const at = ends.findIndex((start, index) => index % 2 === 0 && start <= node.start && node.start < ends[index + 1]!);
  if (at >= 0) return dormant(whySkipped(file, { start: ends[at]!, end: ends[at + 1]! }));
  const path = file.uri.slice(unit?.root.length);
  if (!log && isTestCode(path)) return dormant('Its file is a test.');
  const timings = registry.timingsAt(file.locationOf(node));
  const [first] = timings;
  if (first && timings.every(isLateOrElsewhere))
    return dormant(`It is added only on ${first.kind === 'hook' ? first.during : first.kind}.`);
  if (!log && ADMIN_FILE.test(path)) return dormant('Its file is one for the admin.');
  return UNREACHED;
}

function isLateOrElsewhere(timing: Timing): boolean {
  if (timing.kind !== 'hook') return timing.kind === 'activation' || timing.kind === 'deactivation';
  return isOffTheFrontEnd(timing.during) || isAfterTheQuery(timing.during);
}
