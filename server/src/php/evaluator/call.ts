import type { Location } from '../../text/location';
import type { DeclaredFunction, PhpClass } from '../symbols/php-class';
import type { CallNode, Span } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import type { Value } from '../values/value';
import type { Frame } from './frame';
import type { Machine } from './machine';
import type { Place } from './store';

/** Stands in for a function or a method. Returning nothing gives `null`. */
export type Native = (call: Call) => Value | void;

/** What a call leads to. With neither `function` nor `native`, its result is unknown. */
export interface Target {
  /** `name`, `Class::method`, or `->method` when the class is unknown. */
  readonly name: string;
  readonly function?: DeclaredFunction;
  readonly native?: Native;
  readonly receiver?: Value;
  readonly calledClass?: PhpClass;
  /** A closure's variables: a place for one taken by reference. */
  readonly captured?: ReadonlyMap<string, Value | Place>;
  /** Whether `receiver` has just been made, and this is its constructor. */
  readonly constructs?: boolean;
  /** The method's name, when `function` is `__call` or `__callStatic`. */
  readonly magic?: string;
  /** What the workspace certainly does not declare. */
  readonly missing?: { readonly what: 'function' | 'class' | 'method'; readonly name: string };
}

export interface Arguments {
  readonly values: readonly Value[];
  readonly named?: ReadonlyMap<string, Value>;
  /** By position, for parameters that are taken by reference. */
  readonly places?: readonly (Place | undefined)[];
  /** Stands for further arguments, after `...$unknown`. */
  readonly rest?: Value;
  /** Whether they came from something assumed. */
  readonly assumed?: boolean;
}

export class Call {
  constructor(
    readonly resolved: Target,
    readonly given: Arguments,
    /** For a call made by a function such as `call_user_func`, the call of that function. */
    readonly node: CallNode,
    readonly frame: Frame,
    /** Whether `node` holds the arguments as they are written. */
    readonly direct: boolean,
  ) {}

  get name(): string {
    return this.resolved.name;
  }

  get target(): DeclaredFunction | undefined {
    return this.resolved.function;
  }

  get receiver(): Value | undefined {
    return this.resolved.receiver;
  }

  get args(): readonly Value[] {
    return this.given.values;
  }

  get machine(): Machine {
    return this.frame.machine;
  }

  get file(): PhpFile {
    return this.frame.file;
  }

  get location(): Location {
    return this.file.locationOf(this.node);
  }

  argument(position: number, name?: string): Value | undefined {
    return this.given.values[position] ?? (name ? this.given.named?.get(name) : undefined) ?? this.given.rest;
  }

  /** Of an argument, or of the call when it has none there. */
  locationOf(position: number, name?: string): Location {
    const args = this.direct ? this.node.args : [];
    const written = args.find((arg, index) => (arg.name ? arg.name === name : index === position));
    const span: Span = written?.value ?? this.node;
    return this.file.locationOf(span);
  }
}
