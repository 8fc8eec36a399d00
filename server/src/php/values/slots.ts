import type { Value } from './value';

/** An entry whose key is unknown has that key for its slot. */
export type Slot = string | number | Value;

export interface Entry {
  /** An int or a string, or unknown. */
  readonly key: Value;
  readonly value: Value;
  /** Whether it is there only if a condition holds that could not be worked out. */
  readonly maybe: boolean;
}

export interface SlotEntry extends Entry {
  readonly slot: Slot;
}

/** So few are found sooner one by one than through a map. */
const MAX_SEARCHED = 12;

/** Entries in the order in which they came. Unlike a `Map`, it is cheap to make and to copy, as each path does. */
export class Slots {
  size = 0;
  /** A deleted entry leaves a gap. */
  private items: (SlotEntry | undefined)[];
  private end = 0;
  /** Whether each entry's slot is its position. */
  private isList = true;
  /** Copies share it and add to it, so it has the position of each entry here, and may have others. */
  private positions: Map<Slot, number> | undefined;
  private sharesPositions = false;

  constructor(capacity = 0) {
    this.items = new Array(capacity);
  }

  get(slot: Slot): SlotEntry | undefined {
    const position = this.positionOf(slot);
    return position < 0 ? undefined : this.items[position];
  }

  put(entry: SlotEntry): void {
    const position = this.positionOf(entry.slot);
    if (position < 0) this.append(entry);
    else this.items[position] = entry;
  }

  delete(slot: Slot): void {
    const position = this.positionOf(slot);
    if (position < 0) return;
    this.items[position] = undefined;
    if (--this.size * 2 >= this.end) return;
    this.items = this.all();
    this.end = this.size;
    this.isList = false;
    this.positions = undefined;
  }

  all(): SlotEntry[] {
    const items = this.items.slice(0, this.end);
    return (this.size < this.end ? items.filter((entry) => entry !== undefined) : items) as SlotEntry[];
  }

  some(test: (entry: SlotEntry) => boolean): boolean {
    for (let position = 0; position < this.end; position++) {
      const entry = this.items[position];
      if (entry && test(entry)) return true;
    }
    return false;
  }

  /** Visits the entries that `other` lacks or has otherwise, each with the one there. Gives how many slots both have. */
  compare(other: Slots, visit: (entry: SlotEntry, counterpart: SlotEntry | undefined) => void): number {
    let common = 0;
    for (let position = 0; position < this.end; position++) {
      const entry = this.items[position];
      if (!entry) continue;
      const counterpart = position < other.end && other.items[position] === entry ? entry : other.get(entry.slot);
      if (counterpart) common++;
      if (counterpart !== entry) visit(entry, counterpart);
    }
    return common;
  }

  copy(): Slots {
    const copy = new Slots();
    copy.items = this.items.slice(0, this.end);
    copy.size = this.size;
    copy.end = this.end;
    copy.isList = this.isList;
    copy.positions = this.positions;
    copy.sharesPositions = this.sharesPositions = true;
    return copy;
  }

  private append(entry: SlotEntry): void {
    const { slot } = entry;
    const position = this.end++;
    this.items[position] = entry;
    this.size++;
    this.isList &&= slot === position;
    const isTaken = this.sharesPositions && (this.positions?.get(slot) ?? position) !== position;
    if (isTaken) this.positions = undefined;
    else this.positions?.set(slot, position);
  }

  private positionOf(slot: Slot): number {
    const { items, end } = this;
    if (this.isList) return typeof slot === 'number' && slot >= 0 && slot < end && items[slot] ? slot : -1;
    if (end <= MAX_SEARCHED) {
      for (let position = 0; position < end; position++) if (items[position]?.slot === slot) return position;
      return -1;
    }
    const position = (this.positions ?? this.index()).get(slot) ?? end;
    return position < end && items[position]?.slot === slot ? position : -1;
  }

  private index(): Map<Slot, number> {
    const positions = (this.positions = new Map());
    this.sharesPositions = false;
    this.items.forEach((entry, position) => entry && positions.set(entry.slot, position));
    return positions;
  }
}
