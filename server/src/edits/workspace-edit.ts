import type { WorkspaceEdit } from 'vscode-languageserver-types';
import type { Project } from '../project/project';
import type { FileChange } from '../protocol';
import { refusal } from './plan';

/** For a client that can only edit text, and then saves as editors do. Refuses where that would damage a file. */
export function workspaceEditOf(project: Project, changes: readonly FileChange[]): WorkspaceEdit {
  for (const { uri, fragile, disk, textDigest } of changes) {
    // The user is about to save such a file anyway, and only an edit of several makes an editor save by itself.
    const isBeingTyped = !disk && changes.length === 1;
    if (!fragile || isBeingTyped) continue;
    const advice = textDigest ? 'Convert it, or open it as it is written' : 'Convert it, or open it first';
    throw refusal(project, uri, `${fragile}, so saving it would change other text. ${advice}`);
  }
  return { changes: Object.fromEntries(changes.map(({ uri, edits }) => [uri, edits])) };
}
