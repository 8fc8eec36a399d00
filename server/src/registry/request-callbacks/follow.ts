import { derived } from '../../base/derived';
import type { Listener } from '../boot/hook-table';
import { phaseOf } from '../boot/lifecycle';
import type { Run } from '../boot/run';
import { play } from './play';
import { Scene, shapeOf } from './scene';
import { isPassedOver, isWorkedOut, keyOfListener } from './set-aside';
import { type Content, type Effect, REQUEST_HOOKS, type RequestFollower, type RequestHook, type Stage } from './stage';

/** What one hook's callbacks may do to requests of one shape. Each is known by its key. */
interface Survey {
  /** Those that may have an effect, and have to be run for each URL. */
  readonly acting: ReadonlySet<string>;
  /** What they do, when the outline is enough to tell that. */
  readonly settled?: readonly Effect[];
  /** Those that leave state or add callbacks, which later ones may depend on. */
  readonly remembering: ReadonlySet<string>;
  /** The hooks to which they add. */
  readonly adds: ReadonlySet<RequestHook>;
  /** By the next stage's hook and shape. */
  readonly next: Map<string, Survey>;
}

/** An access log has query strings without end. */
const MOST_SHAPES = 2_000;

const surveysOf = derived((_run: Run, _content: Content) => new Map<string, Survey>());

/** One that is added while a request is served is added again here, if this request gets there. */
export function isAddedAtStart({ addedUnder }: Listener): boolean {
  return !addedUnder.dormant && addedUnder.moment.phase !== phaseOf('after routing');
}

export function requestHooksOf({ hooks }: Run): RequestHook[] {
  return REQUEST_HOOKS.filter((hook) => hooks.of(hook).some(isAddedAtStart));
}

/** A plugin or theme, and the request as it left it. */
export interface Followed {
  readonly findings: { readonly requestHooks: readonly RequestHook[] };
  readonly saved: { readonly isSlow: boolean };
  readonly filterRunner: { withRun<Result>(work: (run: Run) => Result): Result };
}

/** `plugins` are in load order. Each is started only when a request gets to one of its callbacks. */
export function requestFollowerOf(plugins: readonly Followed[]): RequestFollower {
  const begin: RequestFollower['begin'] = (content) => {
    const visits = plugins
      .filter(({ saved }) => !(content.isRough && saved.isSlow))
      .map((plugin) => new Visit(plugin, content));
    return (stage) => {
      const key = `${stage.hook} ${shapeOf(stage.state)}`;
      return visits.flatMap((visit) => visit.reach(stage, key)).sort((a, b) => a.by.priority - b.by.priority);
    };
  };
  const preparations = plugins.map((plugin) => () => plugin.filterRunner.withRun(() => undefined));
  return { begin, preparations };
}

/**
 * One request's way through one plugin. A big plugin has dozens of callbacks, of which a URL concerns one or two. So
 * they are first run on an outline of the request, once for all URLs of its shape, and only those that may then act
 * are run on the URL itself.
 */
class Visit {
  private readonly stages: Stage[] = [];
  private readonly surveys: Survey[] = [];

  constructor(
    private readonly plugin: Followed,
    private readonly content: Content,
  ) {}

  reach(stage: Stage, key: string): readonly Effect[] {
    const { plugin, content, stages, surveys } = this;
    const withRun = <Result>(work: (run: Run) => Result) => plugin.filterRunner.withRun(work);
    if (stages.length === 0 && !plugin.findings.requestHooks.includes(stage.hook)) return [];
    stages.push(stage);
    const known = surveys.at(-1)?.next ?? withRun((run) => surveysOf(run, content));
    if (!known.has(key)) {
      if (known.size >= MOST_SHAPES) known.clear();
      known.set(
        key,
        withRun((run) => surveyOf(run, stages, surveys, content)),
      );
    }
    surveys.push(known.get(key)!);
    return surveys.at(-1)!.settled ?? withRun((run) => effectsOf(run, stages, surveys, content));
  }
}

function effectsOf(run: Run, stages: readonly Stage[], surveys: readonly Survey[], content: Content): Effect[] {
  const { acting, remembering } = surveys.at(-1)!;
  return after(run, stages, surveys, content, false, (listeners, call) => {
    const effects: Effect[] = [];
    const waiting = new Set(acting);
    for (const listener of listeners) {
      const key = keyOfListener(run, listener);
      if (acting.has(key) || (remembering.has(key) && waiting.size > 0)) effects.push(...call(listener));
      waiting.delete(key);
    }
    return effects;
  });
}

function surveyOf(run: Run, stages: readonly Stage[], earlier: readonly Survey[], content: Content): Survey {
  const survey = {
    acting: new Set<string>(),
    remembering: new Set<string>(),
    adds: new Set<RequestHook>(),
    next: new Map(),
  };
  const { hook, state } = stages.at(-1)!;
  const effects: Effect[] = [];
  if (run.hooks.of(hook).length === 0 && earlier.every(({ adds }) => !adds.has(hook)))
    return { ...survey, settled: effects };
  const { store } = run.machine;
  const listening = () => REQUEST_HOOKS.map((each) => run.hooks.of(each));
  after(run, stages, earlier, content, true, (listeners, call) => {
    for (const listener of listeners) {
      const key = keyOfListener(run, listener);
      if (isPassedOver(key, listener.cause.location, state, content)) continue;
      const [before, listened] = [store.snapshot(), listening()];
      const own = call(listener);
      store.release(before);
      const changed = REQUEST_HOOKS.filter((each, at) => run.hooks.of(each) !== listened[at]);
      effects.push(...own);
      for (const each of changed) survey.adds.add(each);
      if (own.length > 0) survey.acting.add(key);
      if (before.values || changed.length > 0) survey.remembering.add(key);
    }
  });
  const isWhole = (effect: Effect) =>
    isWorkedOut(effect) &&
    !Object.values(effect).includes(undefined) &&
    !('value' in effect && typeof effect.value === 'object');
  return { ...survey, settled: effects.every(isWhole) ? effects : undefined };
}

/** Brings the plugin to where the last stage finds it, and lets `work` call that stage's callbacks. Leaves no trace. */
function after<Result>(
  run: Run,
  stages: readonly Stage[],
  surveys: readonly Survey[],
  content: Content,
  isOutline: boolean,
  work: (listeners: Iterable<Listener>, call: (listener: Listener) => Effect[]) => Result,
): Result {
  const { hooks } = run;
  const enter = ({ hook, state }: Stage) => {
    const scene = new Scene(run, state, content, isOutline);
    return (listener: Listener) => play(listener, hook, scene);
  };
  return run.silently(() => {
    for (const hook of REQUEST_HOOKS) hooks.remove(hook, (listener) => !isAddedAtStart(listener));
    for (const [at, stage] of stages.slice(0, -1).entries()) {
      hooks.noteFiring(stage.hook);
      const { remembering } = surveys[at]!;
      const call = remembering.size > 0 && enter(stage);
      if (call)
        for (const listener of hooks.inOrder(stage.hook))
          if (remembering.has(keyOfListener(run, listener))) call(listener);
    }
    const last = stages.at(-1)!;
    hooks.noteFiring(last.hook);
    return work(hooks.inOrder(last.hook), enter(last));
  });
}
