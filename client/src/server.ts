import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  LanguageClient,
  TransportKind,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import type { InitializationOptions, Method, Params, Result, Status } from '../../server/src/protocol';
import type { App, RequestOptions } from './app';
import { editMiddleware } from './edits';
import { middleware } from './middleware';

const CONTENT_LANGUAGES = ['html', 'markdown', 'plaintext', 'twig'];
const DOCUMENTS = [
  ...['php', 'blade', 'xml', ...CONTENT_LANGUAGES].map((language) => ({ scheme: 'file', language })),
  ...['php', 'html', 'markdown'].map((language) => ({ scheme: 'untitled', language })),
  { scheme: 'file', pattern: '**/{signpost.json,theme.json,block.json,*.signpost-site.json,*.blade.php,*.twig,*.wxr}' },
  { scheme: 'signpost-post' },
];

/** Owns the language server, which starts when it is first needed. */
export class Server implements App, vscode.Disposable {
  readonly output = vscode.window.createOutputChannel('Signpost', { log: true });
  private readonly changes = new vscode.EventEmitter<Status>();
  readonly onDidChange = this.changes.event;
  private readonly client: LanguageClient;
  private starting?: Promise<void>;

  constructor(readonly context: vscode.ExtensionContext) {
    const module = context.asAbsolutePath('dist/wp-signpost.js');
    this.client = new LanguageClient(
      'signpost',
      'Signpost',
      { module, args: ['lsp'], transport: TransportKind.ipc },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.output,
        traceOutputChannel: withoutPasswords(this.output),
        initializationOptions: (): InitializationOptions => ({
          trusted: vscode.workspace.isTrusted,
          commands: true,
          patchesBytes: true,
        }),
        synchronize: { configurationSection: 'signpost' },
        middleware: { ...middleware, ...editMiddleware(this) },
      },
    );
    this.client.onNotification('signpost/didChange', (status: Status) => this.changes.fire(status));
  }

  start(): Promise<void> {
    void vscode.commands.executeCommand('setContext', 'signpost.active', true);
    return (this.starting ??= this.client.start());
  }

  /** The server learns of trust only as it starts, and the client gives up on one that keeps dying. */
  async restart(): Promise<void> {
    if (!this.starting) return;
    this.starting = this.starting
      .catch(() => undefined)
      .then(() => (this.client.isRunning() ? this.client.restart() : this.client.start()));
    await this.starting;
  }

  get isRunning(): boolean {
    return this.client.isRunning();
  }

  async request<M extends Method>(
    method: M,
    params: Params<M>,
    { token, progress }: RequestOptions = {},
  ): Promise<Result<M>> {
    await this.start();
    const workDoneToken = progress && randomUUID();
    const listener = workDoneToken && this.relayProgress(workDoneToken, progress);
    try {
      const message = { ...params, workDoneToken };
      return await (token
        ? this.client.sendRequest<Result<M>>(method, message, token)
        : this.client.sendRequest<Result<M>>(method, message));
    } catch (error) {
      throw token?.isCancellationRequested ? new vscode.CancellationError() : error;
    } finally {
      listener?.dispose();
    }
  }

  didWrite(uris: readonly string[]): Promise<void> {
    const changes = uris.map((uri) => ({ uri, type: FileChangeType.Changed }));
    return this.client.sendNotification(DidChangeWatchedFilesNotification.method, { changes });
  }

  async dispose(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private relayProgress(token: string, progress: NonNullable<RequestOptions['progress']>): vscode.Disposable {
    let reached = 0;
    return this.client.onProgress(WorkDoneProgress.type, token, (step) => {
      if (step.kind !== 'report') return;
      const increment = step.percentage === undefined ? undefined : step.percentage - reached;
      reached = step.percentage ?? reached;
      progress.report({ message: step.message, increment });
    });
  }
}

/** A trace of the protocol goes to a log file, where a password, the site's or a proxy's, must never be. */
function withoutPasswords(channel: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const trace = (message: string) =>
    channel.trace(message.replace(/("(?:password|proxy|proxyAuthorization)": ?)"(?:\\.|[^"\\])*"/g, '$1"…"'));
  return Object.create(channel, { trace: { value: trace } }) as vscode.LogOutputChannel;
}
