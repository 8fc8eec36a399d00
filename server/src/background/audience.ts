import type { Problem } from '../checks/run';
import type { Project } from '../project/project';

/** Whoever is kept up to date without asking. */
export interface Audience {
  readonly wantsClosedFiles: boolean;
  /** Replaces all that is shown for the file. `isNews` when it is the first word on this version of an open one. */
  showProblems(uri: string, problems: readonly Problem[], isNews: boolean): void;
  /** Views, lenses and hints may now be asked for again. */
  refreshViews(project: Project): void;
  logFault(doing: string, error: unknown): void;
}
