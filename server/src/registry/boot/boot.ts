import { Pacer } from '../../base/pacer';
import { isSameData } from '../../base/same-data';
import { bool, fromPlain, includeFile, isTestCode, MAX_NESTING, NULL, toPlain, unknown } from '../../php';
import { startOfLine } from '../../text/location';
import { RECOGNISERS } from '../recognisers';
import type { Unit } from '../unit';
import { TRIGGERS } from '../watched-names';
import { isInstalledInSite } from '../wordpress/options';
import { beginRequest } from '../wordpress/request';
import { dependenciesOf, earlierRuns } from './dependencies';
import { UNRESOLVED } from './fact';
import { calledListeners, callListener, doAction, STEPS_OF_A_CALLBACK } from './firing';
import { dropInstallerRerun } from './installer-rerun';
import { ACTIVATION, isAfterRouting, isOffTheFrontEnd, type Phase, phaseOf, START_UP } from './lifecycle';
import { ADMIN, FRONT_END } from './request-kinds';
import type { Run } from './run';
import { traceOf } from './trace';
import { UnreachedCode } from './unreached';

const ACTIVATED = phaseOf('plugins_loaded');
const STEPS_OF_ACTIVATION = 30_000;
const SMALL_START = 20_000;
const STEPS_OF_AN_ADMIN_VISIT = 60_000;
const WIDGETS_PRIORITY = 1;
const ANNOUNCES_A_PLUGIN = /(?:loaded|init|ready|setup|boot)\w*$/i;

/** Follows a request, then the code that it did not reach. Yields between pieces of work. */
export function* boot(start: () => Run): Generator<void, Run> {
  let run = yield* started(yield* loadAndActivate(start));
  let unreached = new UnreachedCode(run);
  const admin = unreached.hasIdleCalls ? yield* visitAdmin(start, run) : undefined;
  if (admin) run.note(earlierRuns).push(dependenciesOf(admin));
  if (admin && changesWhatWasRead(admin, run)) {
    run = yield* started(yield* loadedAgain(start, run, admin.installed));
    unreached = new UnreachedCode(run);
  }
  if (run.isHalfActivated) dropInstallerRerun(run);
  yield* unreached.callListeners();
  yield* unreached.enter();
  yield* unreached.extendLists();
  fireLibraryActions(run);
  for (const recogniser of RECOGNISERS) run.attempt(STEPS_OF_A_CALLBACK, undefined, () => recogniser.finish?.(run));
  reportDeepFiles(run);
  run.note(traceOf).finish();
  run.finish();
  return run;
}

