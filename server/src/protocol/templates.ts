import type { Location } from 'vscode-languageserver-types';

/** A template, or something that it brings in. A `file` is PHP, and `content` is that of the post that is shown. */
export interface TemplatePiece {
  kind: 'template' | 'part' | 'pattern' | 'synced-pattern' | 'navigation' | 'file' | 'content';
  name: string;
  /** Where it comes from, or why it was not found. */
  note?: string;
  /** Where it is kept. For one that was not found, where it is named. */
  location?: Location;
  isMissing?: boolean;
  /** The file that a copy from the Site Editor replaces. */
  overrides?: { label: string; location: Location };
  pieces: TemplatePiece[];
}

export interface ListedTemplate {
  kind: 'template' | 'part' | 'pattern';
  name: string;
  origin: 'database' | 'theme' | 'parent' | 'plugin';
  /** `origin` in words. */
  note: string;
  /** Whether another of its name wins over it. */
  overridden: boolean;
  location?: Location;
}

export interface TemplateRequests {
  /** Those of the active theme, its parent, plugins and the database. */
  'signpost/templates': { params: object; result: { templates: ListedTemplate[] } };
}
