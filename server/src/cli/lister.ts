import type { Invocation, OpenedWorkspace } from './command';

export interface Listing {
  /** For `--format json`. */
  readonly data: unknown;
  readonly text: string;
}

export type Lister = (workspace: OpenedWorkspace, invocation: Invocation) => Promise<Listing>;
