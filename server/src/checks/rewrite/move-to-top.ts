import { isCall, writtenNames } from '../../php';
import type { Project } from '../../project/project';
import type { Location } from '../../text/location';
import type { Fix } from '../check';
import { fixOf, insertion, replacement } from '../fixing/edit';
import { pathTo } from './statements';

const ADDS_A_RULE = /^(?:add_rewrite_rule|->add_rule)$/i;

/** Passes `'top'` to the `add_rewrite_rule()` call at `call`. */
export function moveToTop(project: Project, call: Location): Fix[] {
  const { file, path, span } = pathTo(project, call);
  const node = path.filter(isCall).find(({ start, end }) => start === span.start && end === span.end);
  const last = node?.args.at(-1);
  if (!node || !last || node.args.some(({ spread }) => spread)) return [];
  if (node.args.length < 2 || !writtenNames(node).some((name) => ADDS_A_RULE.test(name))) return [];
  const position = node.args.find(({ name }, index) => name === 'after' || (!name && index === 2))?.value;
  if (position && position.kind !== 'string') return [];
  const edit = position
    ? replacement(file, position, "'top'")
    : insertion(file, last.end, last.name ? ", after: 'top'" : ", 'top'");
  return fixOf('Add the rule at the top', edit);
}
