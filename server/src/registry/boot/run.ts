import {
  alternativesOf,
  type Call,
  callableTarget,
  callValue,
  type Frame,
  knownPartOf,
  type Limit,
  type Machine,
  MAX_CALL_DEPTH,
  newObject,
  type PhpObject,
  type PhpString,
  sourcedOf,
  textOf,
  toText,
  unknown,
  type Value,
} from '../../php';
import type { Options, OptionValue } from '../../site/site';
import { type Location, locationKey } from '../../text/location';
import { grouped } from '../../text/plural';
import { locate } from '../../text/sourced-text';
import type { Callback } from '../registration';
import type { Layout, Unit } from '../unit';
import { type Circumstances, UNPLACED } from './circumstances';
import { type FactKind, type RecordedFact, UNRESOLVED } from './fact';
import { HookTable } from './hook-table';
import { FRONT_END, type RequestKind } from './request-kinds';

export interface Environment {
  readonly layout: Layout;
  /** The site's options, for `get_option`. */
  readonly options: Options;
  /** The request to follow. By default, a visitor's to the front end. */
  readonly request?: RequestKind;
}

/** The largest plugins need a tenth of it. */
const STEPS_OF_A_RUN = 4_000_000;

const runs = new WeakMap<Machine, Run>();

export function runOf(machine: Machine): Run {
  return runs.get(machine)!;
}

/** One request to WordPress with one plugin or theme, as far as it can be followed. With no units, code on its own. */
export class Run {
  readonly facts: RecordedFact[] = [];
  readonly hooks: HookTable;
  /** The options that were read, with their values as JSON. */
  readonly optionsRead = new Map<string, string | undefined>();
  /** The shortcode tags and the words of code that were looked for, with `*` for all. */
  readonly asked = new Set<string>();
  request: RequestKind;
  /** The options that activation, or the visit to the admin after it, wrote. */
  installed = new Map<string, Value | undefined>();
  /** Whether activation reached its limit of steps, so that some of those are missing. */
  isHalfActivated = false;
  /** Whether this is that visit. */
  isSettingUp = false;
  /** For all attempts together. */
  stepsLeft = STEPS_OF_A_RUN;
  /** How many of them following the request took, with those of the runs that led up to it. */
  stepsTaken = 0;
  circumstances = UNPLACED;
  /** The call on whose behalf a recogniser calls back into PHP. */
  cause: Call | undefined;
  private seen = new Set<string>();
  private readonly notes = new Map<object, unknown>();

  constructor(
    readonly machine: Machine,
    readonly environment: Environment,
    readonly units: readonly Unit[],
  ) {
    runs.set(machine, this);
    this.hooks = new HookTable(machine);
    this.request = environment.request ?? FRONT_END;
  }

  get stepsSoFar(): number {
    return STEPS_OF_A_RUN - this.stepsLeft;
  }

  /** A recogniser's own data for this run, made on first use. */
  note<Note>(create: (run: Run) => Note): Note {
    if (!this.notes.has(create)) this.notes.set(create, create(this));
    return this.notes.get(create) as Note;
  }

  option(name: string): OptionValue | undefined {
    const value = Object.hasOwn(this.environment.options, name) ? this.environment.options[name] : undefined;
    this.optionsRead.set(name, JSON.stringify(value));
    return value;
  }

  under<Result>(changes: Partial<Circumstances>, work: () => Result): Result {
    const outer = this.circumstances;
    this.circumstances = { ...outer, ...changes };
    try {
      return work();
    } finally {
      this.circumstances = outer;
    }
  }

  /** Does work whose registrations are not certain. */
  doubting<Result>(doubtful: boolean, work: () => Result): Result {
    if (doubtful) this.machine.doubts++;
    try {
      return work();
    } finally {
      if (doubtful) this.machine.doubts--;
    }
  }

  record<Detail>(source: Call | Location, kind: FactKind<Detail>, detail: Detail): void {
    const fact = { type: kind.type, detail };
    const { timing, moment, dormant: reason, awaits } = this.circumstances;
    const dormant = reason !== undefined;
    const location = 'uri' in source ? source : source.location;
    const certain = this.machine.certain && !dormant && fact.type !== UNRESOLVED.type;
    const key = `${timing.kind === 'activation'} ${locationKey(location)} ${JSON.stringify(fact, withoutPieces)}`;
    if (this.seen.has(key) && !certain) return;
    this.seen.add(key);
    const conditional = !certain || this.machine.guards > 0;
    const registration = { location, timing, certain, dormant, conditional, reason, order: this.facts.length };
    this.facts.push({ fact, registration, moment, awaits, borrowed: !this.machine.loads(location.uri) });
  }

