import type { Location } from '../text/location';

export interface AttributeInfo {
  /** As the code spells it. One with a capital never receives a value. */
  readonly name: string;
  /** As one would write it in a shortcode. Absent when there is none, or it is computed. */
  readonly default?: string;
  /** The values that the callback tells apart. It may take others. */
  readonly values: readonly string[];
  readonly description?: string;
  /** Where the code names it: its key among the defaults first, then where it is read. */
  readonly locations: readonly Location[];
}

export interface Sketch {
  readonly summary?: string;
  /** Whether the callback uses what the shortcode encloses. */
  readonly encloses: boolean;
}

/** What a shortcode takes. */
export interface Signature extends Sketch {
  readonly attributes: readonly AttributeInfo[];
  /**
   * What becomes of any other attribute. `filtered`: the callback drops it, but plugins that we cannot see often take it.
   * `unknown`: the callback may read it.
   */
  readonly others: 'dropped' | 'filtered' | 'unknown';
}

export const UNKNOWN_SIGNATURE: Signature = { attributes: [], others: 'unknown', encloses: false };