/** As `boot`, without a pause. */
export function bootAtOnce(start: () => Run): Run {
  const work = boot(start);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** As `boot`, giving way to the event loop. Gives nothing when `signal` stops it. */
export async function follow(start: () => Run, signal?: AbortSignal): Promise<Run | undefined> {
  const pacer = new Pacer();
  for (const work = boot(start); !signal?.aborted;) {
    const { done, value } = work.next();
    if (done) return value;
    if (pacer.due) await pacer.rest();
  }
  return undefined;
}

/**
 * An active plugin was activated once, in a request that loaded it and fired nothing else. Only the options that it
 * wrote then remain. If loading has already read one of those, it is done again.
 */
function* loadAndActivate(start: () => Run): Generator<void, Run> {
  const first = yield* loaded(start());
  const readWhileLoading = new Set(first.optionsRead.keys());
  first.machine.isolated(() => {
    for (const listener of first.hooks.inOrder(ACTIVATION)) {
      const before = first.stepsSoFar;
      first.under({ timing: { kind: 'activation' }, quiet: true }, () =>
        callListener(first, listener, [bool(false)], STEPS_OF_ACTIVATION),
      );
      first.isHalfActivated ||= first.stepsSoFar - before >= STEPS_OF_ACTIVATION;
    }
  });
  const isRead = [...first.installed.keys()].some((name) => readWhileLoading.has(name));
  return isRead ? yield* loadedAgain(start, first, first.installed) : first;
}

/** A new request to a site that has these options. What is known of activation is carried over. */
function* loadedAgain(start: () => Run, earlier: Run, installed: Run['installed']): Generator<void, Run> {
  const run = Object.assign(start(), { installed, isHalfActivated: earlier.isHalfActivated });
  run.note(earlierRuns).push(dependenciesOf(earlier));
  yield* loaded(run);
  for (const node of earlier.note(traceOf).reachedOnActivation) run.note(traceOf).reachedOnActivation.add(node);
  run.facts.push(...earlier.facts.filter(({ registration }) => registration.timing.kind === 'activation'));
  return run;
}

/** Activation ends on a page of the admin, where some plugins write their settings. Small ones are followed there. */
function* visitAdmin(start: () => Run, front: Run): Generator<void, Run | undefined> {
  const listens = () => front.units.some(({ root }) => front.machine.symbols.mentioning('admin_init', root).length > 0);
  if (front.request !== FRONT_END || front.stepsSoFar > SMALL_START || !listens() || isInstalledInSite(front))
    return undefined;
  const admin = Object.assign(start(), { request: ADMIN, isSettingUp: true, installed: new Map(front.installed) });
  admin.stepsLeft = STEPS_OF_AN_ADMIN_VISIT;
  yield* started(yield* loaded(admin));
  front.stepsTaken += STEPS_OF_AN_ADMIN_VISIT - admin.stepsLeft;
  return admin;
}

function changesWhatWasRead(admin: Run, front: Run): boolean {
  const [after, before] = [admin, front].map(
    ({ installed }) =>
      (name: string) =>
        toPlain(installed.get(name) ?? NULL),
  );
  return [...front.optionsRead.keys()].some((name) => !isSameData(after!(name), before!(name)));
}

/** Takes a request whose plugins are loaded to its end. */
function* started(run: Run): Generator<void, Run> {
  for (const phase of START_UP.slice(ACTIVATED)) yield* goThrough(run, phase);
  yield* followOtherPlugins(run);
  yield* fireOwnActions(run);
  fireLibraryActions(run);
  return run;
}

function* loaded(run: Run): Generator<void, Run> {
  beginRequest(run);
  const trace = run.note(traceOf);
  trace.triggerFiles = filesWithTriggers(run);
  run.machine.observer = trace.observer;
  for (const phase of START_UP.slice(0, ACTIVATED)) yield* goThrough(run, phase);
  return run;
}

function* goThrough(run: Run, phase: Phase): Generator<void> {
  const moment = { phase: phaseOf(phase), priority: 0 };
  if (phase.startsWith('load ')) {
    const units = run.units.filter(({ kind }) => phase === `load ${kind === 'loose' ? 'plugin' : kind}`);
    for (const unit of units) {
      for (const uri of entriesOf(unit, run)) {
        yield run.under({ timing: { kind: 'load', unit: unit.kind }, moment }, () => load(run, uri));
      }
    }
    return;
  }
  run.hooks.noteFiring(phase);
  let widgetsAreDue = phase === 'init';
  const startWidgets = () => {
    widgetsAreDue = false;
    const timing = { kind: 'hook', hook: 'init', priority: WIDGETS_PRIORITY, during: 'init' } as const;
    run.hooks.running.push('init');
    run.under({ timing, moment: { ...moment, priority: WIDGETS_PRIORITY } }, () =>
      run.attempt(STEPS_OF_A_CALLBACK, undefined, () => doAction(run, 'widgets_init', [])),
    );
    run.hooks.running.pop();
  };
  for (const listener of run.hooks.inOrder(phase)) {
    if (widgetsAreDue && listener.priority >= WIDGETS_PRIORITY) startWidgets();
    yield void run.under({ moment }, () => callListener(run, listener, []));
  }
  if (widgetsAreDue) startWidgets();
}

function filesWithTriggers({ machine, units, request }: Run): ReadonlyMap<string, readonly string[]> {
  const found = new Map<string, string[]>();
  for (const { root } of units) {
    for (const name of request.triggers ?? TRIGGERS) {
      for (const uri of machine.symbols.mentioning(name, root)) {
        if (machine.loads(uri) && !isTestCode(uri.slice(root.length)))
          found.set(uri, [...(found.get(uri) ?? []), name]);
      }
    }
  }
  return new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Loose files are each taken to be included, if they hook or register anything. */
function entriesOf(unit: Unit, run: Run): readonly string[] {
  if (unit.kind !== 'loose') return unit.entries;
  const hooking = ['add_action', 'add_filter'].flatMap((name) => run.machine.symbols.mentioning(name, unit.root));
  const uris = new Set([...hooking.filter((uri) => run.machine.loads(uri)), ...run.note(traceOf).triggerFiles.keys()]);
  return [...uris].filter((uri) => !isTestCode(uri.slice(unit.root.length))).sort();
}

function load(run: Run, uri: string): void {
  run.attempt(
    STEPS_OF_A_CALLBACK,
    () => startOfLine(uri, 0),
    () => includeFile(uri, run.machine),
  );
}

/** An add-on starts on a hook of the plugin that it extends, and may then hook into the rest of the request. */
function* followOtherPlugins(run: Run): Generator<void> {
  const { hooks } = run;
  const prefixOf = (hook: string) => hook.split(/[^a-z\d]/i)[0];
  const own = new Set([...hooks.fired.keys()].map(prefixOf));
  const isForeign = (hook: string) =>
    ANNOUNCES_A_PLUGIN.test(hook) && !own.has(prefixOf(hook)) && !isOffTheFrontEnd(hook) && !isAfterRouting(hook);
  for (const hook of [...hooks.listeners.keys()].filter(isForeign)) {
    const dormant = isNeverFired(hook, run) ? `It waits for ${hook}, which nothing on this site fires.` : undefined;
    for (const listener of hooks.inOrder(hook))
      yield void run.under({ awaits: hook, dormant }, () => callListener(run, listener, []));
  }
  for (const phase of START_UP) {
    for (const listener of hooks.inOrder(phase)) {
      if (!listener.addedUnder.awaits || run.note(calledListeners).has(listener)) continue;
      yield void run.under({ moment: { phase: phaseOf(phase), priority: 0 } }, () => callListener(run, listener, []));
    }
  }
}

/** Where other plugins are active, one of them may fire it. That is settled when all have been read. */
function isNeverFired(hook: string, { machine, environment, units, asked }: Run): boolean {
  const isAlone = environment.layout.units.filter(({ active }) => active).length === units.length;
  if (!machine.seesAll || !isAlone || hook.endsWith('plugin_loaded')) return false;
  asked.add(hook);
  const firing = new RegExp(`do_action\\w*\\(\\s*['"]${hook.replace(/\W/g, '\\$&')}['"]`);
  return ![...machine.symbols.files.values()].some((file) => file && firing.test(file.text));
}

function* fireOwnActions(run: Run): Generator<void> {
  const moment = { phase: phaseOf('after routing'), priority: 0 };
  const { queryVars } = run.request;
  const wp = queryVars && run.machine.globals.places.get('wp')?.get();
  if (wp?.kind === 'object') wp.define('query_vars', fromPlain(queryVars));
  for (const { hook, constant } of run.request.actions) {
    if (constant) run.machine.constants.set(constant, bool(true));
    run.hooks.noteFiring(hook);
    for (const listener of run.hooks.inOrder(hook))
      yield void run.under({ moment }, () => callListener(run, listener, [unknown(`what ${hook} passes`)]));
  }
}

function fireLibraryActions(run: Run): void {
  for (const [hook, argumentsOf] of RECOGNISERS.flatMap(({ actions = {} }) => Object.entries(actions))) {
    const waiting = run.hooks.of(hook).filter((listener) => !run.note(calledListeners).has(listener));
    const args = waiting.length > 0 ? argumentsOf(run) : [];
    for (const listener of waiting) callListener(run, listener, args);
  }
}

function reportDeepFiles(run: Run): void {
  const reason = `Code that is nested past the limit of ${MAX_NESTING} levels was not read.`;
  for (const [uri, file] of run.machine.symbols.files) {
    if (file?.tooDeep && run.machine.loads(uri)) run.record(startOfLine(uri, 0), UNRESOLVED, { kind: 'other', reason });
  }
}
