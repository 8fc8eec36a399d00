import type { Audience } from '../background/audience';
import type { Problem } from '../checks/run';
import { setupStatus } from '../features/site/summary';
import type { Project } from '../project/project';
import type { Status } from '../protocol';
import { toDiagnostic } from './diagnostics';
import { logFault, type Session } from './session';

/** Tells the client what work in the background has found. */
export class Notifier implements Audience {
  /** What the client shows, as JSON, for each file that has any. */
  private readonly shown = new Map<string, string>();
  private about: Pick<Status, 'site' | 'setup' | 'lacksTheme' | 'previewUrl'> = {};

  constructor(private readonly session: () => Session) {}

  get wantsClosedFiles(): boolean {
    return this.session().settings.problems !== 'openFiles';
  }

  showProblems(uri: string, problems: readonly Problem[], isNews: boolean): void {
    const session = this.session();
    const diagnostics = problems.map((problem) => toDiagnostic(session, problem));
    const json = JSON.stringify(diagnostics);
    if (!isNews && json === (this.shown.get(uri) ?? '[]')) return;
    if (diagnostics.length > 0) this.shown.set(uri, json);
    else this.shown.delete(uri);
    void session.connection.sendDiagnostics({ uri: session.spellings.get(uri) ?? uri, diagnostics });
  }

  refreshViews(project: Project): void {
    const { site, previewUrl } = project;
    const { connection, client } = this.session();
    this.about = {
      site: { kind: site.kind, title: site.title, home: String(site.options.home) },
      ...setupStatus(project),
      previewUrl,
    };
    this.announce(false);
    if (client.refreshesCodeLenses) connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
    if (client.refreshesInlayHints) connection.languages.inlayHint.refresh().catch(() => undefined);
  }

  announce(indexing: boolean): void {
    const { connection, client, workspace } = this.session();
    if (!client.commands) return;
    const status: Status = { indexing, ...this.about, engine: workspace.engine.status };
    void connection.sendNotification('signpost/didChange', status);
  }

  logFault(doing: string, error: unknown): void {
    logFault(this.session(), doing, error);
  }
}
