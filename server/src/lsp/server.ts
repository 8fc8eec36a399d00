import type { Connection } from 'vscode-languageserver';
import { Refresher } from '../background/refresher';
import { Comparer } from '../workspace/comparison/comparer';
import type { Installation } from '../workspace/installation';
import { Workspace } from '../workspace/workspace';
import { profileOf } from './client-profile';
import { serveCustomRequests } from './custom-requests';
import { capabilitiesFor, serveLanguageFeatures } from './language-features';
import { Notifier } from './notifier';
import { indexingProgress, showEngineProgress } from './progress';
import type { Session } from './session';
import { parseSettings } from './settings';
import { followDocuments, followWorkspace } from './synchronisation';

/** Serves one client. Resolves with its session once the client has introduced itself. */
export function startServer(connection: Connection, installation: Installation): Promise<Session> {
  return new Promise((resolve) => {
    connection.onInitialize((params) => {
      const client = profileOf(params);
      const workspace: Workspace = new Workspace({
        roots: client.roots,
        trusted: client.trusted,
        installation,
        watch: client.watchesFiles ? 'linked' : 'all',
        onChange: () => refresher.schedule(),
        progress: () => indexingProgress(connection, () => notifier.announce(true)),
        log: (message) => connection.console.info(message),
      });
      const notifier = new Notifier(() => session);
      const refresher = new Refresher(workspace, notifier);
      const session: Session = {
        connection,
        client,
        installation,
        workspace,
        comparer: new Comparer(workspace),
        spellings: new Map(),
        refresher,
        settings: parseSettings({}),
      };

      showEngineProgress(connection, workspace.engine);
      followDocuments(session);
      serveLanguageFeatures(session);
      serveCustomRequests(session);
      connection.onInitialized(() => {
        followWorkspace(session, () => refresher.schedule());
        refresher.schedule();
      });
      connection.onShutdown(() => {
        refresher.stop();
        return workspace.dispose();
      });
      resolve(session);
      return { capabilities: capabilitiesFor(client), serverInfo: { name: 'wp-signpost' } };
    });
    connection.listen();
  });
}
