import type { RewriteSetup } from '../rewrite/setup';
import type { Location } from '../text/location';
import type { RecognisedLists } from './recognisers';
import type { Timing, Unresolved } from './registration';
import type { RequestFollower } from './request-callbacks/stage';

export type { PostStatusRegistration } from './recognisers/content-types';
export type { ObservedCall } from './recognisers/observed-calls';
export type { RewriteCall } from './recognisers/rewrite-facts';
export type { ShortcodeRegistration } from './recognisers/shortcodes';
export type { Callback, NamedRegistration, Registration, Timing, Unresolved } from './registration';
export type { HookRegistration } from './wordpress/hooks';

/** What the active plugins and themes register: the lists of every recogniser, each in WordPress's order. */
export interface Registry extends Omit<RecognisedLists, 'steps' | 'routerRules'> {
  readonly rewrites: RewriteSetup;
  readonly unresolved: readonly Unresolved[];
  /** Follows their callbacks on the hooks that serve a request. */
  readonly followRequest: RequestFollower;
  /** When the code at a place runs. Empty when that is not known. */
  timingsAt(location: Location): readonly Timing[];
}
