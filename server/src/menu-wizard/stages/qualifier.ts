import type { Checkpoint } from '../settings';
import type { AnyPass } from './pass';

export const PLACES: Readonly<Record<Checkpoint, string>> = {
  menu: 'in the menu',
  primary: 'within the primary filter',
  secondary: 'within the secondary filter',
  inclusions: 'among the items after the inclusions',
  output: 'in the output',
};

/** `contains_current`: all or nothing. */
export function qualifier({ selection }: AnyPass, at: Checkpoint, hasCurrent: boolean): boolean {
  if (!hasCurrent) selection.clear({ option: 'contains_current', text: `goes, as no current item is ${PLACES[at]}` });
  selection.endStage('qualifier', `${hasCurrent ? 'The' : 'No'} current item is ${PLACES[at]}.`);
  return hasCurrent;
}
