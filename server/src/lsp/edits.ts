// The ways out of the server for an edit. Each goes through `planChange`.
import { type CodeAction, MessageType, ShowMessageNotification, type WorkspaceEdit } from 'vscode-languageserver';
import { UserError } from '../base/user-error';
import { editsOf, planChange, workspaceEditOf } from '../edits';
import type { Cursor } from '../features/feature';
import { navigation } from '../features/service';
import type { Project } from '../project/project';
import type { Leftovers } from '../protocol';
import type { Session } from './session';

const PLACES_SHOWN = 10;

/** An action that would damage a file is left out, or greyed out with the reason where the client can show that. */
export function checkedActions({ client }: Session, project: Project, actions: readonly CodeAction[]): CodeAction[] {
  return actions.flatMap((action): CodeAction | [] => {
    const { edit, isPreferred: _, ...offer } = action;
    if (!edit) return action.disabled && !client.disablesActions ? [] : action;
    try {
      const replacements = Object.entries(edit.changes ?? {}).flatMap(([uri, edits]) => editsOf(uri, edits));
      const changes = planChange(project, replacements);
      return client.patchesBytes
        ? { ...action, data: changes }
        : { ...action, edit: workspaceEditOf(project, changes) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return client.disablesActions ? { ...offer, disabled: { reason: error.message } } : [];
    }
  });
}

export function renameAsText({ connection }: Session, cursor: Cursor, newName: string): WorkspaceEdit | undefined {
  const renamed = navigation.rename(cursor, newName);
  if (!renamed) return undefined;
  const edit = workspaceEditOf(cursor.project, renamed.changes);
  if (renamed.left.places.length > 0) {
    const message = describe(renamed.left, PLACES_SHOWN);
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    connection.console.warn(describe(renamed.left, Infinity));
  }
  return edit;
}

function describe({ places, command }: Leftovers, most: number): string {
  return [
    'The old name is left in:',
    ...places.slice(0, most).map(({ place, reason }) => `${place} (${reason})`),
    ...(places.length > most ? [`and ${places.length - most} more, which the log lists`] : []),
    ...(command ? ['To change the database, run:', command] : []),
  ].join('\n');
}
