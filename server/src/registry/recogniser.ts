import type { Call, Plain, Value } from '../php';
import type { FactKind, RecordedFact } from './boot/fact';
import type { Run } from './boot/run';
import type { Registration } from './registration';

export type { Run };

/** Stands in for a function or a method. Returning nothing gives `null`; from `__construct`, the new object. */
export type Model = (call: Call, run: Run) => Value | void;

/** What all plugins and themes did, in the order of one request. */
export interface Facts {
  recorded<Detail>(kind: FactKind<Detail>): readonly RecordedFact<Detail>[];
  /** Each fact's details, with where and when it was made. */
  registrations<Detail extends object>(kind: FactKind<Detail>): readonly (Detail & Registration)[];
}

/** Teaches the reader one API of WordPress or of a library. `Lists` are what it adds to the `Registry`. */
export interface Recogniser<Lists = unknown> {
  /** Names of functions, methods, classes or hooks. A call that holds one is read even if nothing is found to lead to it. */
  readonly triggers?: readonly string[];
  /** Like triggers, but a call is read only if it is in a callback of some hook. */
  readonly hookedTriggers?: readonly string[];
  /** Further names of its API that `Codebase.mentions` may be asked about. `name*` is any that starts so. No `$`. */
  readonly watches?: readonly string[];
  /** `->name` stands for a method of that name on an object whose class is not known. */
  readonly functions?: Readonly<Record<string, Model>>;
  /** These win over any copy of the class in the workspace. A method that is not listed goes to `__call`, if that is. */
  readonly classes?: Readonly<Record<string, Readonly<Record<string, Model>>>>;
  readonly constants?: Readonly<Record<string, Plain>>;
  /** Hooks that the library fires once WordPress has loaded, in this order, each with what gives its arguments. */
  readonly actions?: Readonly<Record<string, (run: Run) => Value[]>>;
  /** Before any code runs. */
  start?(run: Run): void;
  /** After all code has run. */
  finish?(run: Run): void;
  /** Once all plugins and themes are read. Where two recognisers give a list of one name, the two are joined. */
  lists?(facts: Facts): Lists;
}
