import type { Command, Location } from 'vscode-languageserver-types';
import type { ContentKind } from './pages';
import type { EngineStatus } from './preview';
import type { SetupLine } from './site';

export interface InitializationOptions {
  /** Allows workspace PHP to run. */
  trusted?: boolean;
  /** The client has Signpost's commands, so hovers and CodeLenses may link to them. */
  commands?: boolean;
  /** The client applies a `FileChange`, which each code action then has as its `data`. */
  patchesBytes?: boolean;
}

export type View = 'pages' | 'menus' | 'shortcodes' | 'routes' | 'hooks';

export interface TreeParams {
  view: View;
  /** A node's id; absent for the top level. */
  parent?: string;
  /** Another arrangement of the view, such as `order` for routes. */
  mode?: string;
}

export interface TreeNode {
  /** Unique in its view, and stable across edits. */
  id: string;
  label: string;
  description?: string;
  /** Plain text. */
  tooltip?: string;
  /** A codicon's name. */
  icon?: string;
  /** Colours the icon. */
  tone?: 'warning' | 'muted';
  children?: 'collapsed' | 'expanded';
  /** Where a click goes. */
  location?: Location;
  /** What a click does instead. */
  command?: Command;
  /** Selects the context menu. */
  kind?: string;
  /** The argument of the commands in that menu. */
  data?: Record<string, unknown>;
}

export interface Status {
  indexing: boolean;
  site?: { kind: ContentKind | 'sample'; title: string; home: string };
  /** The lines of the Site summary. */
  setup?: SetupLine[];
  /** The workspace or the site has a theme, and a plain one is used in its place. */
  lacksTheme?: boolean;
  engine: EngineStatus;
  previewUrl?: string;
}

export interface WorkspaceRequests {
  'signpost/tree': { params: TreeParams; result: readonly TreeNode[] };
  'signpost/reindex': { params: object; result: { files: number } };
  /** Sets the current page of previews; null goes back to the post that holds the shortcode. */
  'signpost/previewAs': { params: { url: string | null }; result: null };
}

export interface Notifications {
  /** Any answer may have changed. */
  'signpost/didChange': Status;
}
