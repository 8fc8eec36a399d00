// What the server and the child process say to each other.
import type { Batch, Blueprint, Content } from './blueprint';
import type { Job, Limits } from './jobs';

export interface ChildOptions {
  readonly assets: string;
  readonly cacheFolder: string;
  readonly limits: Limits;
}

export type ToChild =
  | { readonly kind: 'job'; readonly job: Job; readonly blueprint: Blueprint; readonly content?: Content }
  /** Answers `needs-rows`. There is no batch after the last. */
  | { readonly kind: 'rows'; readonly batch?: Batch }
  | { readonly kind: 'read'; readonly path: string }
  /** Installs the bundled core, for the build. */
  | { readonly kind: 'install' };

export type FromChild =
  /** Sent before each run of PHP, so that silence means a hang, and when it turns to another plugin. */
  | { readonly kind: 'working'; readonly coreVersion: string; readonly doing: string }
  /** Asks for the next batch of the job's dump. */
  | { readonly kind: 'needs-rows' }
  | { readonly kind: 'answer'; readonly value: unknown }
  | { readonly kind: 'failure'; readonly message: string };
