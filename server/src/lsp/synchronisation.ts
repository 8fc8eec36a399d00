import { setTimeout as sleep } from 'node:timers/promises';
import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  TextDocuments,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { opened } from '../features/service';
import { canonicalUri, isFileUri } from '../workspace/disk/uri';
import { logFault, type Session } from './session';
import { parseSettings } from './settings';

const PREPARING_AFTER_MS = 200;

/** Passes on what the client says of documents and files. */
export function followDocuments(session: Session): void {
  const { connection, workspace, spellings } = session;
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const uri = canonicalUri(document.uri);
    spellings.set(uri, document.uri);
    workspace.setDocument(uri, { languageId: document.languageId, text: document.getText() });
  });
  documents.onDidOpen(({ document }) => {
    prepareFor(session, canonicalUri(document.uri)).catch((error: unknown) =>
      logFault(session, 'Preparing previews', error),
    );
  });
  documents.onDidSave(({ document }) => workspace.touch(canonicalUri(document.uri)));
  documents.onDidClose(({ document }) => {
    const uri = canonicalUri(document.uri);
    workspace.touch(uri);
    workspace.setDocument(uri, undefined);
  });
  documents.listen(connection);
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => workspace.touch(canonicalUri(uri))));
}

/** After a pause, since the file's problems and lenses come first, and a file that is only passed through needs nothing. */
async function prepareFor({ workspace }: Session, uri: string): Promise<void> {
  await sleep(PREPARING_AFTER_MS, undefined, { ref: false });
  const project = await workspace.current();
  const file = project.files.get(uri);
  if (file?.open) await opened(project, file);
}

/** What may be asked of a client only once it has sent `initialized`. */
export function followWorkspace(session: Session, onSettings: () => void): void {
  const { connection, client, workspace } = session;
  if (client.watchesFiles) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch((error: unknown) => logFault(session, 'Watching files', error));
  }
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const urisOf = (folders: WorkspaceFolder[]) => folders.map(({ uri }) => canonicalUri(uri)).filter(isFileUri);
    const removed = urisOf(event.removed);
    workspace.setRoots((roots) => [
      ...new Set([...roots.filter((root) => !removed.includes(root)), ...urisOf(event.added)]),
    ]);
  });

  const readSettings = async (pushed?: { signpost?: unknown }) => {
    const value: unknown = client.hasSettings
      ? await connection.workspace.getConfiguration('signpost').catch(() => null)
      : null;
    session.settings = parseSettings(value ?? pushed?.signpost);
    onSettings();
  };
  connection.onDidChangeConfiguration(({ settings }) => void readSettings(settings));
  void readSettings();
}
