import type { Symbols } from '../symbols/symbols';
import type { Expression, FunctionNode, Span, Statement } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { unknown, type Value } from '../values/value';
import type { Call, Native, Target } from './call';
import { type Frame, Scope } from './frame';
import { Cell, Store } from './store';

/** What PHP and the application around the code provide. Functions, classes and methods are named in lower case. */
export interface Library {
  readonly functions: ReadonlyMap<string, Native>;
  /** A method that a class lacks goes to its `__call`, if it has one. */
  readonly classes: ReadonlyMap<string, ReadonlyMap<string, Native>>;
  constant(name: string): Value | undefined;
  /** Whether PHP or the application declares a function or a class, modelled or not. */
  provides(kind: 'function' | 'class', name: string): boolean;
}

export interface Observer {
  /** Whether included files run, though the code is looked at alone. */
  readonly followsIncludes?: boolean;
  /** Hears of each call before it is made. A value that it returns is the call's result. */
  call?(call: Call): Value | undefined | void;
  index?(base: Value, key: Value, node: Expression, file: PhpFile): void;
  /** An entry is removed from this array. */
  unset?(base: Value): void;
  value?(node: Expression, value: Value, file: PhpFile): void;
  statement?(node: Statement, file: PhpFile): void;
  /** A function's body is about to run. */
  enter?(frame: Frame): void;
  /** `exit` or `die` is reached. */
  exit?(node: Expression, file: PhpFile): void;
  /** Code is passed over because of a condition that is known. */
  skip?(span: Span, file: PhpFile): void;
  /** A file is included, or a class used, whose name could not be worked out. */
  loseSight?(of: 'file' | 'class', name: Value): void;
}

const ENTRIES_PER_STEP = 16;

export type Limit = 'steps' | 'depth';

/** Unwinds to the nearest `Machine.attempt`. */
export class OutOfSteps {}

/** A PHP exception on its way up, or with no value, `exit`. */
export class Thrown {
  constructor(readonly value?: Value) {}
}

/** The state of one abstract PHP request. */
export class Machine {
  readonly store = new Store();
  readonly globals = new Scope(0, true);
  readonly constants = new Map<string, Value>();
  readonly included = new Map<string, true>();
  /** The functions and classes of the files that were included, as `symbolKey`s. */
  readonly declared = new Map<string, true>();
  /** What each function name has led to. */
  readonly targets = new Map<string, Target>();
  /** The functions that are running, outermost first. */
  readonly stack: { readonly node: FunctionNode; readonly doubts: number }[] = [];
  observer: Observer = {};
  /** Whether the workspace holds all the code that there is, so that what it lacks does not exist. */
  seesAll = false;
  hasAutoloader = false;
  stepsLeft = 0;
  /** How many conditions that could not be worked out the running code is under. */
  doubts = 0;
  /** How many conditions that rest on an assumption it is under. */
  guards = 0;
  /** Rises whenever something assumed is read. */
  assumptions = 0;
  /** How many `try` blocks are open. */
  catchers = 0;
  includeDepth = 0;
  /** The `doubts` at the innermost call that was given steps of its own. */
  rationedAt = 0;
  limitHit: Limit | undefined;
  private readonly statics = new Map<object, Map<unknown, Cell>>();
  private undo: (() => void)[] | undefined;

  constructor(
    readonly symbols: Symbols,
    readonly library: Library,
    /** The files that this request is there to load. Others count as loaded. None for code that is looked at alone. */
    private readonly own?: (uri: string) => boolean,
  ) {}

  /** Whether includes are followed, and loading a class runs its file. */
  get loadsFiles(): boolean {
    return this.own !== undefined;
  }

  loads(uri: string): boolean {
    return this.own?.(uri) ?? false;
  }

  get certain(): boolean {
    return this.doubts === 0;
  }

  step(count = 1): void {
    this.stepsLeft -= count + Math.floor(this.store.copied / ENTRIES_PER_STEP);
    this.store.copied %= ENTRIES_PER_STEP;
    if (this.stepsLeft < 0) throw new OutOfSteps();
  }

  assume<Assumed>(value: Assumed): Assumed {
    this.assumptions++;
    return value;
  }

  /** The one cell for a static property, a static variable or a class constant. */
  staticCell(owner: object, key: unknown, initial: () => Value | undefined): Cell {
    let cells = this.statics.get(owner);
    if (!cells) this.statics.set(owner, (cells = new Map()));
    let cell = cells.get(key);
    if (!cell) {
      this.put(cells, key, (cell = new Cell(0, unknown('a value that is defined by itself'))));
      cell.value = initial();
    }
    return cell;
  }

  /** Sets something that holds on every later path, whichever path set it. A transaction can take it back. */
  put<Key, Item>(map: Map<Key, Item>, key: Key, item: Item): void {
    const old = map.get(key);
    this.undo?.push(() => (old === undefined ? map.delete(key) : map.set(key, old)));
    map.set(key, item);
  }

  /** Does work within a number of steps, and says which limit cut it short, if one did. */
  attempt(steps: number, work: () => void): Limit | undefined {
    const { stepsLeft, doubts, guards, catchers, limitHit } = this;
    const time = this.store.now;
    this.stepsLeft = steps;
    this.store.copied = 0;
    this.limitHit = undefined;
    try {
      work();
      return this.limitHit;
    } catch (error) {
      if (error instanceof Thrown) return this.limitHit;
      if (error instanceof OutOfSteps) return 'steps';
      if (error instanceof RangeError) return 'depth';
      throw error;
    } finally {
      this.stepsLeft += stepsLeft - steps;
      this.limitHit = limitHit;
      this.unwind(time, doubts, guards, catchers);
    }
  }

  /** The result of work, or undefined if it ends in an exception of this kind. */
  recovering<Result>(kind: new () => object, work: () => Result): Result | undefined {
    const { doubts, guards, catchers } = this;
    const time = this.store.now;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof kind)) throw error;
      this.unwind(time, doubts, guards, catchers);
      return undefined;
    }
  }

  /** Does work that leaves no trace in the request. */
  isolated<Result>(work: () => Result): Result {
    let result: Result;
    this.transaction(() => ((result = work()), false));
    return result!;
  }

  /** Does work whose effects stay only if it returns true. */
  transaction(work: () => boolean): void {
    const outer = this.undo;
    const undo = (this.undo = outer ?? []);
    const { length } = undo;
    const before = this.store.snapshot();
    let stays = false;
    try {
      stays = work();
    } finally {
      if (stays) this.store.release(before);
      else this.store.restore(before);
      while (!stays && undo.length > length) undo.pop()!();
      this.undo = outer;
    }
  }

  private unwind(time: number, doubts: number, guards: number, catchers: number): void {
    this.store.releaseAfter(time);
    this.doubts = doubts;
    this.guards = guards;
    this.catchers = catchers;
  }
}
