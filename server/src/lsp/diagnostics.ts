import path from 'node:path';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { docsSectionOf, type Problem } from '../checks/run';
import { uriOf } from '../workspace/disk/uri';
import type { Session } from './session';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function toDiagnostic(
  { installation }: Session,
  { id, range, message, severity, related }: Problem,
): Diagnostic {
  const { page, anchor } = docsSectionOf(id);
  return {
    source: 'signpost',
    code: id,
    codeDescription: { href: `${uriOf(path.join(installation.diagnosticDocs, page))}#${anchor}` },
    severity: SEVERITIES[severity],
    range,
    message,
    relatedInformation: related && [...related],
  };
}
