import { detached } from '../../base/detached';
import { type Call, sourcedOf, type Value } from '../../php';
import { type Edit, moved, movedOffset } from '../../text/edit';
import { locate } from '../../text/sourced-text';
import type { Circumstances, Moment } from '../boot/circumstances';
import { firstFirings } from '../boot/firing';
import type { Listener } from '../boot/hook-table';
import { SWITCHES } from '../boot/lifecycle';
import type { Run } from '../boot/run';
import { traceOf } from '../boot/trace';
import { standingOf, type Verdict } from '../standing';
import { pluginFile } from '../unit';
import { callableOf, nameWrittenAt } from './callable';
import { makesItsCallback } from './calls';
import { type Hooking, type LoggedHooking, numbersOf, outside } from './hooking';
import { movedHookings, packed, type PackedHookings } from './packed';

export interface LoggedRemoval extends LoggedHooking {
  /** Whether it found a listener of its own plugin or theme. */
  readonly found: boolean;
  /** Whether it takes off every callback, as `remove_all_actions` does: at its priority, or with none, at any. */
  readonly all: boolean;
}

/** What one plugin or theme did with hooks while its start-up was followed. Plain data. */
export interface HookLog {
  /** Those of each hook in firing order, with the removed ones after all. */
  readonly listeners: PackedHookings;
  readonly removals: readonly LoggedRemoval[];
  /** When it first fires each action. */
  readonly firings: ReadonlyMap<string, Moment>;
  /** The files that it included. */
  readonly loaded: ReadonlySet<string>;
  /** By file, the start and end of each stretch that adds a listener and was passed over. */
  readonly skipped: ReadonlyMap<string, readonly number[]>;
}

const ADDS = /add_(?:action|filter)/;

/** Keeps what is at hand, and looks nothing up: most of it is never asked for. */
export function hookLogOf(run: Run): HookLog {
  const { listeners, removals } = run.hooks;
  const entry = (given: { hook: string; callback?: Value; cause: Call; doubtful: boolean }, under: Circumstances) => {
    const { hook, callback, cause, doubtful } = given;
    const { location } = cause;
    const { timing, moment, dormant: reason, awaits } = under;
    const numbers = numbersOf(cause, callback ? 2 : 1);
    return {
      hook,
      callable: callableOf(callback),
      ...numbers,
      location,
      ...writtenElsewhere(cause, callback),
      ...standingOf({ certain: !doubtful, dormant: reason !== undefined, reason, timing }),
      moment,
      timing,
      ...(awaits && { awaits }),
      ...(!run.machine.loads(location.uri) && { borrowed: true as const }),
    };
  };
  const kept = [...listeners].flatMap(([hook, list]) => (SWITCHES.has(hook) ? underRealName(list, run) : list));
  const removed = [...removals.values()].flatMap(({ doubtful, found }) => (doubtful ? [] : found));
  function* entries() {
    for (const each of kept) yield entry(each, each.addedUnder);
    for (const each of removed) yield { ...entry(each, each.addedUnder), ...REMOVED };
  }
  const rest = detached({
    removals: [...removals.values()]
      .filter(({ cause }) => !makesItsCallback(cause.node))
      .map((each) => ({
        ...entry(each, each.under),
        priority: each.priority,
        found: each.found.length > 0,
        all: !each.callback,
      })),
    firings: run.note(firstFirings),
  });
  // The last two hold the index's own strings.
  return {
    listeners: packed(entries()),
    ...rest,
    loaded: new Set(run.machine.included.keys()),
    skipped: skippedIn(run),
  };
}

const REMOVED: Verdict = { standing: 'dormant', reason: 'It is removed again.' };

/** Only a plugin has hooks for its activation and deactivation. */
function underRealName(listeners: readonly Listener[], { units: [unit] }: Run): Listener[] {
  if (unit?.kind !== 'plugin') return [];
  return listeners.map((each) => ({ ...each, hook: `${each.hook.split(' ')[0]}${pluginFile(unit)}` }));
}

function writtenElsewhere(cause: Call, callback: Value | undefined): Pick<Hooking, 'hookAt' | 'nameAt'> {
  const [name, written] = cause.direct ? cause.node.args.map(({ value }) => value) : [];
  const last = written?.kind === 'array' ? written.items.at(-1)?.value : written;
  const text = name?.kind === 'string' ? undefined : sourcedOf(cause.argument(0, 'hook_name'));
  const hookAt = text && outside(cause.location, locate(text));
  const nameAt = last?.kind === 'string' ? undefined : outside(cause.location, nameWrittenAt(callback));
  return { ...(hookAt && { hookAt }), ...(nameAt && { nameAt }) };
}

function skippedIn(run: Run): Map<string, number[]> {
  const skipped = new Map<string, number[]>();
  for (const [file, spans] of run.note(traceOf).skipped) {
    const ends = [...spans.values()].flatMap((span) => (ADDS.test(file.textOf(span)) ? [span.start, span.end] : []));
    if (ends.length > 0) skipped.set(file.uri, ends);
  }
  return skipped;
}

/** The log with its places moved by an edit. The same object when it has none in that file. */
export function movedLog(log: HookLog, edit: Edit): HookLog {
  const { uri } = edit.before;
  const [listeners, removals] = [movedHookings(log.listeners, edit), moved(log.removals, edit)];
  const ends = log.skipped.get(uri) ?? [];
  if (listeners === log.listeners && removals === log.removals && ends.length === 0) return log;
  const movedEnds = ends.map((offset) => movedOffset(offset, edit));
  const skipped = ends.length === 0 ? log.skipped : new Map(log.skipped).set(uri, movedEnds);
  return { ...log, listeners, removals, skipped };
}
