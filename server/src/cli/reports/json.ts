import { json } from '../terminal';
import type { Reporter } from './report';

export const jsonReport: Reporter = (problems) =>
  json(
    problems.map(({ id, severity, message, path, range: { start, end } }) => ({
      code: id,
      severity,
      message,
      file: path,
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    })),
  );
