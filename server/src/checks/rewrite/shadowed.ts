import type { Project } from '../../project/project';
import { shadowingOf, urlOfPath } from '../../project/rewrite/reach';
import { prettyRuleTableOf } from '../../project/rewrite/table';
import { isRouteAt, placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { examplePaths } from '../../rewrite/analysis/examples';
import { targetOf, varsByGroup } from '../../rewrite/analysis/target';
import { compileRule } from '../../rewrite/pcre';
import { attemptRule, formsOf, substitute } from '../../rewrite/request/match';
import { type MadeRule, mayBeFiltered, type TableRule } from '../../rewrite/table/rule';
import { locationKey } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import { plural } from '../../text/plural';
import type { Finding } from '../check';
import { moveToTop } from './move-to-top';
import { eachRule, type Fault, phpCheck } from './rule-check';
import { shadowedTypesIn } from './slug-clashes';

export const shadowed = phpCheck(
  {
    id: 'rewrite/shadowed',
    severity: 'warning',
    summary: 'A rule or slug that an earlier one always beats.',
    appliesTo: ['php', 'data'],
  },
  (project, uri) => [...eachRule(project, uri, inRule), ...shadowedTypesIn(project, uri)],
);

function inRule(rule: WrittenRule, project: Project): Fault[] {
  const faults = rule.placed ? beaten(rule, rule.placed, project) : replaced(rule, project);
  // One route beating another has a diagnostic of its own.
  return faults.filter(
    ({ related = [] }) =>
      !(
        isRouteAt(project, rule.location) &&
        related.length > 0 &&
        related.every(({ location }) => isRouteAt(project, location))
      ),
  );
}

function beaten(rule: WrittenRule, placed: TableRule, project: Project): Fault[] {
  const shadowing = shadowingOf(project, placed);
  if (!shadowing?.winners.every(({ certain }) => certain)) return [];
  const [winner, ...others] = shadowing.winners as [TableRule, ...TableRule[]];
  // Two spellings of one rule: this one is dead, but nothing is lost.
  const isHarmless = others.length === 0 && queryFor(shadowing.path, winner) === queryFor(shadowing.path, placed);
  const isInDoubt = mayBeFiltered(prettyRuleTableOf(project).gaps, winner);
  const rest = others.length > 0 ? `, and ${plural(others.length, 'other earlier rule')} can take the rest` : '';
  const belowTop = placed.section === 'bottom' && shadowing.winners.every(({ section }) => section !== 'top');
  const advice = belowTop ? "Add it with 'top'." : 'Put it ahead of that rule, or narrow that rule.';
  return [
    {
      location: placeOf(rule.regex, rule.location),
      message: `No URL reaches this rule: ${urlOfPath(project, shadowing.path)} goes to ${nameOf(winner)}, which comes first${rest}. ${advice}`,
      severity: isHarmless || isInDoubt ? 'hint' : undefined,
      related: relatedTo(shadowing.winners, 'This rule comes first.'),
      fixes: belowTop ? moveToTop(project, rule.location) : [],
    },
  ];
}

function queryFor(path: string, rule: TableRule): string | undefined {
  const attempt = attemptRule(rule, formsOf(path));
  // A var that is left empty changes nothing.
  return attempt?.kind === 'match' ? substitute(rule.query.text, attempt).replace(/&\w+=(?=&|$)/g, '') : undefined;
}

/** Rules are keyed by their pattern, so of two with the same one only the later target survives. */
function replaced(rule: WrittenRule, project: Project): Fault[] {
  const { rules, replaced } = prettyRuleTableOf(project);
  const isThis = ({ regex, location }: MadeRule) =>
    regex.text === rule.regex.text && location && locationKey(location) === locationKey(rule.location);
  const loser = replaced.find((pair) => isThis(pair.rule))?.rule;
  const winner = loser && rules.find(({ regex }) => regex.text === rule.regex.text);
  const { pattern } = compileRule(rule.regex.text);
  if (!pattern || !loser?.certain || !winner?.certain || isThis(winner) || winner.query.text === rule.query.text)
    return [];
  const [path] = examplePaths(pattern, varsByGroup(rule));
  if (path === undefined || !rule.queryComplete || !winner.queryComplete) return [];
  return [
    {
      location: placeOf(rule.regex, rule.location),
      message: `WordPress keeps one target for each pattern, the last, so ${urlOfPath(project, path)} goes to ${winner.query.text} from ${nameOf(winner)}. Change one of the patterns.`,
      related: relatedTo([winner], 'This rule has the same pattern.'),
    },
  ];
}

function nameOf(rule: TableRule): string {
  if (rule.location) return `the rule ${rule.regex.text} (${shortLocation(rule.location)})`;
  const [first] = targetOf(rule).parameters;
  return `core's ${first ? `${first.name} ` : ''}rule ${rule.regex.text}`;
}

function relatedTo(rules: readonly TableRule[], message: string): Finding['related'] {
  return rules.flatMap(({ location }) => (location ? [{ location, message }] : []));
}
