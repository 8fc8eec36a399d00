// A shortcode's attributes, once they are understood.
import type { MenuMarkup } from '../menus/markup';
import type { NavMenu } from '../menus/nav-menu';

export type Attributes = Readonly<Record<string, string>>;

/** The points after which the qualifier and the alternative can look for the current item, in their order. */
export const CHECKPOINTS = ['menu', 'primary', 'secondary', 'inclusions', 'output'] as const;
export type Checkpoint = (typeof CHECKPOINTS)[number];

export const CONDITIONS = ['current', 'no-current', 'no-output'] as const;

/** `23`, or `23+` for the item with its descendants. */
export interface Pick {
  readonly id: number;
  readonly descendants: boolean;
}

/** Both ends count. */
export interface LevelRange {
  readonly from: number;
  readonly to: number;
}

/** A level counted from the top of the menu, or a number of levels from some item. */
export type Level = { readonly absolute: number } | { readonly relative: number };

export type PrimaryFilter =
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'items'; readonly picks: readonly Pick[] }
  | { readonly kind: 'branch'; readonly item: number | 'current' }
  /** The plugin gives up on such a shortcode before it looks at the menu. */
  | { readonly kind: 'unknown-title'; readonly option: string; readonly title: string };

export interface Depth {
  /** 0 is unlimited. */
  readonly levels: number;
  readonly fromCurrent: boolean;
}

export interface Fallback {
  readonly to: 'current' | 'parent' | 'quit';
  readonly siblings: boolean;
  readonly depth: number;
}

export interface Filters {
  readonly version: 3;
  readonly primary: PrimaryFilter;
  readonly start: Level;
  readonly wholeLevel: boolean;
  readonly allowAllRoot: boolean;
  readonly depth: Depth;
  readonly fallback?: Fallback;
  readonly ancestors?: Level;
  readonly ancestorSiblings?: Level;
  readonly siblings: boolean;
  readonly includeLevels?: LevelRange;
  readonly exclude: readonly Pick[];
  readonly excludeLevels?: LevelRange;
  readonly requireCurrent?: Checkpoint;
  readonly titleFromCurrent?: Level;
  readonly titleFromBranch?: Level;
}

export interface Relatives {
  readonly parent: boolean;
  readonly siblings: boolean;
  readonly ancestors: boolean;
}

/** Those of `[custom_menu_wizard]`. */
export interface LegacyFilters {
  readonly version: 2;
  readonly primary:
    | Exclude<PrimaryFilter, { kind: 'branch' }>
    | { readonly kind: 'children'; readonly of: number | 'current' | 'parent' | 'root' };
  readonly startLevel: number;
  readonly depth: Depth;
  readonly include: Relatives;
  /** What a fallback adds to `include`. Absent when there is no fallback. */
  readonly fallback?: Relatives;
  readonly requireCurrent: boolean;
  readonly titleFromParent: boolean;
  readonly titleFromCurrent: boolean;
}

export interface Look extends MenuMarkup {
  readonly title: string;
  readonly titleTag: string;
  readonly titleLinked: boolean;
  readonly widgetClass: string;
  readonly flat: boolean;
}

export interface Settings {
  readonly filters: Filters | LegacyFilters;
  readonly look: Look;
}

export interface Alternative {
  readonly when: (typeof CONDITIONS)[number];
  readonly at: Checkpoint;
  readonly filters: Filters;
  readonly look: Look;
}

/** All that one shortcode asks for. */
export interface Plan extends Settings {
  readonly menu: NavMenu;
  readonly alternative?: Alternative;
}

/** The level that `level` means, seen from an item at `origin`. Nothing lies above the top. */
export function resolveLevel(level: Level, origin: number): number {
  return 'absolute' in level ? level.absolute : Math.max(1, origin + level.relative);
}

export function covers(range: LevelRange | undefined, level: number): boolean {
  return range !== undefined && range.from <= level && level <= range.to;
}
