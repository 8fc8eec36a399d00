import { setTimeout as sleep } from 'node:timers/promises';
import { Pacer } from '../base/pacer';
import type { Project } from '../project/project';
import { knownTags } from '../project/shortcodes/known';
import { signatureOf } from '../project/shortcodes/signature';
import type { Status } from '../protocol';
import { DiagnosticPublisher } from './diagnostics';
import { logFault, type Session } from './session';

/** Views and panels follow typing closely; closed files wait for a pause. */
const VIEWS_AFTER_MS = 80;
/** The next keystroke would throw the work away. */
const CONFIRMING_AFTER_MS = 300;
const CLOSED_FILES_AFTER_MS = 400;
const REST_AFTER_MS_PER_FILE = 0.5;

/** After each change, brings all that the client shows up to date, the most urgent first. A newer change takes over. */
export class Refresher {
  private readonly diagnostics: DiagnosticPublisher;
  private generation = 0;
  private last?: Project;
  private hasSaved = false;

  constructor(private readonly session: Session) {
    this.diagnostics = new DiagnosticPublisher(session);
  }

  schedule(): void {
    const generation = ++this.generation;
    this.refresh(() => generation !== this.generation).catch((error: unknown) =>
      logFault(this.session, 'Indexing', error),
    );
  }

  stop(): void {
    this.generation++;
  }

  announce(indexing: boolean): void {
    const { connection, client, workspace } = this.session;
    if (!client.commands) return;
    const { site, previewUrl } = this.last ?? {};
    const status: Status = {
      indexing,
      site: site && { kind: site.kind, title: site.title, home: String(site.options.home) },
      engine: workspace.engine.status,
      previewUrl,
    };
    void connection.sendNotification('signpost/didChange', status);
  }

  private async refresh(isStale: () => boolean): Promise<void> {
    const { connection, client, workspace } = this.session;
    const stillCurrentAfter = async (delay: number) => !(await sleep(delay, undefined, { ref: false }).then(isStale));

    // Lets a burst of changes that have already arrived become one pass.
    if (!(await stillCurrentAfter(0))) return;
    const draft = (this.last = await workspace.draft());
    await this.diagnostics.publishOpen(draft, isStale);

    if (!(await stillCurrentAfter(draft.draft ? CONFIRMING_AFTER_MS : VIEWS_AFTER_MS))) return;
    const project = await workspace.current();
    if (project !== draft && !isStale()) await this.diagnostics.publishOpen(project, isStale);
    if (isStale()) return;
    this.announce(false);
    if (client.refreshesCodeLenses) connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
    if (client.refreshesInlayHints) connection.languages.inlayHint.refresh().catch(() => undefined);
    this.prepareHovers(project, isStale).catch((error: unknown) => logFault(this.session, 'Reading callbacks', error));

    if (!(await stillCurrentAfter(CLOSED_FILES_AFTER_MS))) return;
    // Saving takes a moment that typing would feel, so after the first time it waits for shutdown.
    if (!this.hasSaved) workspace.saveCache();
    this.hasSaved = true;
    await this.diagnostics.publishUrgent(project, isStale);

    // An edit seldom bears on the others, and on a whole site they take seconds to check.
    if (!(await stillCurrentAfter(project.files.ofKind('php').length * REST_AFTER_MS_PER_FILE))) return;
    await this.diagnostics.publishRest(project, isStale);
  }

  /** Evaluating a callback for its attributes is the slow part of a first hover, and the result is kept. */
  private async prepareHovers(project: Project, isStale: () => boolean): Promise<void> {
    const pacer = new Pacer();
    for (const tag of knownTags(project)) {
      if (pacer.due) await pacer.rest(() => this.session.traffic.lull());
      if (isStale()) return;
      signatureOf(project, tag);
    }
  }
}
