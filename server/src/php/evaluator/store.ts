import { either, eitherStored } from '../values/merge';
import type { Value } from '../values/value';

/** Something that can be read, assigned to and referred to. `undefined` is unset. */
export interface Place {
  /** Reads the value to hand it on. */
  get(): Value | undefined;
  /** Reads the value only to look into it. */
  peek(): Value | undefined;
  set(value: Value | undefined, store: Store): void;
}

export class Cell implements Place {
  /** Whether the value came from something assumed about the request or the site. */
  assumed = false;

  constructor(
    /** The `Store.now` at which its function call or object began. Earlier snapshots do not know it. */
    readonly born: number,
    public value: Value | undefined,
  ) {}

  get(): Value | undefined {
    return share(this.value);
  }

  peek(): Value | undefined {
    return this.value;
  }

  set(value: Value | undefined, store: Store): void {
    store.write(this, value);
  }
}

/** An array that is handed on may no longer be changed in place. */
export function share<Shared extends Value | undefined>(value: Shared): Shared {
  if (value?.kind === 'array') value.holder = undefined;
  return value;
}

/** All variables at one moment, kept as the old values of those that changed since. */
export interface Snapshot {
  readonly taken: number;
  /** Absent while none has. */
  values: Map<Cell, Value | undefined> | undefined;
}

/** Lets evaluation go down one path, come back for the other, and merge the two. */
export class Store {
  now = 0;
  /** How many array entries were copied or merged since steps were last counted. */
  copied = 0;
  private open: Snapshot[] = [];

  /** When the newest snapshot that is still open was taken. What was made since is in none. */
  get latest(): number {
    const { open } = this;
    return open.length > 0 ? open[open.length - 1]!.taken : 0;
  }

  write(cell: Cell, value: Value | undefined): void {
    for (let index = this.open.length - 1; index >= 0; index--) {
      const snapshot = this.open[index]!;
      if (cell.born >= snapshot.taken || snapshot.values?.has(cell)) break;
      (snapshot.values ??= new Map()).set(cell, cell.value);
    }
    cell.value = value;
  }

  snapshot(): Snapshot {
    const snapshot = { taken: ++this.now, values: undefined };
    this.open.push(snapshot);
    return snapshot;
  }

  /** Returns to a snapshot, which is then spent. */
  restore(snapshot: Snapshot): void {
    this.release(snapshot);
    snapshot.values?.forEach((value, cell) => this.write(cell, share(value)));
  }

  /** Makes each variable what it is now or what it was in the snapshot, which is then spent. */
  join(snapshot: Snapshot, merge = either): void {
    this.release(snapshot);
    snapshot.values?.forEach((value, cell) => {
      this.copied += value?.kind === 'array' && value !== cell.value ? value.size : 1;
      this.write(cell, eitherStored(share(value), cell.get(), merge));
    });
  }

  release(snapshot: Snapshot): void {
    const { open } = this;
    const index = open.lastIndexOf(snapshot);
    if (index < 0) return;
    for (let later = index + 1; later < open.length; later++) open[later - 1] = open[later]!;
    open.pop();
  }

  /** Drops the snapshots that work begun at `time` left behind. */
  releaseAfter(time: number): void {
    while (this.latest > time) this.open.pop();
  }
}
