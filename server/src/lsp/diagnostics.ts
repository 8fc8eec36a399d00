import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { Pacer } from '../base/pacer';
import { CATALOGUE } from '../checks/catalogue';
import type { Check } from '../checks/check';
import {
  checkableFiles,
  checkFile,
  docsSectionOf,
  inReadingOrder,
  type OnFault,
  type Problem,
  runCheck,
} from '../checks/run';
import type { Project, SourceFile } from '../project/project';
import { writtenRulesOf } from '../project/rewrite/written-rules';
import { uriOf } from '../workspace/disk/uri';
import { Laggards } from './laggards';
import { logFault, type Session } from './session';

/** Long enough for the next keystroke to come first. */
const LAGGARDS_AFTER_MS = 150;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function problemsIn(session: Session, project: Project, file: SourceFile, { hints = true } = {}): Problem[] {
  return checkFile(project, file, faultLog(session), { hints });
}

function faultLog(session: Session): OnFault {
  return (check, { uri }, error) => logFault(session, `${check.id} on ${uri}`, error);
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
  /** Rises with each project; a closed file notes the round in which it was last checked. */
  private round = 0;
  private readonly checkedIn = new WeakMap<SourceFile, number>();
  private readonly laggards = new Map<string, Laggards>();

  constructor(private readonly session: Session) {}

  /** The files that were just edited come first. */
  async publishOpen(project: Project, isStale: () => boolean): Promise<void> {
    this.round++;
    const isKnown = (file: SourceFile) => Number(this.announced.has(file));
    const pacer = new Pacer();
    const leftOver: (() => void)[] = [];
    for (const file of project.files.opened().toSorted((a, b) => isKnown(a) - isKnown(b))) {
      if (pacer.due) await pacer.rest();
      if (isStale()) return;
      leftOver.push(...this.publishPrompt(project, file));
    }
    for (const uri of this.laggards.keys()) if (!project.files.get(uri)?.open) this.laggards.delete(uri);
    for (const uri of this.shown.keys()) {
      const file = project.files.get(uri);
      if (!file || (!file.open && this.session.settings.problems === 'openFiles')) this.publish(uri, []);
    }
    for (const [at, finish] of leftOver.entries()) {
      await sleep(at === 0 ? LAGGARDS_AFTER_MS : 0);
      if (isStale()) return;
      finish();
    }
  }

  /** The closed files that show problems, which the user may be waiting to see go, and those that have changed. */
  async publishUrgent(project: Project, isStale: () => boolean): Promise<void> {
    const shown = [...this.shown.keys()].flatMap((uri) => project.files.get(uri) ?? []);
    const unchecked = checkableFiles(project).filter((file) => !this.checkedIn.has(file));
    await this.publishClosed(project, [...new Set([...shown, ...unchecked])], isStale);
  }

  /** Those that have waited longest come first, so that constant typing starves none. */
  async publishRest(project: Project, isStale: () => boolean): Promise<void> {
    const roundOf = (file: SourceFile) => this.checkedIn.get(file) ?? 0;
    const waiting = checkableFiles(project).filter((file) => roundOf(file) < this.round);
    await this.publishClosed(
      project,
      waiting.sort((a, b) => roundOf(a) - roundOf(b)),
      isStale,
    );
  }

  /** Publishes with what the laggards last found, and gives the work that brings each of those up to date. */
  private publishPrompt(project: Project, file: SourceFile): (() => void)[] {
    const laggards = this.laggards.get(file.uri) ?? new Laggards(file);
    this.laggards.set(file.uri, laggards);
    const found = laggards.in(file);
    const late = [...found.keys()];
    const run = (check: Check) =>
      found.set(
        check,
        laggards.watch(check, () => runCheck(check, project, file, faultLog(this.session))),
      );
    const publish = () =>
      this.publish(
        file.uri,
        inReadingOrder(CATALOGUE.flatMap((check) => found.get(check) ?? [])),
        !this.announced.has(file),
      );
    if (file.kind === 'php') this.buildTable(project);
    for (const check of CATALOGUE) if (!late.includes(check)) run(check);
    publish();
    this.announced.add(file);
    return late.map((check) => () => (run(check), publish()));
  }

  /** Many checks share it, and the first of them is not to be taken for a laggard. */
  private buildTable(project: Project): void {
    try {
      writtenRulesOf(project);
    } catch (error) {
      logFault(this.session, 'Building the rule table', error);
    }
  }

  private async publishClosed(project: Project, files: readonly SourceFile[], isStale: () => boolean): Promise<void> {
    if (this.session.settings.problems === 'openFiles') return;
    const pacer = new Pacer();
    for (const file of files) {
      if (pacer.due) await pacer.rest(() => this.session.traffic.lull());
      if (isStale()) return;
      if (file.open) continue;
      // A hint shows only in an editor.
      this.publish(file.uri, problemsIn(this.session, project, file, { hints: false }));
      this.checkedIn.set(file, this.round);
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
