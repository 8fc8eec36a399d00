import * as vscode from 'vscode';
import type { App } from './app';
import { registerAssignMenu } from './assign-menu';
import { registerChanges } from './changes';
import { whenWordPress } from './detection';
import { registerDeferredSteps } from './edits';
import { registerEnterKey } from './enter-key';
import { registerHooks } from './hooks';
import { registerManual } from './manual';
import { registerPages } from './pages';
import { registerPreview } from './preview';
import { registerScaffolds } from './scaffold';
import { registerScriptHandlers } from './script-handlers';
import { Server } from './server';
import { registerSiteSummary } from './site-summary';
import { registerStatusBar } from './status';
import { registerTrees } from './trees';
import { registerUrlTester } from './url-tester';
import { registerWizard } from './wizard';
import { registerWorkspaceCommands } from './workspace-commands';

const PARTS = [
  registerTrees,
  registerChanges,
  registerStatusBar,
  registerSiteSummary,
  registerWorkspaceCommands,
  registerManual,
  registerDeferredSteps,
  registerPages,
  registerPreview,
  registerUrlTester,
  registerHooks,
  registerScriptHandlers,
  registerWizard,
  registerAssignMenu,
  registerScaffolds,
  registerEnterKey,
];

let running: Server | undefined;

/** Other extensions, and the tests, may send the server's requests through what this returns. */
export function activate(context: vscode.ExtensionContext): Pick<App, 'request'> & { readonly isRunning: boolean } {
  const server = (running = new Server(context));
  context.subscriptions.push(
    server.output,
    ...PARTS.flatMap((register) => register(server)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    whenWordPress(() => void server.start(), server.output),
  );
  return {
    request: (method, params) => server.request(method, params),
    get isRunning() {
      return server.isRunning;
    },
  };
}

export function deactivate(): Promise<void> | undefined {
  return running?.dispose();
}
