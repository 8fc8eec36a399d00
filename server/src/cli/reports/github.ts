import path from 'node:path';
import { pathOf } from '../../workspace/disk/uri';
import { inFiles, messageWithPlace } from './in-files';
import type { Reporter } from './report';

const LEVELS = { error: 'error', warning: 'warning', information: 'notice', hint: 'notice' } as const;

/** Workflow commands. GitHub finds a file from the repository's root, which is where a step runs. */
export const githubReport: Reporter = (problems, project, scope) =>
  inFiles(problems, project, scope)
    .map((problem) => {
      const { id, severity, file, path: shown } = problem;
      const { start, end } = problem.range;
      const fromHere = path.relative(process.cwd(), pathOf(file.uri));
      const properties = {
        file: fromHere.startsWith('..') ? shown : fromHere.replaceAll(path.sep, '/'),
        line: start.line + 1,
        endLine: end.line + 1,
        // GitHub refuses columns on a range of several lines.
        ...(start.line === end.line && { col: start.character + 1, endColumn: end.character + 1 }),
        title: id,
      };
      const list = Object.entries(properties).map(
        ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
      );
      return `::${LEVELS[severity]} ${list.join(',')}::${messageWithPlace(problem).replace(/[%\r\n]/g, encodeURIComponent)}`;
    })
    .join('\n');
