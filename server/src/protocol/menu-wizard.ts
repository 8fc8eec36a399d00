import type { Location, Position, Range, TextEdit } from 'vscode-languageserver-types';

/** A wizard shortcode in a document, or one that is not written anywhere yet. */
export type WizardSource = { uri: string; position: Position } | { content: string };

/** The shortcode's own attributes, or those of its alternative. */
export type WizardScope = 'main' | 'alternative';

/** How a list of ids names an item: alone, with its descendants, or through an ancestor. */
export type Tick = 'item' | 'branch' | 'inherited';
export type TickList = 'items' | 'exclude';

export type WizardChange =
  | { kind: 'set'; scope: WizardScope; name: string; value: string }
  | { kind: 'tick'; scope: WizardScope; list: TickList; item: number }
  | { kind: 'convert' };

export interface WizardItem {
  id: number;
  label: string;
  /** From 1. */
  level: number;
  /** Why the plugin never sees it. */
  skipped?: string;
}

export interface WizardStep {
  name: string;
  summary: string;
  /** How many items are in afterwards. */
  count: number;
  inAlternative: boolean;
  /** An item's state is that of the last decision that names it. `text` reads on from the item's name. */
  decisions: { ids: number[]; kept: boolean; option?: string; text: string }[];
}

export interface WizardField {
  name: string;
  label: string;
  summary: string;
  value: string;
  /** Whether the shortcode gives it. */
  isSet: boolean;
  control: 'switch' | 'text' | 'selects';
  /** One for each word of the value. The chosen values, joined by commas, make the new one. */
  selects: { chosen: string; choices: { value: string; label: string; level?: number }[] }[];
  note?: { severity: 'warning' | 'hint'; text: string };
}

export interface WizardForm {
  scope: WizardScope;
  groups: { name: string; fields: WizardField[] }[];
  /** By item id, for each list that this shortcode has. */
  ticks: Partial<Record<TickList, Record<number, Tick>>>;
}

export interface WizardOutput {
  title?: string;
  items: { id: number; label: string; depth: number; classes: string[] }[];
  html: string;
  /** Why there are no items. */
  empty?: string;
}

export interface WizardView {
  content: string;
  location?: Location;
  /** The menu's name. */
  menu?: string;
  /** The path of the page that it is shown for. */
  page?: string;
  current?: number;
  notes: string[];
  /** The whole menu, in tree order. */
  items: WizardItem[];
  steps: WizardStep[];
  output: WizardOutput;
  forms: WizardForm[];
  /** The title of the conversion to `[cmwizard]`, if one is on offer. */
  conversion?: string;
}

export interface WizardOverviewRow {
  /** Absent in the row for pages that are not in the menu. */
  item?: WizardItem;
  page?: string;
  /** Why no visitor has this item as the current one. */
  unreachable?: string;
  count: number;
  /** The first few items of the output. */
  first: string[];
  empty?: string;
}

export interface WizardRequests {
  /** A new shortcode for a menu, by its slug, or for one branch of it. */
  'signpost/newMenuShortcode': { params: { menu?: string; item?: number }; result: { content: string } };
  /** `current` overrides the page's own current item; null is none. The result is null where there is no shortcode. */
  'signpost/menuWizard': { params: { source: WizardSource; current?: number | null }; result: WizardView | null };
  'signpost/menuWizardOverview': { params: { source: WizardSource }; result: { rows: WizardOverviewRow[] } };
  /** `content` is the changed shortcode, and `edits` make that change in its document, where it is at `range`. */
  'signpost/menuWizardEdit': {
    params: { source: WizardSource; change: WizardChange };
    result: { content: string; edits: TextEdit[]; range?: Range };
  };
}
