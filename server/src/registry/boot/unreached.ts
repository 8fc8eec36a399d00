import {
  callableTarget,
  callFromOutside,
  callsAround,
  callTarget,
  construct,
  type DeclaredFunction,
  type Entrance,
  isTestCode,
  needsReceiver,
  type Node,
  type PhpClass,
  runFunction,
  runTopLevel,
  shortName,
  type Span,
  unknown,
  UNKNOWN_ARGUMENTS,
  type Value,
  writtenNames,
} from '../../php';
import { HOOKED_TRIGGERS, patternOf } from '../watched-names';
import { functionsOn, withCallers } from './callers';
import { type Circumstances, UNPLACED } from './circumstances';
import { Dormancy, type Site, whySkipped } from './dormancy';
import { calledListeners, callListener } from './firing';
import type { Listener } from './hook-table';
import { ACTIVATION, isAfterRouting, isOffTheFrontEnd, type Phase, phaseOf, START_UP, SWITCHES } from './lifecycle';
import type { Run } from './run';
import { type Trace, traceOf } from './trace';

const STEPS = 2_500;
const STEPS_OF_A_LISTENER = 8_000;
const FIRES_A_HOOK = /^(?:apply_filters|do_action|did_action|doing_|has_|remove_(?:filter|action|all))/i;
const ADDS_A_LISTENER = /^add_(?:action|filter)$/i;
const MAX_RECEIVERS = 200;
const LATE_BOUND = /static::|get_called_class|\$this->/;
const UNKNOWN_HOOK_ARGUMENTS = Array.from({ length: 6 }, () => unknown('the arguments of the hook'));

function isOnlyForHooks({ node }: Site): boolean {
  return writtenNames(node).some((name) => HOOKED_TRIGGERS.includes(name.replace('->', '').toLowerCase()));
}

/** The stretches before a call, passed over, that add to the list which it is given or which it goes through. */
function skippedAdditionsTo({ file, node, path }: Site, scope: Span, trace: Trace): Span[] {
  const lists = [node.args[0]?.value, ...path.map((each) => (each.kind === 'foreach' ? each.subject : undefined))];
  const additions = lists.flatMap((list) => (list?.kind === 'variable' ? `${file.textOf(list)}[` : []));
  return [...(trace.skipped.get(file)?.values() ?? [])].filter(
    (span) =>
      scope.start <= span.start && span.end <= node.start && additions.some((each) => file.textOf(span).includes(each)),
  );
}

/** Reads the registering calls that following the request did not get to. */
export class UnreachedCode {
  private readonly trace;
  private readonly sites: Site[];
  private readonly dormancy;

  constructor(private readonly run: Run) {
    this.trace = run.note(traceOf);
    this.dormancy = new Dormancy(run);
    this.sites = [...this.trace.triggerFiles].flatMap(([uri, triggers]) => {
      const file = run.machine.symbols.file(uri);
      const isModelled = (node: Node) =>
        node.kind === 'class' && run.machine.library.classes.has(node.name.toLowerCase());
      const sites = file ? callsAround(file, patternOf(triggers)).map((site) => ({ ...site, file })) : [];
      return sites.filter(
        ({ node, path }) => !path.some(isModelled) && !writtenNames(node).some((name) => FIRES_A_HOOK.test(name)),
      );
    });
  }

  /** Whether a registering call is passed over or not loaded, so that an option may switch it on. */
  get hasIdleCalls(): boolean {
    return this.sites.some(
      (site) =>
        !this.isReached(site) &&
        !isOnlyForHooks(site) &&
        !writtenNames(site.node).some((name) => ADDS_A_LISTENER.test(name)) &&
        (this.trace.skippedAt(site.file, site.node.start) || !this.run.machine.included.has(site.file.uri)),
    );
  }

  /** First, those in callbacks of hooks that the request did not fire. */
  *callListeners(): Generator<void> {
    for (const site of this.sites) {
      if (this.isReached(site)) continue;
      this.trace.searched.add(site.file.uri);
      yield this.callListenersOf(site);
    }
  }

  /** Then the rest, by whatever way in can be found. */
  *enter(): Generator<void> {
    const unreached = this.sites.filter((site) => !this.isReached(site) && !isOnlyForHooks(site));
    for (const { site, dormant } of unreached.map((site) => ({ site, dormant: this.dormancy.reasonFor(site) }))) {
      if (this.isReached(site)) continue;
      yield this.run.under({ dormant }, () => this.tentatively(() => this.reach(site)));
    }
  }

  /** Last, the names that code which was passed over would add to a list that is registered. */
  *extendLists(): Generator<void> {
    for (const site of this.sites.filter((each) => this.isReached(each))) {
      const { file, path } = site;
      const scope = functionsOn(path).at(-1);
      const visit = scope && this.trace.visits.get(scope);
      for (const goal of visit ? skippedAdditionsTo(site, visit.declared.node, this.trace) : []) {
        const { timing, moment } = visit!.circumstances;
        const work = () => runFunction(visit!.declared, this.run.machine, { ...visit!.entrance, goal });
        yield this.run.under({ timing, moment, dormant: whySkipped(file, goal), forced: true }, () =>
          this.tentatively(() => this.attempt(work)),
        );
      }
    }
  }

  private isReached({ node }: Site): boolean {
    return this.trace.reached.has(node);
  }

  /** What such code does to variables is taken back. The hooks that it adds stay. */
  private tentatively(work: () => void): void {
    const { store } = this.run.machine;
    const before = store.snapshot();
    this.run.under({ quiet: true }, work);
    store.restore(before);
  }

