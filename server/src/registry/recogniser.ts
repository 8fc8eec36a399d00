import type { Call, Plain, Value } from '../php';
import type { Run } from './boot/run';

export type { Run };

/** Stands in for a function or a method. Returning nothing gives `null`; from `__construct`, the new object. */
export type Model = (call: Call, run: Run) => Value | void;

/** Teaches the reader one API of WordPress or of a library. */
export interface Recogniser {
  /** Names of functions, methods, classes or hooks. A call that holds one is read even if nothing is found to lead to it. */
  readonly triggers?: readonly string[];
  /** Like triggers, but a call is read only if it is in a callback of some hook. */
  readonly hookedTriggers?: readonly string[];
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
}
