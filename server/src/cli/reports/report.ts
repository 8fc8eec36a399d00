import type { Problem } from '../../checks/run';
import type { Project, SourceFile } from '../../project/project';
import type { Installation } from '../../workspace/installation';
import type { Scope } from './scope';

export interface Reported extends Problem {
  readonly file: SourceFile;
  /** Relative to the folder that was checked. */
  readonly path: string;
}

export type Reporter = (
  problems: readonly Reported[],
  project: Project,
  scope: Scope,
  installation: Installation,
) => string;
