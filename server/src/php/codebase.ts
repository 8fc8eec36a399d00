import { currentReads } from '../base/reads';
import type { Location } from '../text/location';
import { type CallSite, callSitesIn } from './call-sites';
import { type Entrance, needsReceiver, runFunction, runTopLevel, typicalObject } from './evaluator/alone';
import type { Call } from './evaluator/call';
import { callFromOutside } from './evaluator/calls';
import { evaluate } from './evaluator/expressions';
import { Frame, Scope } from './evaluator/frame';
import { type Library, Machine, type Observer } from './evaluator/machine';
import { share } from './evaluator/store';
import { callableTarget } from './evaluator/targets';
import type { FileIndex, SymbolIndex } from './symbols/file-index';
import type { DeclaredFunction, PhpClass } from './symbols/php-class';
import { type EventKind, type KeyKind, namesIn, symbolKey } from './symbols/summary';
import { Symbols } from './symbols/symbols';
import { TrackedIndex } from './symbols/tracked-index';
import type { Expression, Node } from './syntax/ast';
import type { PhpFile } from './syntax/file';
import { shortName } from './syntax/names';
import { walk } from './syntax/walk';
import { either } from './values/merge';
import { unknown, type Value } from './values/value';

type Resolution =
  | { readonly kind: 'found'; readonly function: DeclaredFunction; readonly className?: string }
  /** Not in the workspace. It may still be PHP's or the application's. */
  | { readonly kind: 'missing'; readonly what: 'function' | 'class' | 'method'; readonly name: string }
  | { readonly kind: 'unknown' };

interface RunOptions {
  /** Parameters beyond these take their defaults. With no list, all are unknown. */
  readonly args?: readonly Value[];
  /** The class of `$this` and `static`, when that is a subclass of the method's own. */
  readonly className?: string;
  readonly observer?: Observer;
}

/** The application that the code runs in. */
interface Host {
  readonly library: Library;
  /** Whether the summaries of files note where a name occurs. */
  isWatched(name: string): boolean;
  /** Gives a new machine the application's globals. */
  prepare(machine: Machine): void;
  /** The same object for as long as `prepare` does the same. */
  readonly circumstances: () => object;
}

const STEPS_TO_A_PLACE = 8_000;
const STEPS_OF_A_RUN = 30_000;

/** Answers questions about the workspace's PHP as it is now, parsing and evaluating only what each needs. */
export class Codebase {
  private readonly index: TrackedIndex;

  constructor(
    private readonly files: FileIndex,
    private readonly host: Host,
    assertCurrent: () => void = () => undefined,
  ) {
    this.index = new TrackedIndex(files, assertCurrent);
  }

  /** The same code for one snapshot: `assertCurrent` is called before each look at it. */
  guardedBy(assertCurrent: () => void): Codebase {
    return new Codebase(this.files, this.host, assertCurrent);
  }

  /** For a machine of the caller's own. */
  get symbolIndex(): SymbolIndex {
    return this.index;
  }

  has(uri: string): boolean {
    return this.index.summaryOf(uri) !== undefined;
  }

  /** What a file's summary lists. Reads no text. */
  namesIn(uri: string, kind: KeyKind): string[] {
    return namesIn(this.index.summaryOf(uri) ?? '', kind);
  }

  /** Whether a watched name occurs in a file, even in a comment. Reads no text. */
  mentions(uri: string, name: string): boolean {
    const key = this.mentionKey(name);
    return this.index.summaryOf(uri)?.includes(`${key}\n`) ?? false;
  }

  filesMentioning(name: string): readonly string[] {
    return this.index.lookUp(this.mentionKey(name));
  }

  filesWithBracketed(word: string): readonly string[] {
    return this.index.lookUp(`bracket ${word}`);
  }

  /** Takes a name or a pattern, as the scan lists it. */
  filesNaming(kinds: readonly EventKind[], event: string): readonly string[] {
    return event.includes('\n') ? [] : [...new Set(kinds.flatMap((kind) => this.index.lookUp(`${kind} ${event}`)))];
  }

  /** What the summaries of all files list. In no order. */
  allNames(kind: KeyKind): string[] {
    this.index.lookUp('revision');
    return this.files.allNames(kind);
  }

  filesExtending(className: string): readonly string[] {
    return this.index.lookUp(symbolKey('subclass', shortName(className)));
  }

  file(uri: string): PhpFile | undefined {
    return this.index.file(uri);
  }

  /** What the index lists under a key, as one text. */
  answerTo(key: string): string {
    return this.index.lookUp(key).join('\n');
  }

  findFunction(name: string, fromUri?: string): DeclaredFunction | undefined {
    return this.newSymbols().findFunction(name.replace(/^\\/, ''), fromUri);
  }

  findClass(name: string, fromUri?: string): PhpClass | undefined {
    return this.newSymbols().findClass(name, fromUri);
  }

  classesIn(uri: string): PhpClass[] {
    const symbols = this.newSymbols();
    const file = symbols.file(uri);
    return file?.classes.flatMap((node) => symbols.classOf(node, file) ?? []) ?? [];
  }

  /** The innermost function that holds the start of a location. */
  functionOf(location: Location | undefined): DeclaredFunction | undefined {
    const file = location && this.file(location.uri);
    return file && this.newSymbols().functionOn(file.pathAt(file.offsetAt(location.range.start)), file);
  }

