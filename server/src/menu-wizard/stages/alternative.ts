import type { Alternative } from '../settings';
import type { AnyPass } from './pass';
import { PLACES } from './qualifier';

/** Whether the enclosed attributes take over, to start again from the whole menu. */
export function switchesOver(
  { selection }: AnyPass,
  { when, at }: Alternative,
  hasCurrent: boolean,
  hasOutput: boolean,
): boolean {
  const switches = when === 'no-output' ? !hasOutput : hasCurrent === (when === 'current');
  const finding =
    when === 'no-output'
      ? `${hasOutput ? 'Something' : 'Nothing'} is left to show`
      : `${hasCurrent ? 'The' : 'No'} current item is ${PLACES[at]}`;
  if (switches) selection.clear({ option: 'alternative', text: 'makes way for the alternative' });
  selection.endStage('alternative', `${finding}, so the alternative ${switches ? 'takes over' : 'is not used'}.`);
  return switches;
}
