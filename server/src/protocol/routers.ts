import type { Location } from 'vscode-languageserver-types';

export interface HandlerEntry {
  label: string;
  /** Its declaration, or failing that where it is named. */
  location: Location;
}

export interface TemplateEntry {
  /** Relative to the workspace, or to the theme when the file is not in the workspace. */
  path: string;
  location?: Location;
}

export interface RouteEntry {
  library: string;
  /** In upper case; `ANY` stands for all. */
  methods: string[];
  pattern: string;
  location: Location;
  parameters: string[];
  handler?: HandlerEntry;
  template?: TemplateEntry;
  redirect?: { to?: string; status?: number };
}

export type RouterRequests = Record<never, never>;