  resolveCallable(value: Value, fromUri: string): Resolution {
    const file = this.file(fromUri);
    const machine = this.newMachine();
    const target = file && callableTarget(value, callFromOutside(file, machine).frame);
    if (target?.function && !target.magic)
      return { kind: 'found', function: target.function, className: target.calledClass?.name };
    return target?.missing ? { kind: 'missing', ...target.missing } : { kind: 'unknown' };
  }

  /** The calls written as `fn`, `Class::method`, `->method` or `new Class`. One in a loop comes once for each round. */
  callsIn(uri: string, names: readonly string[]): Call[] {
    const file = this.file(uri);
    const sites = file ? callSitesIn(file, names) : [];
    const calls = new Map<Node, Call[]>(sites.map(({ node }) => [node, []]));
    for (const { node, path } of sites) {
      if (calls.get(node)!.length > 0) continue;
      const fresh = new Map<Node, Call[]>([...calls].filter(([, found]) => found.length === 0));
      const call = (made: Call) => void (made.direct && fresh.get(made.node)?.push(made));
      this.runTo(node, path, file!, { call }, () => calls.get(node)!.length > 0);
    }
    return [...calls.values()].flat();
  }

  /** One call as it is made: once for each round of a loop. */
  callsAt(file: PhpFile, { node, path }: CallSite): Call[] {
    const calls: Call[] = [];
    const call = (made: Call) => void (made.direct && made.node === node && calls.push(made));
    this.runTo(node, path, file, { call }, () => calls.length > 0);
    return calls;
  }

  /** The value of an expression where it stands, whatever the arguments of the function around it. */
  evaluate(file: PhpFile, expression: Expression): Value {
    const values: Value[] = [];
    const value = (node: Expression, found: Value) => void (node === expression && values.push(share(found)));
    this.runTo(expression, file.pathAt(expression.start), file, { value }, () => values.length > 0);
    return values.length > 0 ? values.reduce(either) : unknown('code that is not reached');
  }

  /** Runs a function on its own. `complete` is false when a limit cut it short. */
  run(
    declared: DeclaredFunction,
    { args, className, observer = {} }: RunOptions = {},
  ): { value: Value; complete: boolean } {
    const machine = this.newMachine();
    const entrance = this.entrance(declared, machine, className);
    let value: Value = unknown('a function over the limit on steps');
    machine.observer = observer;
    const limit = machine.attempt(STEPS_OF_A_RUN, () => {
      value = runFunction(declared, machine, { ...entrance, given: args && { values: args } });
    });
    return { value, complete: limit === undefined };
  }

  /** Runs the code around a place, and failing that, the expression there with no knowledge of its variables. */
  private runTo(
    goal: Expression,
    path: readonly Node[],
    file: PhpFile,
    observer: Observer,
    reached: () => boolean,
  ): void {
    const machine = this.newMachine();
    const named = path.findLastIndex((node) => node.kind === 'function' && ['function', 'method'].includes(node.form));
    const declared = machine.symbols.functionOn(path.slice(0, named + 1), file);
    const frame = new Frame(machine, file, new Scope(0, true));
    frame.class = frame.calledClass = declared?.owner;
    if (readsVariables(goal)) {
      const entrance = declared && this.entrance(declared, machine, undefined);
      frame.receiver = entrance?.receiver;
      machine.observer = observer;
      machine.attempt(STEPS_TO_A_PLACE, () =>
        declared ? runFunction(declared, machine, { ...entrance, goal }) : runTopLevel(file, machine, goal),
      );
    }
    machine.observer = observer;
    if (!reached()) machine.attempt(STEPS_TO_A_PLACE, () => evaluate(goal, frame));
  }

  /** Sets the scene for a function: its file's globals, and an object for `$this`. */
  private entrance(declared: DeclaredFunction, machine: Machine, className: string | undefined): Entrance {
    const { file, owner } = declared;
    if (/\bglobal\s|\$GLOBALS/.test(file.textOf(declared.node)))
      machine.attempt(STEPS_TO_A_PLACE, () => runTopLevel(file, machine));
    const calledClass = (className && machine.symbols.findClass(className, file.uri)) || owner;
    return {
      calledClass,
      receiver: calledClass && needsReceiver(declared) ? typicalObject(calledClass, machine) : undefined,
    };
  }

  /** No summary lists a name that is not watched, so any answer about one would be a wrong no. */
  private mentionKey(name: string): string {
    if (!this.host.isWatched(name)) throw new Error(`"${name}" is not watched: add it to a recogniser's \`watches\`.`);
    return `mention ${name.toLowerCase()}`;
  }

  private newSymbols(): Symbols {
    const isModelled = (name: string) => this.host.library.classes.has(name);
    return new Symbols(this.index, { sees: () => true, isModelled });
  }

  private newMachine(): Machine {
    const machine = new Machine(this.newSymbols(), this.host.library);
    currentReads()?.add(this.host.circumstances, undefined, this.host.circumstances());
    this.host.prepare(machine);
    return machine;
  }
}

function readsVariables(expression: Expression): boolean {
  let found = false;
  walk(expression, (node) => {
    found ||= node.kind === 'variable';
    return !found && node.kind !== 'function';
  });
  return found;
}
