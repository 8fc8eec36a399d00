// Everything that changes a user's file goes through here, once the server has checked it.
import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import type { TextEdit } from 'vscode-languageserver-types';
import type { FileChange } from '../../../server/src/protocol';
import type { App } from '../app';
import { addSteps } from './deferred';
import { showLeftovers } from './leftovers';
import { editorKeepsBytes, savesRefactoring, savingKeepsText } from './saving';
import { addEdits, openDocument, refusal, stepFor, takeSteps } from './steps';

export { registerDeferredSteps } from './deferred';
export { readsAsUtf8 } from './saving';
export { exists, onWillWrite, openDocument, refusal, takeSteps, type Write } from './steps';

/**
 * With `save`, a file is changed on disk, unless it has unsaved changes. Without, an open document is only edited,
 * unless saving it would damage it. Throws with the file and the reason.
 */
export async function applyEdits(
  app: App,
  files: { uri: string; edits: TextEdit[] }[],
  { save = false } = {},
): Promise<void> {
  const steps = (await app.request('signpost/planEdit', { files })).map((change) => {
    const { uri, edits, textDigest, fragile } = change;
    if (!openDocument(uri)) return stepFor(change);
    // The server is not sent every kind of document, and then cannot tell which bytes a position stands for.
    if (!textDigest && fragile) throw refusal(change, `${fragile}, so saving it would change other text`);
    return save || fragile ? stepFor(change) : { uri, textDigest, edits };
  });
  await takeSteps(app, steps);
}

/** Rename and code actions, which the editor applies itself. */
export function editMiddleware(app: App): Middleware {
  return {
    async provideRenameEdits(document, { line, character }, newName, token) {
      const params = { uri: document.uri.toString(), position: { line, character }, newName };
      const renamed = await app.request('signpost/rename', params, { token });
      if (!renamed) return undefined;
      void showLeftovers(renamed.left);
      return workspaceEditOf(renamed.changes, document);
    },
    async provideCodeActions(document, range, context, token, next) {
      const actions = await next(document, range, context, token);
      for (const action of actions ?? []) {
        if ('data' in action && action instanceof vscode.CodeAction && Array.isArray(action.data))
          action.edit = workspaceEditOf(action.data, document);
      }
      return actions;
    },
  };
}

/** Plain text edits, with their preview and history, for each file that the editor can be trusted with. */
function workspaceEditOf(planned: readonly FileChange[], origin: vscode.TextDocument): vscode.WorkspaceEdit {
  const isPost = ({ uri }: FileChange) => uri.startsWith('signpost-post:');
  const isOrigin = ({ uri }: FileChange) => openDocument(uri) === origin;
  // A post with nothing unsaved follows its source.
  const changes = planned.filter(
    (change) => !isPost(change) || planned.length === 1 || openDocument(change.uri)?.isDirty,
  );
  const isSaved = savesRefactoring(changes);
  const delicate = changes.filter((change) => !editorKeepsBytes(change) || (isSaved && !savingKeepsText(change)));
  // Ctrl+Z undoes the whole only from a document that has a plain edit, and a post must change with its source.
  const isInHistory = changes.some((change) => isOrigin(change) && !delicate.includes(change));
  const isAllDirect = (delicate.length > 0 && !isInHistory) || (changes.length > 1 && changes.some(isPost));
  const direct = isAllDirect ? changes : delicate;

  const edit = new vscode.WorkspaceEdit();
  // First, so that nothing else is changed if they are refused.
  const steps = direct.map(stepFor);
  if (steps.length > 0) addSteps(edit, { steps, offersUndo: isAllDirect });
  for (const change of changes) if (!direct.includes(change)) addEdits(edit, change);
  return edit;
}
