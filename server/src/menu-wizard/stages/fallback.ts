import { named } from '../outline';
import type { Filters } from '../settings';
import type { Pass } from './pass';

/** Comes into play when the branch is the current item and that has no children, whatever the start and depth. */
export function fallback(pass: Pass<Filters>): void {
  const { current, selection, filters } = pass;
  if (!filters.fallback || !current) return;
  if (current.children.length > 0) return selection.endStage('fallback', `Not needed: ${named(current)} has children.`);

  pass.fellBackTo = filters.fallback.to;
  if (pass.fellBackTo === 'quit')
    selection.clear({ option: 'fallback', text: 'has no children, so the shortcode quits' });
  const start = pass.fellBackTo === 'parent' ? (current.parent ?? current) : current;
  const outcome = pass.fellBackTo === 'quit' ? 'the shortcode quits' : `the output starts at ${named(start)}`;
  selection.endStage('fallback', `${named(current)} has no children, so ${outcome}.`);
}
