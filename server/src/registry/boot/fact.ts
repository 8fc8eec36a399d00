import type { RewriteChange } from '../../rewrite/setup';
import type {
  HookRegistration,
  NamedRegistration,
  ObservedCall,
  PostStatusRegistration,
  Registration,
  ShortcodeRegistration,
  Unresolved,
} from '../registry';
import type { RouteFact } from '../routers';

type Details<Full> = Omit<Full, keyof Registration>;

/** What a recogniser reports. Plain data. */
export type Fact =
  | { readonly type: 'shortcode'; readonly shortcode: Details<ShortcodeRegistration> }
  /** With `filtered`, it is a rule that a filter adds, which the table gets from the filter. */
  | { readonly type: 'rewrite'; readonly change: RewriteChange; readonly filtered?: boolean }
  | { readonly type: 'hook'; readonly hook: Details<HookRegistration> }
  | { readonly type: 'menu-location'; readonly menu: Details<NamedRegistration> }
  | { readonly type: 'menu-location-removal'; readonly name: string }
  | { readonly type: 'post-status'; readonly status: Details<PostStatusRegistration> }
  | { readonly type: 'call'; readonly call: Details<ObservedCall> }
  | { readonly type: 'route'; readonly route: RouteFact }
  | { readonly type: 'unresolved'; readonly unresolved: Omit<Unresolved, 'location'> };

/** Where in a request something happens: a phase of `LIFECYCLE`, and the priority within it. */
export interface Moment {
  readonly phase: number;
  readonly priority: number;
}

export interface RecordedFact {
  readonly fact: Fact;
  readonly registration: Registration;
  readonly moment: Moment;
  /** Whether the call stands in the code of another plugin or theme than the one that was being read. */
  readonly borrowed: boolean;
  /** A hook that this plugin does not fire, and without which it does not happen. */
  readonly awaits: string | undefined;
}
