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
  'signpost.showHook',
  'signpost.copyHookRemoval',
  'workbench.trust.manage',
];

/** What the language client rejects with when the server answers that there is nothing of its own to rename. */
const NOT_OURS = "The element can't be renamed.";

export const middleware: Middleware = {
  // A rejection would stop the rename for the other extensions too, such as that of an HTML tag.
  async prepareRename(document, position, token, next) {
    try {
      return await next(document, position, token);
    } catch (error) {
      if (error instanceof Error && error.message === NOT_OURS) return undefined;
      throw error;
    }
  },

  async provideHover(document, position, token, next) {
    const hover = await next(document, position, token);
    for (const content of hover?.contents ?? []) {
      if (content instanceof vscode.MarkdownString) content.isTrusted = { enabledCommands: HOVER_COMMANDS };
    }
    return hover;
  },
};
