import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import { recording } from '../../base/reads';
import type { Codebase } from '../../php';
import type { Location } from '../../text/location';
import type { Verdict } from '../standing';
import { FIRED, FIRED_AS, type HookKind, LISTENED } from './api';
import { type Callable, callableNamed, labelOf } from './callable';
import { type HookCall, hookCallsIn, hookCallsNaming } from './calls';
import TABLE from './core-table.json';
import type { HookDoc } from './docblock';
import { type Firing, firingOf } from './firing';
import type { Hooking } from './hooking';
import { isPattern } from './names';
import { hookingsOf } from './written';

export interface CoreListener extends Omit<Hooking, 'location'>, Verdict {
  readonly location?: Location;
}

/** WordPress's own hooks, and what it adds to them. */
export interface CoreHooks {
  readonly version: string;
  /** All that it fires, patterns included. */
  readonly names: ReadonlySet<string>;
  namesOf(kind: HookKind): readonly string[];
  /** Takes a name or a pattern as it stands in `names`. */
  firingsOf(hook: string): readonly Firing[];
  listenersOf(hook: string): readonly CoreListener[];
  /** Known only when the workspace has the source. */
  declarationOf(callable: Callable): Location | undefined;
}

const IN_ADMIN: Verdict = { standing: 'dormant', reason: 'WordPress adds it only in the admin.' };
const IN_NETWORK: Verdict = { standing: 'dormant', reason: 'WordPress adds it only in a network of sites.' };
const IN_FUNCTION: Verdict = { standing: 'uncertain', reason: 'WordPress adds it only when it needs it.' };
const CERTAIN: Verdict = { standing: 'certain' };
/** `core-table.json` has a verdict as its position here. */
const VERDICTS = [CERTAIN, IN_FUNCTION, IN_ADMIN, IN_NETWORK];
/** The first that WordPress loads of those that add listeners. */
const DEFAULT_FILTERS = '/default-filters.php';

/** Reads a copy of WordPress, a file at a time as it is asked. */
export class CoreSource implements CoreHooks {
  readonly names: ReadonlySet<string>;

  constructor(
    readonly version: string,
    private readonly code: Codebase,
  ) {
    this.names = new Set([...this.namesOf('action'), ...this.namesOf('filter')]);
  }

  namesOf(kind: HookKind): readonly string[] {
    return apart(() => this.code.allNames(FIRED_AS[kind]));
  }

  firingsOf(hook: string): readonly Firing[] {
    return this.names.has(hook) ? apart(() => firingsIn(this.code, hook)) : [];
  }

  listenersOf(hook: string): readonly CoreListener[] {
    return apart(() => listenersOn(this.code, hook));
  }

  declarationOf({ form, name, className, declaration }: Callable): Location | undefined {
    const find = () =>
      form === 'function' ? this.code.findFunction(name) : this.code.findClass(className ?? '')?.findMethod(name);
    return declaration ?? apart(find)?.location;
  }

  /** As `core-table.json` has it. */
  toTable(): typeof TABLE {
    const listened = this.code.filesMentioning('add_action').concat(this.code.filesMentioning('add_filter'));
    const hooks = new Set(listened.flatMap((uri) => [...listenersIn(this.code, uri).keys()]));
    return {
      version: this.version,
      firings: [...this.names]
        .filter((hook) => hook !== '*')
        .sort()
        .flatMap((hook) => firingRows(hook, this.firingsOf(hook))),
      listeners: [...hooks]
        .filter((hook) => !isPattern(hook))
        .sort()
        .flatMap((hook) => this.listenersOf(hook).flatMap(listenerRow)),
    };
  }
}

/** Its files are not the project's, so what is read of them must not count as read of the project. */
function apart<Result>(work: () => Result): Result {
  return recording(undefined, work);
}

const firingsIn = derived((code: Codebase, hook: string): Firing[] =>
  code.filesNaming(FIRED, hook).flatMap((uri) => {
    const file = code.file(uri);
    const calls = !file ? [] : isPattern(hook) ? hookCallsIn(file) : hookCallsNaming(file, hook);
    return calls
      .filter(({ role, shape, isWrapper }) => role === 'fire' && shape === hook && !isWrapper)
      .map((call) => detached(firingOf(call)));
  }),
);

const listenersOn = derived((code: Codebase, hook: string): CoreListener[] => {
  // The default filters are added in loops, where the scan sees no name.
  const looping = code.filesNaming(LISTENED, '*').filter((uri) => uri.endsWith(DEFAULT_FILTERS));
  const others = code.filesNaming(LISTENED, hook).filter((uri) => !looping.includes(uri));
  const all = [
    ...looping.flatMap((uri) => listenersIn(code, uri).get(hook) ?? []),
    ...others.flatMap((uri) => listenersAmong(code, hookCallsNaming(code.file(uri)!, hook))),
  ].sort((a, b) => Number(b.standing === 'certain') - Number(a.standing === 'certain'));
  // Where WordPress takes a callback off for a while, it adds it again in a function.
  return [...groupBy(all, ({ callable }) => labelOf(callable)).values()].flatMap(([first, ...others]) => [
    first!,
    ...others.filter(({ standing, priority }) => standing === 'certain' && priority !== first!.priority),
  ]);
});

