import type { RewriteSetup } from '../rewrite/setup';
import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';

/** When a call runs. */
export type Timing =
  /** While WordPress includes the plugin's or theme's files. */
  | { readonly kind: 'load' }
  | { readonly kind: 'hook'; readonly hook: string; readonly priority: number }
  | { readonly kind: 'activation' | 'deactivation' }
  | { readonly kind: 'unknown' };

export interface Callback {
  /** For display: `my_function`, `Acme\Shop::render`, `{closure}`. */
  readonly label: string;
  /** The argument that names it. */
  readonly location: Location;
  /** Where it is declared, if that is in the workspace. */
  readonly declaration?: Location;
}

export interface Registration {
  /** The whole call. */
  readonly location: Location;
  readonly timing: Timing;
  /** False when it depends on a condition that could not be worked out. */
  readonly certain: boolean;
}

export interface ShortcodeRegistration extends Registration {
  readonly kind: 'add' | 'remove';
  readonly tag: SourcedText;
  readonly callback?: Callback;
}

export interface HookRegistration extends Registration {
  readonly hook: SourcedText;
  readonly callback: Callback;
  readonly priority?: number;
  readonly acceptedArguments?: number;
}

export interface NamedRegistration extends Registration {
  readonly name: SourcedText;
  readonly label: string;
}

export interface Unresolved {
  readonly kind: 'shortcode' | 'rule' | 'query-var' | 'post-type' | 'taxonomy' | 'menu-location' | 'route' | 'other';
  readonly reason: string;
  /** What is known of the name, with `…` for the rest: `su_…`. */
  readonly known?: string;
  readonly location: Location;
}

/** What the active plugins and themes register, each list in WordPress's order. */
export interface Registry {
  readonly shortcodes: readonly ShortcodeRegistration[];
  readonly rewrites: RewriteSetup;
  /** Only the hooks that concern URLs, menus and page lists. */
  readonly hooks: readonly HookRegistration[];
  readonly menuLocations: readonly NamedRegistration[];
  readonly postStatuses: readonly NamedRegistration[];
  readonly unresolved: readonly Unresolved[];
}
