import type { Location } from '../../text/location';

export interface PublicVar {
  readonly name: string;
  readonly via: 'core' | 'add_query_var' | 'query_vars' | 'tag' | 'endpoint' | 'post-type' | 'taxonomy';
  /** The tag, endpoint, post type or taxonomy that brings it. */
  readonly owner?: string;
  /** The call that registers it. Core's vars have none. */
  readonly location?: Location;
  /** False when it depends on a condition that could not be worked out. */
  readonly certain: boolean;
}

/** In the order in which a request reads them. */
export type PublicVars = ReadonlyMap<string, PublicVar>;
