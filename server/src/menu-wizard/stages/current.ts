import { named } from '../outline';
import type { AnyPass } from './pass';

/** Starts from the whole menu. `neededBy` is the attribute that can do nothing without a current item. */
export function currentItem({ outline, current, selection }: AnyPass, neededBy?: string): boolean {
  selection.add(outline.nodes, { text: 'is in the menu' });
  const canGoOn = current !== undefined || neededBy === undefined;
  if (!canGoOn) selection.clear({ option: neededBy, text: 'needs a current item, and there is none' });
  const none = `No item of the menu is current${canGoOn ? '' : `, and ${neededBy} needs one`}.`;
  selection.endStage('current', current ? `${named(current)} is the current item.` : none);
  return canGoOn;
}
