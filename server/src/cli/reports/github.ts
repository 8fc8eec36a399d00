import path from 'node:path';
import type { Location } from '../../text/location';
import { pathOf } from '../../workspace/disk/uri';
import { oneLine } from '../terminal';
import { inFiles, messageWithPlace } from './in-files';
import type { Reporter } from './report';
import { repositoryOf } from './repository';

const LEVELS = { error: 'error', warning: 'warning', information: 'notice', hint: 'notice' } as const;

export interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly title: string;
  readonly message: string;
  /** `shown` stands for its path where that is outside the repository. */
  readonly place?: Location & { readonly shown: string };
}

export const githubReport: Reporter = (problems, project, scope) =>
  workflowCommands(
    scope.uri,
    inFiles(problems, project, scope).map((problem) => ({
      level: LEVELS[problem.severity],
      title: problem.id,
      message: messageWithPlace(problem),
      place: { uri: problem.file.uri, range: problem.range, shown: problem.path },
    })),
  );

/** GitHub finds a file from the repository's root, which is where a step runs by default. */
export function workflowCommands(folderUri: string, annotations: readonly Annotation[]): string {
  const repository = repositoryOf(folderUri);
  const base = repository ? pathOf(repository) : process.cwd();
  return annotations
    .map(({ level, title, message, place }) => {
      const list = Object.entries({ ...(place && propertiesOf(place, base)), title }).map(
        ([key, value]) => `${key}=${oneLine(String(value)).replace(/[%:,]/g, encodeURIComponent)}`,
      );
      return `::${level} ${list.join(',')}::${oneLine(message).replaceAll('%', '%25')}`;
    })
    .join('\n');
}

function propertiesOf({ uri, range: { start, end }, shown }: NonNullable<Annotation['place']>, base: string): object {
  const fromBase = path.relative(base, pathOf(uri));
  return {
    file: fromBase.startsWith('..') ? shown : fromBase.replaceAll(path.sep, '/'),
    line: start.line + 1,
    endLine: end.line + 1,
    // GitHub refuses columns on a range of several lines.
    ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
  };
}
