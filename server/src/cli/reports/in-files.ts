import type { Project } from '../../project/project';
import { dumpDocumentAt } from '../../site/dump/documents';
import type { Location, Range } from '../../text/location';
import type { Reported } from './report';
import type { Scope } from './scope';

export interface ReportedInFile extends Reported {
  /** For a problem in a dump: which of its pages, widgets or rows, and where in the text of that. */
  readonly within?: { readonly label: string; readonly range: Range };
}

/** Other programs know only real files, so a place in a dump's document becomes the line of its row in the dump. */
export function locationInFile({ site }: Project, location: Location): Location {
  return dumpDocumentAt(site, location.uri)?.origin() ?? location;
}

export function inFiles(problems: readonly Reported[], project: Project, scope: Scope): ReportedInFile[] {
  return problems.map((problem) => {
    const label = dumpDocumentAt(project.site, problem.file.uri)?.label;
    if (!label) return problem;
    const { uri, range } = locationInFile(project, { uri: problem.file.uri, range: problem.range });
    return {
      ...problem,
      file: project.files.get(uri)!,
      path: scope.pathOf(uri),
      range,
      within: { label, range: problem.range },
    };
  });
}

/** For a format that has no field for the place within a dump. */
export function messageWithPlace({ message, within }: ReportedInFile): string {
  return within ? `In ${within.label}, line ${within.range.start.line + 1}: ${message}` : message;
}
