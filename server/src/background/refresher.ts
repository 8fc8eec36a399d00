import { setTimeout as sleep } from 'node:timers/promises';
import { Pacer } from '../base/pacer';
import type { Project } from '../project/project';
import { knownTags } from '../project/shortcodes/known';
import { signatureOf } from '../project/shortcodes/signature';
import type { Workspace } from '../workspace/workspace';
import type { Audience } from './audience';
import { Publisher } from './publisher';
import { Traffic } from './traffic';

/** Views and panels follow typing closely; closed files wait for a pause. */
const VIEWS_AFTER_MS = 80;
/** The next keystroke would throw the work away. */
const CONFIRMING_AFTER_MS = 300;
const CLOSED_FILES_AFTER_MS = 400;
const REST_AFTER_MS_PER_FILE = 0.5;

/** After each change, brings all that the audience sees up to date, the most urgent first. A newer change takes over. */
export class Refresher {
  readonly traffic = new Traffic();
  readonly publisher: Publisher;
  private running = new AbortController();
  private hasSaved = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly audience: Audience,
  ) {
    this.publisher = new Publisher(audience, this.traffic);
  }

  schedule(): void {
    this.stop();
    const { signal } = (this.running = new AbortController());
    this.refresh(() => signal.aborted).catch((error: unknown) => this.audience.logFault('Indexing', error));
  }

  stop(): void {
    this.running.abort();
  }

  private async refresh(isStale: () => boolean): Promise<void> {
    const { workspace, audience, publisher } = this;
    const stillCurrentAfter = async (delay: number) => !(await sleep(delay, undefined, { ref: false }).then(isStale));

    // Lets a burst of changes that have already arrived become one pass.
    if (!(await stillCurrentAfter(0))) return;
    const draft = await workspace.draft();
    await publisher.publishOpen(draft, isStale);

    if (!(await stillCurrentAfter(draft.draft ? CONFIRMING_AFTER_MS : VIEWS_AFTER_MS))) return;
    const project = await workspace.current();
    if (project !== draft && !isStale()) await publisher.publishOpen(project, isStale);
    if (isStale()) return;
    audience.refreshViews(project);
    this.prepareHovers(project, isStale).catch((error: unknown) => audience.logFault('Reading callbacks', error));

    if (!(await stillCurrentAfter(CLOSED_FILES_AFTER_MS))) return;
    // Saving takes a moment that typing would feel, so after the first time it waits for shutdown.
    if (!this.hasSaved) workspace.saveCache();
    this.hasSaved = true;
    await publisher.publishUrgent(project, isStale);
    if (isStale()) return;

    // An edit seldom bears on the others, and on a whole site they take seconds to check.
    if (!(await stillCurrentAfter(project.files.ofKind('php').length * REST_AFTER_MS_PER_FILE))) return;
    await publisher.publishRest(project, isStale);
  }

  /** Evaluating a callback for its attributes is the slow part of a first hover, and the result is kept. */
  private async prepareHovers(project: Project, isStale: () => boolean): Promise<void> {
    const pacer = new Pacer();
    for (const tag of knownTags(project)) {
      if (pacer.due) await pacer.rest(() => this.traffic.lull());
      if (isStale()) return;
      signatureOf(project, tag);
    }
  }
}
