import { isCall } from '../../php';
import type { Project } from '../../project/project';
import type { Location } from '../../text/location';
import type { Fix } from '../check';
import { pathTo } from './statements';

/** Passes `'top'` to the `add_rewrite_rule()` call at `call`. */
export function moveToTop(project: Project, call: Location): Fix[] {
  const { file, path, span } = pathTo(project, call);
  const node = path.filter(isCall).find(({ start, end }) => start === span.start && end === span.end);
  const last = node?.args.at(-1);
  if (!node || !last || node.args.some(({ spread }) => spread)) return [];
  const position = node.args.find(({ name }, index) => name === 'after' || (!name && index === 2))?.value;
  if (position && position.kind !== 'string') return [];
  const edit = position
    ? { location: file.locationOf(position), newText: "'top'" }
    : {
        location: file.locationOf({ start: last.end, end: last.end }),
        newText: last.name ? ", after: 'top'" : ", 'top'",
      };
  return [{ title: 'Add the rule at the top', edits: [edit] }];
}
