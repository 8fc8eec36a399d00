import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';
import type { Unit } from './unit';

/** When a call runs. */
export type Timing =
  /** While WordPress includes the plugin's or theme's files. */
  | { readonly kind: 'load'; readonly unit: Unit['kind'] }
  /** `during` is the outermost hook that is running, or `load`: `init` for a plugin's own hook that it fires there. */
  | { readonly kind: 'hook'; readonly hook: string; readonly priority: number; readonly during: string }
  | { readonly kind: 'activation' | 'deactivation' }
  | { readonly kind: 'unknown' };

export interface Callback {
  /** For display: `my_function`, `Acme\Shop::render`, `{closure}`. */
  readonly label: string;
  /** The argument that names it. */
  readonly location: Location;
  /** Where it is declared, if that is in the workspace. */
  readonly declaration?: Location;
  /** Where the bare name of the function or method is written, which may be far from the call. */
  readonly written?: Location;
  /** The class of its object, or the class that it is called on. */
  readonly className?: string;
  /** What the workspace does not declare. A function or a class may still be PHP's, WordPress's or another plugin's. */
  readonly missing?: { readonly what: 'function' | 'class' | 'method'; readonly name: string };
}

export interface Registration {
  /** The whole call. */
  readonly location: Location;
  readonly timing: Timing;
  /** False when it depends on a condition that could not be worked out, or nothing was found that leads to it. */
  readonly certain: boolean;
  /** Known not to run on a front-end request: behind `is_admin()`, or an option that is off. Never `certain`. */
  readonly dormant: boolean;
  /** Why it is not `certain`, as a sentence, where more is known than its timing tells. */
  readonly reason?: string;
  /** Behind any test of an option, the request or what is already registered. True whenever it is not `certain`. */
  readonly conditional: boolean;
  /** Sorts the registrations of one plugin or theme as they ran. */
  readonly order: number;
}

export interface NamedRegistration extends Registration {
  readonly name: SourcedText;
  readonly label: string;
}

/** What a recogniser knows of a registration. The reader adds where and when it is made. */
export type Details<Full> = Omit<Full, keyof Registration>;

export interface Unresolved {
  /** What the call registers, in its recogniser's word: `shortcode`, `rule`, `query-var`, `post-type`. Else `other`. */
  readonly kind: string;
  readonly reason: string;
  /** What is known of the name, with `…` for the rest: `su_…`. */
  readonly known?: string;
  readonly location: Location;
}
