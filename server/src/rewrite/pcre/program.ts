import { ANY, type ByteSet } from './byte-set';
import type { Anchor } from './syntax';

export enum Op {
  /** One byte of `set`. */
  Byte,
  /** From `min` to `max` bytes of `set`: as many as possible, as few, or as many with no way back. */
  Greedy,
  Lazy,
  Possessive,
  Anchor,
  /** From `min` to `max` copies of what the first set group among `groups` captured. */
  Backreference,
  /** Go on; on failure, resume at `target`. */
  Fork,
  /** Go to `target`; on failure, resume at the next instruction. */
  ForkTo,
  Jump,
  /** Go to `target` if nothing was consumed since `register` was saved. */
  JumpIfEmpty,
  JumpUnlessCaptured,
  JumpUnlessRecursing,
  SavePosition,
  RestorePosition,
  /** Note how many ways back there are, so that `Cut` can drop the later ones. */
  SaveChoices,
  Cut,
  /** Capture group `min`, from the position in `register`. */
  Capture,
  /** Step `min` bytes back. */
  Back,
  /** Run group `min`, which starts at `target`. */
  Call,
  /** Leave the current call: any call, or only one to the group in `groups`. */
  Return,
  /** Give up: the current call, else the search from this start (`Prune`), up to here (`Skip`) or altogether. */
  Prune,
  Skip,
  Commit,
  Fail,
  Match,
}

/** Every instruction has every field, which keeps the machine's loop monomorphic. */
export class Instruction {
  set: ByteSet = ANY;
  min = 0;
  max = 0;
  target = 0;
  register = 0;
  anchor: Anchor = 'start';
  groups: readonly number[] | undefined = undefined;
  caseless = false;

  constructor(readonly op: Op) {}
}

/** Registers 2n and 2n + 1 hold the start and end of group n. Scratch registers follow them. */
export interface Program {
  readonly code: readonly Instruction[];
  readonly groupCount: number;
  readonly registerCount: number;
  /** Whether a match can start only at the first byte. */
  readonly anchored: boolean;
}