  /** Does work that records nothing, and leaves no trace. */
  silently<Result>(work: () => Result): Result {
    const { length } = this.facts;
    const { seen } = this;
    this.seen = new Set();
    try {
      return this.machine.isolated(work);
    } finally {
      this.facts.length = length;
      this.seen = seen;
    }
  }

  unresolved(source: Call | Location, kind: string, value: Value | undefined): void {
    const reason = value?.kind === 'unknown' ? `It depends on ${value.reason}.` : 'It is not given as a string.';
    const known = knownPartOf(value);
    this.record(source, UNRESOLVED, { kind, reason, ...(known && { known }) });
  }

  /** Gives `use` each string that a value may be, and reports what it may be besides. */
  eachName(source: Call | Location, kind: string, value: Value | undefined, use: (name: PhpString) => void): void {
    const options = value ? alternativesOf(value) : [];
    if (!value) this.unresolved(source, kind, value);
    for (const option of options) {
      const name = option.kind === 'int' ? toText(option) : option;
      // Code that is entered from nowhere finds empty what its real callers would have filled.
      const isUnfilled = this.circumstances.quiet && this.circumstances.timing.kind === 'unknown';
      if (
        name.kind === 'string' &&
        !name.text &&
        (isUnfilled || this.circumstances.forced) &&
        !isWrittenEmpty(source)
      ) {
        this.unresolved(source, kind, unknown('a value that is set elsewhere'));
      } else if (name.kind === 'string' && (name.text || options.length === 1))
        this.doubting(options.length > 1, () => use(name));
      else if (name.kind === 'unknown' || options.length === 1) this.unresolved(source, kind, name);
    }
  }

  /** Filters run later, any number of times, each within steps of its own. */
  finish(): void {
    this.stepsTaken += this.stepsSoFar;
    this.stepsLeft = Infinity;
  }

  /**
   * Does work within a number of steps, and within those that its caller has `left`. A limit that cuts it short is
   * reported at `where`. The smaller ration of a call under unknown conditions is not: that call is taken back.
   */
  attempt(steps: number, where: (() => Location) | undefined, work: () => void, left = Infinity): boolean {
    const { machine, stepsLeft: allowance } = this;
    const before = machine.stepsLeft;
    const limit = machine.attempt(Math.min(steps, left, allowance), work);
    this.stepsLeft = allowance - (before - machine.stepsLeft);
    const endsTheRun = allowance < Math.min(steps, left);
    const isNews = endsTheRun || (!this.circumstances.quiet && (limit === 'depth' || machine.rationedAt === 0));
    if (limit && where && allowance > 0 && isNews) {
      const reason = limitReason(limit, endsTheRun ? STEPS_OF_A_RUN : steps);
      this.record(where(), UNRESOLVED, { kind: 'other', reason });
    }
    return limit === undefined;
  }

  newObject(className: string): PhpObject {
    return newObject(className, this.machine);
  }

  invoke(callable: Value, args: readonly Value[], cause = this.cause!): Value {
    return callValue(callable, args, cause);
  }

  callback(value: Value, location: Location, frame: Frame = this.cause!.frame): Callback {
    const { name, function: declared, native, calledClass, magic, missing } = callableTarget(value, frame);
    const text = sourcedOf(value.kind === 'array' ? value.get(1) : value);
    const written = text && locate(text, text.text.search(/[^\\:]*$/));
    return {
      label: declared || native || missing || magic ? name : (textOf(value) ?? name.replace(/^->/, '…::')),
      location,
      ...(declared && !magic && { declaration: declared.location }),
      ...(written && { written }),
      ...(calledClass && { className: calledClass.name }),
      ...(missing && { missing }),
    };
  }
}

function isWrittenEmpty(source: Call | Location): boolean {
  return !('uri' in source) && source.node.args[0]?.value.kind === 'string';
}

function withoutPieces(key: string, value: unknown): unknown {
  return key === 'pieces' ? undefined : value;
}

function limitReason(limit: Limit, steps: number): string {
  const name = limit === 'steps' ? `${grouped(steps)} evaluation steps` : `${MAX_CALL_DEPTH} nested calls`;
  return `Reading stopped at the limit of ${name}, so what this code registers may be missing.`;
}
