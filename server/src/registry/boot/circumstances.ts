import type { Timing } from '../registration';
import { phaseOf } from './lifecycle';

/** Where in a request something happens: a phase of `LIFECYCLE`, and the priority within it. */
export interface Moment {
  readonly phase: number;
  readonly priority: number;
}

/** What is true of all the code that is running. */
export interface Circumstances {
  readonly timing: Timing;
  readonly moment: Moment;
  /** Why the request that is followed does not run it, as a sentence. */
  readonly dormant?: string;
  readonly awaits?: string;
  /** Whether the code is followed only a little way, so that being cut short is no news. */
  readonly quiet?: boolean;
  /** Whether code is run again to get to one call, whatever its conditions say. */
  readonly forced?: boolean;
}

export const UNPLACED: Circumstances = {
  timing: { kind: 'unknown' },
  moment: { phase: phaseOf('not known'), priority: 0 },
};
