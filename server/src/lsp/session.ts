import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Refresher } from '../background/refresher';
import { OutdatedSnapshot } from '../base/snapshot';
import { messageOf, UserError } from '../base/user-error';
import type { Comparer } from '../workspace/comparison/comparer';
import type { Installation } from '../workspace/installation';
import type { Workspace } from '../workspace/workspace';
import type { ClientProfile } from './client-profile';
import type { Settings } from './settings';

const MOST_ATTEMPTS = 5;

/** What the handlers of one initialised connection share. */
export interface Session {
  readonly connection: Connection;
  readonly client: ClientProfile;
  readonly installation: Installation;
  readonly workspace: Workspace;
  readonly comparer: Comparer;
  /** How the client spelled each open document's URI, by the canonical one. */
  readonly spellings: Map<string, string>;
  readonly refresher: Refresher;
  settings: Settings;
}

export function logFault({ connection }: Session, doing: string, error: unknown): void {
  connection.console.error(`${doing} failed: ${error instanceof Error ? error.stack : String(error)}`);
}

/** Runs a handler so that cancelling it answers at once, and a refusal reaches the user in its own words. */
export async function respond<T>(
  session: Session,
  token: CancellationToken,
  handle: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const noteAnswer = session.refresher.traffic.noteRequest();
  const controller = new AbortController();
  const cancelled = new Promise<never>((_, reject) => {
    const cancel = () => {
      reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
      controller.abort();
    };
    // A request that was cancelled while it queued gets no event.
    if (token.isCancellationRequested) cancel();
    else token.onCancellationRequested(cancel);
  });
  try {
    return await Promise.race([cancelled, onLatest(() => handle(controller.signal), controller.signal)]);
  } catch (error) {
    if (error instanceof ResponseError) throw error;
    if (!(error instanceof UserError)) logFault(session, 'A request', error);
    throw new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
  } finally {
    noteAnswer();
  }
}

/** A handler that waits, as for a preview, may find its project overtaken by an edit. It then starts over. */
async function onLatest<T>(handle: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await handle();
    } catch (error) {
      if (!(error instanceof OutdatedSnapshot)) throw error;
      if (signal.aborted || attempt === MOST_ATTEMPTS)
        throw new ResponseError(LSPErrorCodes.ContentModified, error.message);
    }
  }
}
