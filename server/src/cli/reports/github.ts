import path from 'node:path';
import { pathOf } from '../../workspace/disk/uri';
import { oneLine } from '../terminal';
import { inFiles, messageWithPlace } from './in-files';
import type { Reporter } from './report';
import { repositoryOf } from './repository';

const LEVELS = { error: 'error', warning: 'warning', information: 'notice', hint: 'notice' } as const;

/** Workflow commands. GitHub finds a file from the repository's root, which is where a step runs by default. */
export const githubReport: Reporter = (problems, project, scope) => {
  const repository = repositoryOf(scope.uri);
  const base = repository ? pathOf(repository) : process.cwd();
  return inFiles(problems, project, scope)
    .map((problem) => {
      const { id, severity, file, path: shown } = problem;
      const { start, end } = problem.range;
      const fromBase = path.relative(base, pathOf(file.uri));
      const properties = {
        file: fromBase.startsWith('..') ? shown : fromBase.replaceAll(path.sep, '/'),
        line: start.line + 1,
        endLine: end.line + 1,
        // GitHub refuses columns on a range of several lines.
        ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
        title: id,
      };
      const list = Object.entries(properties).map(
        ([key, value]) => `${key}=${oneLine(String(value)).replace(/[%:,]/g, encodeURIComponent)}`,
      );
      return `::${LEVELS[severity]} ${list.join(',')}::${oneLine(messageWithPlace(problem)).replaceAll('%', '%25')}`;
    })
    .join('\n');
};