const listenersIn = derived((code: Codebase, uri: string) =>
  groupBy(listenersAmong(code, hookCallsIn(code.file(uri)!)), ({ hook }) => hook),
);

function listenersAmong(code: Codebase, calls: readonly HookCall[]): CoreListener[] {
  const adding = calls.filter(({ role, isWrapper }) => role === 'add' && !isWrapper);
  return detached(adding.flatMap((call) => hookingsOf(code, call).map((each) => ({ ...each, ...verdictOn(call) }))));
}

function verdictOn({ file: { uri }, path }: HookCall): Verdict {
  if (uri.includes('/wp-admin/')) return IN_ADMIN;
  if (/\/ms-[^/]*$/.test(uri)) return IN_NETWORK;
  const isAlwaysLoaded = /\/wp-includes\/(?!deprecated|theme-compat)/.test(uri);
  return isAlwaysLoaded && !path.some(({ kind }) => kind === 'function' || kind === 'if') ? CERTAIN : IN_FUNCTION;
}

/** Rows of `hook|spelled|kind|arguments|flags`. The documented firing comes first, with the names that its docs give. */
function firingRows(hook: string, firings: readonly Firing[]): string[] {
  const rows = new Map<string, string>();
  for (const firing of firings.toSorted((a, b) => Number(!a.doc) - Number(!b.doc))) {
    const { spelled, kind, passes, doc, needsNoValue, deprecated } = firing;
    const names = passes?.map((name, index) => doc?.parameters[index]?.name ?? name).join() ?? '?';
    const flags = `${needsNoValue ? 'n' : ''}${deprecated ? 'd' : ''}`;
    const key = `${kind} ${passes?.length} ${flags} ${isPattern(hook) && doc ? spelled : ''}`;
    if (!rows.has(key)) rows.set(key, [hook, spelled === hook ? '' : spelled, kind[0], names, flags].join('|'));
  }
  return [...rows.values()];
}

/** `hook|callback|priority|accepted|verdict`, with `->` in the callback where it has an object. */
function listenerRow({ hook, callable, priority, acceptedArguments, reason }: CoreListener): string[] {
  if (callable.form === 'closure' || callable.form === 'unknown' || priority === undefined) return [];
  const callback = callable.form === 'method' ? labelOf(callable).replace('::', '->') : labelOf(callable);
  const verdict = VERDICTS.findIndex((each) => each.reason === reason);
  return [[hook, callback, priority, acceptedArguments ?? 1, verdict].join('|')];
}

/** For a workspace with no WordPress of its own. `scripts/list-core-hooks.ts` makes the table. */
export class CoreTable implements CoreHooks {
  readonly version = TABLE.version;
  readonly names: ReadonlySet<string>;
  private readonly firings = rowsByHook(TABLE.firings);
  private readonly listeners = rowsByHook(TABLE.listeners);

  /** `docOf` takes a name as it is spelled. */
  constructor(private readonly docOf: (spelled: string) => HookDoc | undefined) {
    this.names = new Set(this.firings.keys());
  }

  namesOf(kind: HookKind): readonly string[] {
    return [...this.names].filter((hook) => this.firingsOf(hook).some((firing) => firing.kind === kind));
  }

  firingsOf(hook: string): readonly Firing[] {
    const { docOf } = this;
    return (this.firings.get(hook) ?? []).map((row) => {
      const [, spelled, kind, names = '', flags = ''] = row.split('|');
      return {
        hook,
        spelled: spelled || hook,
        kind: kind === 'a' ? 'action' : 'filter',
        passes: names === '?' ? undefined : names.split(',').filter(Boolean),
        needsNoValue: flags.includes('n'),
        deprecated: flags.includes('d'),
        // Checks ask for many firings, and for no docs.
        get doc() {
          return docOf(spelled || hook);
        },
      };
    });
  }

  listenersOf(hook: string): readonly CoreListener[] {
    return (this.listeners.get(hook) ?? []).map((row) => {
      const [, callback = '', priority, accepted, verdict] = row.split('|');
      const [className, name] = callback.split('->');
      const callable: Callable = name ? { form: 'method', name, className } : callableNamed(callback);
      const numbers = { priority: Number(priority), acceptedArguments: Number(accepted) };
      return { hook, callable, ...numbers, ...VERDICTS[Number(verdict)]! };
    });
  }

  declarationOf(): undefined {
    return undefined;
  }
}

function rowsByHook(rows: readonly string[]): Map<string, string[]> {
  return groupBy(rows, (row) => row.slice(0, row.indexOf('|')));
}
