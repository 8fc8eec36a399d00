import type { Entry, Slot, SlotEntry } from './slots';
import { EMPTY_STRING, str } from './string';
import { int, type Unknown, unknown, type Value } from './value';

export const MAX_ARRAY_SIZE = 100_000;
export const MAX_NESTED_ENTRIES = 1_000_000;

/** What is left for each entry of an array, out of the nested entries that may be visited. */
export function roomWithin(room: number, size: number): number {
  return room / Math.max(size, 4);
}

const INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;

/** Never changed once others can see it: `set`, `push` and `delete` are for whoever is building or alone holds it. */
export class PhpArray {
  readonly kind = 'array';
  /** Stands for further entries that could not be worked out. */
  rest: Unknown | undefined;
  /** The one variable or array that holds it, and since when, while it may still be changed in place. */
  holder: object | undefined;
  heldSince = 0;
  /** The position of PHP's internal pointer. */
  pointer = 0;
  private nextIndex = 0;

  constructor(readonly slots = new Map<Slot, SlotEntry>()) {}

  static list(values: Iterable<Value>): PhpArray {
    const array = new PhpArray();
    for (const value of values) array.push(value);
    return array;
  }

  static from(entries: Iterable<Entry>, rest?: Unknown): PhpArray {
    const array = new PhpArray();
    for (const { key, value, maybe } of entries) array.set(key, value, maybe);
    array.rest ??= rest;
    return array;
  }

  /** Whether it may hold more than its entries. */
  get open(): boolean {
    return this.rest !== undefined;
  }

  /** Whether its size and keys are known. */
  get exact(): boolean {
    return !this.rest && !this.some(({ maybe }) => maybe);
  }

  get size(): number {
    return this.slots.size;
  }

  entries(): SlotEntry[] {
    return [...this.slots.values()];
  }

  some(test: (entry: Entry) => boolean): boolean {
    for (const entry of this.slots.values()) if (test(entry)) return true;
    return false;
  }

  values(): Value[] {
    return this.entries().map(({ value }) => value);
  }

  get(key: string | number): Value | undefined {
    return this.slots.get(typeof key === 'string' ? slotOfText(key) : key)?.value;
  }

  entry(key: Value): Entry | undefined {
    return this.slots.get(slotOf(key));
  }

  copy(): PhpArray {
    const copy = new PhpArray(new Map(this.slots));
    copy.rest = this.rest;
    copy.pointer = this.pointer;
    copy.nextIndex = this.nextIndex;
    return copy;
  }

  set(key: Value, value: Value, maybe = false): this {
    if (this.slots.size >= MAX_ARRAY_SIZE) {
      this.rest = unknown('an array over the size limit');
      return this;
    }
    const slot = slotOf(key);
    if (typeof slot === 'number') this.nextIndex = Math.max(this.nextIndex, slot + 1);
    else if (key.kind === 'unknown') this.rest ??= unknown(key.reason);
    const stored =
      typeof slot === 'number' && key.kind !== 'int' ? int(slot) : key.kind === 'null' ? EMPTY_STRING : key;
    this.slots.set(slot, { slot, key: stored, value, maybe });
    return this;
  }

  put(key: string, value: Value): this {
    return this.set(str(key), value);
  }

  push(value: Value, maybe = false): this {
    return this.set(this.nextKey, value, maybe);
  }

  /** Adds an entry as `array_merge` does: numbered anew unless its key is a string. */
  append({ key, value, maybe }: Entry): this {
    return key.kind === 'int' ? this.push(value, maybe) : this.set(key, value, maybe);
  }

  get nextKey(): Value {
    return int(this.nextIndex);
  }

  delete(key: Value): this {
    if (key.kind !== 'unknown') this.slots.delete(slotOf(key));
    else for (const entry of this.entries()) this.slots.set(entry.slot, { ...entry, maybe: true });
    return this;
  }
}

function slotOfText(text: string): string | number {
  return text.charCodeAt(0) <= 57 && INTEGER.test(text) ? Number(text) : text;
}

function slotOf(key: Value): Slot {
  switch (key.kind) {
    case 'string':
      return slotOfText(key.text);
    case 'int':
    case 'float':
    case 'bool':
      return Math.trunc(Number(key.value)) + 0;
    case 'null':
      return '';
    default:
      return key;
  }
}
