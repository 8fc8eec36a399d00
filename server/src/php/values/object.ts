import { Cell } from '../evaluator/store';
import type { PhpClass } from '../symbols/php-class';
import type { Location } from '../../text/location';
import type { Value } from './value';

export class PhpObject {
  readonly kind = 'object';
  readonly class: PhpClass | undefined;
  readonly className: string;
  readonly properties = new Map<string, Cell>();
  /** Whether it may have properties that are not listed. */
  open: boolean;
  /** For the model of a class to keep its own data in. */
  state: unknown;
  /** Told of each assignment to a property. */
  watcher: ((name: string, value: Value, location: Location) => void) | undefined;

  constructor(
    type: PhpClass | string,
    readonly born: number,
  ) {
    this.class = typeof type === 'string' ? undefined : type;
    this.className = typeof type === 'string' ? type : type.name;
    this.open = this.class ? !this.class.complete : this.className.toLowerCase() !== 'stdclass';
  }

  get(name: string): Value | undefined {
    return this.properties.get(name)?.value;
  }

  cell(name: string): Cell {
    return this.properties.get(name) ?? this.define(name, undefined);
  }

  /** Gives a property its first value. */
  define(name: string, value: Value | undefined): Cell {
    const cell = new Cell(this.born, value);
    this.properties.set(name, cell);
    return cell;
  }
}