  private attempt(work: () => void): void {
    this.run.attempt(STEPS, undefined, () => this.run.doubting(true, work));
  }

  private reach(site: Site): void {
    const { machine } = this.run;
    const { file, path } = site;
    const named = path.findLastIndex(
      (node) => node.kind === 'function' && (node.form === 'function' || node.form === 'method'),
    );
    const declared = machine.symbols.functionOn(path.slice(0, named + 1), file);
    if (!machine.included.has(file.uri)) this.attempt(() => runTopLevel(file, machine));
    this.callListenersOf(site);
    if (this.isReached(site)) return;
    if (this.trace.reachedOnActivation.has(site.node)) {
      // It has a caller, so only a hook that its own object adds is worth looking for.
      if (declared) this.entrancesTo(declared);
      return this.callListenersOf(site);
    }
    if (!declared) return this.force(site, UNPLACED, () => runTopLevel(file, machine, site.node));
    const visit = this.trace.visits.get(declared.node);
    if (visit) {
      const entrance = { ...visit.entrance, goal: site.node };
      return this.force(site, visit.circumstances, () => runFunction(visit.declared, machine, entrance));
    }
    const entrances = this.entrancesTo(declared);
    this.callListenersOf(site);
    for (const node of withCallers(declared.node, file).toReversed()) {
      const caller = machine.symbols.functionOn(file.pathAt(node.nameSpan.start), file);
      if (this.isReached(site) || !caller) continue;
      const ways = caller.owner === declared.owner ? entrances : this.entrancesTo(caller);
      for (const entrance of ways) this.attempt(() => runFunction(caller, machine, entrance));
      this.callListenersOf(site);
    }
    if (this.isReached(site)) return;
    for (const entrance of entrances)
      this.force(site, UNPLACED, () => runFunction(declared, machine, { ...entrance, goal: site.node }));
  }

  private force(site: Site, { timing, moment }: Circumstances, work: () => void): void {
    const skipped = this.trace.skippedAt(site.file, site.node.start);
    const dormant = this.run.circumstances.dormant ?? (skipped && whySkipped(site.file, skipped));
    this.run.under({ timing, moment, dormant, forced: true }, () => this.attempt(work));
  }

  /** The objects that the request made, or else one of each class that has the method. */
  private entrancesTo(declared: DeclaredFunction): Entrance[] {
    const { owner } = declared;
    if (!owner) return [{}];
    const { node } = declared;
    const isTrait = owner.node.form === 'trait';
    const hasMethod = (type: PhpClass) =>
      type === owner || (isTrait ? type.findMethod(node.name)?.node === node : type.ancestors.includes(owner.name));
    const made = this.trace.objects.filter(({ class: type }) => type && hasMethod(type)).slice(0, MAX_RECEIVERS);
    if (made.length > 0) return made.map((receiver) => ({ receiver, calledClass: receiver.class }));
    const { machine } = this.run;
    const dependsOnClass = !owner.instantiable || LATE_BOUND.test(declared.file.textOf(declared.node));
    const heirs = dependsOnClass ? [owner, ...machine.symbols.subclassesOf(owner)] : [];
    const concrete = heirs.filter(
      ({ instantiable, file }) => instantiable && machine.loads(file.uri) && !isTestCode(file.uri),
    );
    return (concrete.length > 0 ? concrete.slice(0, MAX_RECEIVERS) : [owner]).map((calledClass) => ({
      calledClass,
      receiver: needsReceiver(declared) ? this.instantiate(calledClass) : undefined,
    }));
  }

  private instantiate(type: PhpClass): Value {
    const cause = callFromOutside(type.file, this.run.machine);
    let object: Value = unknown('$this');
    this.attempt(() =>
      construct(type, cause.frame, (constructor) => {
        object = constructor.receiver!;
        return callTarget(constructor, UNKNOWN_ARGUMENTS, cause);
      }),
    );
    return object;
  }

  private callListenersOf(site: Site): void {
    const innermost = functionsOn(site.path).at(-1);
    if (!innermost || this.isReached(site)) return;
    const leading = [...withCallers(innermost, site.file), ...functionsOn(site.path).slice(0, -1).reverse()];
    const called = this.run.note(calledListeners);
    const { hooks } = this.run;
    for (const listener of leading.flatMap((node) => hooks.calling(shortName(node.name)))) {
      if (called.has(listener) || listener.hook === ACTIVATION || !hooks.of(listener.hook).includes(listener)) continue;
      const target = callableTarget(listener.callback, listener.cause.frame).function;
      if (target && leading.includes(target.node)) this.tentatively(() => this.callLate(listener));
    }
  }

  private callLate(listener: Listener): void {
    const { hook, addedUnder } = listener;
    const isEarly = (START_UP as readonly string[]).includes(hook);
    const isElsewhere = isOffTheFrontEnd(hook);
    const timing = SWITCHES.get(hook) ?? UNPLACED.timing;
    const phase = phaseOf(
      isEarly ? (hook as Phase) : isElsewhere || isAfterRouting(hook) ? 'after routing' : 'not known',
    );
    const addedTooLate = isEarly && addedUnder.timing.kind !== 'unknown' && !listener.doubtful;
    const awaits = phase === phaseOf('not known') ? hook : undefined;
    const dormant = isElsewhere
      ? `It is made on ${hook}, which a visitor’s request does not fire.`
      : addedTooLate
        ? `Its callback is added to ${hook} when that has already fired.`
        : undefined;
    this.run.under({ timing, moment: { phase, priority: 0 }, dormant, awaits }, () =>
      callListener(this.run, listener, UNKNOWN_HOOK_ARGUMENTS, STEPS_OF_A_LISTENER),
    );
  }
}
