import type { Location } from '../../text/location';
import type { Callback } from '../registration';

/** WordPress's own have a label alone where the workspace lacks its source. */
export type RestCallback = Pick<Callback, 'label'> & Partial<Callback>;

/** What a route does for some methods. */
export interface Endpoint {
  /** In upper case. Absent when they could not be worked out. */
  readonly methods?: readonly string[];
  readonly callback?: RestCallback;
  /** Null when it certainly has none. */
  readonly permission?: RestCallback | null;
}

/** One call of `register_rest_route`. Plain data. */
export interface RestRoute {
  readonly namespace: string;
  /** As WordPress holds it: `/shop/v1/items/(?P<id>\d+)`. */
  readonly pattern: string;
  readonly endpoints: readonly Endpoint[];
  /** Whether it replaces what the pattern had. */
  readonly overrides?: boolean;
  /** The call, or the post type or taxonomy that it is made for. Absent for WordPress's own. */
  readonly location?: Location;
  /** Why it may not be there, as a sentence. */
  readonly doubt?: string;
  /** False when a request was not seen to get to the call, even under a condition. */
  readonly isReached?: boolean;
}

/** Routes that could not be worked out. */
export interface RestGap {
  /** How their patterns start, as far as that is known. */
  readonly start: string;
  readonly reason: string;
  readonly location: Location;
}

export function trimSlashes(text: string): string {
  return text.replace(/^\/+|\/+$/g, '');
}
