import type { Range } from '../../text/location';
import { json } from '../terminal';
import { inFiles } from './in-files';
import type { Reporter } from './report';

export const jsonReport: Reporter = (problems, project, scope) =>
  json(
    inFiles(problems, project, scope).map(({ id, severity, message, path, range, within }) => ({
      code: id,
      severity,
      message,
      file: path,
      ...placeOf(range),
      within: within && { label: within.label, ...placeOf(within.range) },
    })),
  );

function placeOf({ start, end }: Range): Record<string, number> {
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}
