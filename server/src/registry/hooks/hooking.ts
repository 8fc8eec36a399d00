import { type Call, integerOf, type Value } from '../../php';
import { contains, type Location } from '../../text/location';
import type { Moment } from '../boot/circumstances';
import type { Timing } from '../registration';
import type { Verdict } from '../standing';
import { DEFAULT_PRIORITY } from './api';
import type { Callable } from './callable';

/** What one run of `add_action` or `remove_action` is given. Plain data. */
export interface Hooking {
  /** A name, or a pattern. */
  readonly hook: string;
  readonly callable: Callable;
  /** Absent, as the count is, when it could not be worked out. */
  readonly priority?: number;
  readonly acceptedArguments?: number;
  /** The whole call. */
  readonly location: Location;
  /** Where the hook's name is written, if not in the call. */
  readonly hookAt?: Location;
  /** Where the callback's name is written, if not in the call. */
  readonly nameAt?: Location;
}

/** One that start-up got to. */
export interface LoggedHooking extends Hooking, Verdict {
  readonly moment: Moment;
  readonly timing: Timing;
  /** A hook that this plugin does not fire, and without which it does not happen. */
  readonly awaits?: string;
  /** Whether the call stands in the code of another plugin or theme than the one that was being read. */
  readonly borrowed?: true;
}

export function integerOr(value: Value | undefined, otherwise: number): number | undefined {
  return value && value.kind !== 'null' ? integerOf(value) : otherwise;
}

/** `position` is that of the priority. */
export function numbersOf(call: Call, position = 2): Pick<Hooking, 'priority' | 'acceptedArguments'> {
  return {
    priority: integerOr(call.argument(position, 'priority'), DEFAULT_PRIORITY),
    acceptedArguments: integerOr(call.argument(position + 1, 'accepted_args'), 1),
  };
}

export function isInside(call: Location, place: Location | undefined): boolean {
  return place?.uri === call.uri && contains(call.range, place.range.start);
}

export function outside(call: Location, place: Location | undefined): Location | undefined {
  return isInside(call, place) ? undefined : place;
}
