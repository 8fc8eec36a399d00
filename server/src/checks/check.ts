import type { Severity } from '../project/config';
import type { FileKind, Project, SourceFile } from '../project/project';
import type { Location, Range } from '../text/location';

export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly location: Location; readonly newText: string }[];
}

export interface Finding {
  /** In the file that was checked. */
  readonly range: Range;
  /** What WordPress will do, and how to fix it. Plain text. */
  readonly message: string;
  /** Lowers the check's own where the evidence is weaker. */
  readonly severity?: Severity;
  readonly related?: readonly { readonly location: Location; readonly message: string }[];
  readonly fixes?: readonly Fix[];
}

export interface Check {
  /** Stable: users' configuration and scripts name it. */
  readonly id: string;
  readonly severity: Severity;
  /** One sentence, for the docs and SARIF. */
  readonly summary: string;
  readonly appliesTo: readonly FileKind[];
  /** It can take longer than a keystroke may, so while one types it runs after the others have been published. */
  readonly slow?: boolean;
  /** Runs for every file of a site and on each keystroke, so it leaves early and shares work through `derived`. */
  run(project: Project, file: SourceFile, options?: CheckOptions): Iterable<Finding>;
}

export interface CheckOptions {
  /** Without them, a check may skip the work that could give only a hint. */
  readonly hints?: boolean;
}
