import type { Location, TextEdit } from 'vscode-languageserver-types';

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

/** Where new code can go. */
export interface ScaffoldTarget {
  /** The root of a plugin or theme. Absent for a plugin that is yet to be made. */
  root?: string;
  label: string;
  description: string;
}

/** The server writes nothing: the client applies this. */
export interface Scaffold {
  /** None of them exists as PHP that Signpost knows. The first is the one to show. */
  files: { uri: string; text: string }[];
  /** Makes an existing plugin or theme load the first file. */
  edits: { uri: string; edit: TextEdit }[];
  /** What to do next. */
  message: string;
}

export interface RouterRequests {
  /** The target that holds `uri` comes first. */
  'signpost/scaffoldTargets': { params: { uri?: string }; result: ScaffoldTarget[] };
  /** `pattern` is like `/members/{id:\d+}/`. `url` is an example of it, as a path from the host's root. */
  'signpost/newVirtualPage': { params: { pattern: string; root?: string }; result: Scaffold & { url?: string } };
  /** `attributes` are written as in a shortcode, with their defaults: `size="large" title`. */
  'signpost/newShortcode': {
    params: { tag: string; attributes?: string; enclosing?: boolean; root?: string };
    result: Scaffold;
  };
}
