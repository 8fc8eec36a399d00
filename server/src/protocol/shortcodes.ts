import type { Location } from 'vscode-languageserver-types';
import type { RunProblem } from './preview';

export interface UseEntry {
  tag: string;
  /** Nothing active would expand it there. */
  dead: boolean;
  /** Why it is dead, or why that is not known. */
  reason?: string;
  /** The plugin or theme that registers the tag, or would if it were active. */
  provider?: string;
  /** As plain text: `the excerpt of "About" (#12)`. */
  place: string;
  location?: Location;
}

export interface Uses {
  uses: UseEntry[];
  /** The workspace's tags that have no use. */
  unused: { tag: string; provider: string }[];
  problems: RunProblem[];
}

export interface ShortcodeRequests {
  /** With `live`, running settles which tags are registered. */
  'signpost/uses': { params: { live?: boolean }; result: Uses };
}
