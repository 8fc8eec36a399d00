import type { Project } from '../../project/project';
import { urlOfPath } from '../../project/rewrite/reach';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { deadEndsOf } from '../../rewrite/analysis/dead-ends';
import { bareDotsOf, idleGroupsOf, overrunOf } from '../../rewrite/analysis/looseness';
import { targetOf } from '../../rewrite/analysis/target';
import { compileRule, type Pattern } from '../../rewrite/pcre';
import { emptySpanAt, replacing } from '../fixing/strings';
import { type Fault, ruleCheck } from './rule-check';

export const loosePattern = ruleCheck(
  { id: 'rewrite/loose-pattern', severity: 'hint', summary: 'A pattern that takes or captures more than it seems to.' },
  (rule, project) => {
    const { pattern } = compileRule(rule.regex.text);
    if (!pattern || deadEndsOf(pattern).length > 0) return [];
    return [
      ...bareDots(rule, pattern, project),
      ...openEnd(rule, pattern, project),
      ...idleGroups(rule, pattern, project),
    ];
  },
);

function bareDots({ regex, location }: WrittenRule, pattern: Pattern, project: Project): Fault[] {
  return bareDotsOf(pattern).map((dot) => ({
    location: placeOf(regex, location, dot),
    message: 'A bare dot matches any character. Write \\. for a dot.',
    fixes: replacing(project, 'Escape the dot', regex, dot, '\\.'),
  }));
}

function openEnd({ regex, location }: WrittenRule, pattern: Pattern, project: Project): Fault[] {
  const path = overrunOf(pattern);
  if (path === undefined) return [];
  const ending = regex.text.endsWith('/?') ? '$' : '/?$';
  const fixable = pattern.tree.kind === 'sequence';
  return [
    {
      location: placeOf(regex, location),
      message: `Nothing ends this pattern, so it also takes ${urlOfPath(project, path)}. End it with ${ending}.`,
      fixes: fixable
        ? replacing(project, `End the pattern with ${ending}`, regex, emptySpanAt(regex.text.length), ending)
        : [],
    },
  ];
}

function idleGroups(rule: WrittenRule, pattern: Pattern, project: Project): Fault[] {
  const { regex, query, location } = rule;
  const used = targetOf(rule).references.map(({ group }) => group);
  // A reference that is broken or unknown may be the one meant for the group.
  const doubtful =
    !rule.queryComplete ||
    rule.interpolated?.length ||
    used.some((group) => group === 0 || group > pattern.groupCount) ||
    (query.text.match(/\$|match(?:es)?\[/g)?.length ?? 0) > 2 * used.length;
  if (doubtful) return [];
  return idleGroupsOf(pattern, used).map((group) => {
    const keepsNumbers = !group.name && used.every((index) => index < group.index) && !/\\[1-9gk]/.test(regex.text);
    return {
      location: placeOf(regex, location, group),
      message: `The target never uses group ${group.index}, so what it captures is lost. Pass it to a var, or write (?:…).`,
      fixes: keepsNumbers
        ? replacing(project, 'Make the group non-capturing', regex, emptySpanAt(group.start + 1), '?:')
        : [],
    };
  });
}
