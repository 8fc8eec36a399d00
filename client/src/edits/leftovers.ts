import * as vscode from 'vscode';
import type { Leftovers } from '../../../server/src/protocol';
import { reveal, withoutLinks } from '../app';
import { withoutIcons } from '../pages/pick';

const PLACES_NAMED = 3;
const LIST = 'List Them';
const COPY = 'Copy wp search-replace';

/** Says where a rename leaves the old name. */
export async function showLeftovers({ places, command }: Leftovers): Promise<void> {
  if (places.length === 0) return;
  const named = places.slice(0, PLACES_NAMED).map(({ place }) => place);
  const more = places.length > named.length ? `, and ${places.length - named.length} more` : '';
  const how = command ? ` To change the database, run: ${command}` : '';
  const message = withoutLinks(`The old name is left in ${named.join('; ')}${more}.${how}`);
  const choice = await vscode.window.showWarningMessage(message, LIST, ...(command ? [COPY] : []));
  if (choice === COPY) await vscode.env.clipboard.writeText(command!);
  if (choice !== LIST) return;

  const items = places.map(({ place, reason, location }) => ({
    label: withoutIcons(place),
    description: withoutIcons(reason),
    choose: () => location && reveal(location),
  }));
  if (command) {
    const choose = async () => vscode.env.clipboard.writeText(command);
    items.unshift({ label: `$(copy) ${COPY}`, description: withoutIcons(command), choose });
  }
  const item = await vscode.window.showQuickPick(items, { title: 'Left by the rename', matchOnDescription: true });
  if (!item) return;
  await item.choose();
  // The list closes on a choice, and the other places are still to be seen to.
  await showLeftovers({ places, command });
}
