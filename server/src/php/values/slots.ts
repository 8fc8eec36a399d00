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
