import type { DeclaredFunction, PhpClass } from '../symbols/php-class';
import type { Span } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import type { PhpArray } from '../values/array';
import type { Value } from '../values/value';
import type { Machine } from './machine';
import { Cell, type Place, type Snapshot } from './store';

/** How a statement ended, when not by running to its end. */
export type Jump =
  { readonly to: 'return'; readonly value: Value } | { readonly to: 'break' | 'continue'; readonly levels: number };

/** A path that jumped while another went on. The two meet where the jump lands. */
interface Waiting {
  readonly jump: Jump;
  readonly state: Snapshot;
}

export class Scope {
  readonly places = new Map<string, Place>();

  constructor(
    readonly born: number,
    /** Whether it may hold variables that are not listed. */
    public open = false,
  ) {}

  place(name: string): Place {
    return this.places.get(name) ?? this.define(name, undefined);
  }

  define(name: string, value: Value | undefined): Cell {
    const cell = new Cell(this.born, value);
    this.places.set(name, cell);
    return cell;
  }
}

/** One run of a function's body or of a file. */
export class Frame {
  function: DeclaredFunction | undefined;
  /** What `$this`, `self` and `static` mean. */
  receiver: Value | undefined;
  class: PhpClass | undefined;
  calledClass: PhpClass | undefined;
  args: readonly Value[] = [];
  waiting: Waiting[] = [];
  /** A generator is run to its end at once, and gives the array of what it yielded. */
  yielded: PhpArray | undefined;
  /** Code to get to whatever the conditions before it say. */
  goal: Span | undefined;

  constructor(
    readonly machine: Machine,
    readonly file: PhpFile,
    readonly scope: Scope,
  ) {}

  /** Whether the goal lies in a stretch of code. */
  leadsInto(from: Span | undefined, to = from): boolean {
    return !!this.goal && !!from && !!to && from.start <= this.goal.start && this.goal.end <= to.end;
  }
}
