import type { CallNode } from '../../php';
import type { Slot } from './slots';

/** A library with calls of its own that name a menu or a location. */
export interface MenuLibrary {
  /** One of these occurs in any file with such a call. */
  readonly words: readonly string[];
  slotsOf(call: CallNode): Slot[];
}
