import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

/** The only commands that a link in a hover can run. None of them changes a file. */
const HOVER_COMMANDS = [
  'signpost.previewShortcode',
  'signpost.openPreview',
  'signpost.previewPage',
  'signpost.previewAsPage',
  'signpost.clearPreviewPage',
  'signpost.testUrl',
  'signpost.openMenuWizard',
  'signpost.openPage',
  'workbench.trust.manage',
];

export const middleware: Middleware = {
  async provideHover(document, position, token, next) {
    const hover = await next(document, position, token);
    for (const content of hover?.contents ?? []) {
      if (content instanceof vscode.MarkdownString) content.isTrusted = { enabledCommands: HOVER_COMMANDS };
    }
    return hover;
  },
};
