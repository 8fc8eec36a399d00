import path from 'node:path';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { checkableFiles, checkFile, docsSectionOf, type Problem } from '../checks/run';
import type { Project, SourceFile } from '../project/project';
import { Pacer } from '../text/pacer';
import { uriOf } from '../workspace/uri';
import { logFault, type Session } from './session';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function problemsIn(session: Session, project: Project, file: SourceFile): Problem[] {
  return checkFile(project, file, (check, { uri }, error) => logFault(session, `${check.id} on ${uri}`, error));
}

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

/** Pushes diagnostics: the open files' at once, and the rest when the user pauses. */
export class DiagnosticPublisher {
  /** What the client shows, as JSON, for each file that has any. */
  private readonly shown = new Map<string, string>();
  /** The version of each open file that the client has heard about. */
  private readonly announced = new WeakSet<SourceFile>();

  constructor(private readonly session: Session) {}

  /** The files that were just edited come first. */
  async publishOpen(project: Project, isStale: () => boolean): Promise<void> {
    const isKnown = (file: SourceFile) => Number(this.announced.has(file));
    const pacer = new Pacer();
    for (const file of project.files.opened().toSorted((a, b) => isKnown(a) - isKnown(b))) {
      if (pacer.due) await pacer.rest();
      if (isStale()) return;
      this.publish(file.uri, problemsIn(this.session, project, file), !isKnown(file));
      this.announced.add(file);
    }
    for (const uri of this.shown.keys()) {
      const file = project.files.get(uri);
      if (!file || (!file.open && this.session.settings.problems === 'openFiles')) this.publish(uri, []);
    }
  }

  async publishClosed(project: Project, isStale: () => boolean): Promise<void> {
    if (this.session.settings.problems === 'openFiles') return;
    const pacer = new Pacer();
    // Those with problems come first: they are the ones that the user is waiting to see go.
    const isShown = (file: SourceFile) => Number(this.shown.has(file.uri));
    for (const file of checkableFiles(project).sort((a, b) => isShown(b) - isShown(a))) {
      if (pacer.due) await pacer.rest();
      if (isStale()) return;
      if (file.open) continue;
      // A hint shows only in an editor.
      this.publish(
        file.uri,
        problemsIn(this.session, project, file).filter(({ severity }) => severity !== 'hint'),
      );
    }
  }

  private publish(uri: string, problems: readonly Problem[], evenIfSame = false): void {
    const diagnostics = problems.map((problem) => toDiagnostic(this.session, problem));
    const json = JSON.stringify(diagnostics);
    if (!evenIfSame && json === (this.shown.get(uri) ?? '[]')) return;
    if (diagnostics.length > 0) this.shown.set(uri, json);
    else this.shown.delete(uri);
    void this.session.connection.sendDiagnostics({ uri: this.session.spellings.get(uri) ?? uri, diagnostics });
  }
}
