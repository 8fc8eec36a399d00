import type { Project } from '../../project/project';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { type CaptureReference, targetOf } from '../../rewrite/analysis/target';
import { compileRule } from '../../rewrite/pcre';
import type { Rule } from '../../rewrite/setup';
import { plural } from '../../text/plural';
import type { Fix } from '../check';
import { fixOf } from '../fixing/edit';
import { valueEdit } from '../fixing/strings';
import { composedRulesIn, makerOf } from './composed-rules';
import { eachRule, type Fault, phpCheck } from './rule-check';

export const missingCapture = phpCheck(
  { id: 'rewrite/missing-capture', severity: 'error', summary: 'A target that uses a group which the pattern lacks.' },
  (project, uri) => [...eachRule(project, uri, inRule), ...inComposedRules(project, uri)],
);

function* inRule(rule: WrittenRule, project: Project): Iterable<Fault> {
  const { query, external, location } = rule;
  const groupCount = compileRule(rule.regex.text).pattern?.groupCount;
  if (groupCount === undefined) return;
  // To Apache, $0 is the whole match.
  const references = targetOf(rule).references.filter(({ style, group }) =>
    external ? style === 'dollar' && group > 0 : style === 'matches',
  );
  for (const reference of references) {
    const { group, start, end, parameter } = reference;
    if (group > 0 && group <= groupCount) continue;
    const written = query.text.slice(start, end);
    const receiver = parameter?.name ?? 'the target';
    yield {
      location: placeOf(query, location, reference),
      message:
        group === 0
          ? `Groups count from 1, and WordPress leaves ${written} as it is: ${receiver} gets that very text.`
          : `The pattern has ${groupsInWords(groupCount)}, so ${written} gives ${receiver} nothing. Add the group, or use one that exists.`,
      fixes: fixesFor(project, rule, reference, references, groupCount),
    };
  }
}

/** Where several numbers are off, as when they count from 0, changing only one of them would swap the values. */
function fixesFor(
  project: Project,
  { query }: WrittenRule,
  wrong: CaptureReference,
  all: readonly CaptureReference[],
  groupCount: number,
): Fix[] {
  const renumbered = ({ start, end }: CaptureReference, group: number) => {
    const { 0: digits, index } = /\d+/.exec(query.text.slice(start, end))!;
    return valueEdit(project, query, { start: start + index, end: start + index + digits.length }, String(group));
  };
  const used = [...new Set(all.map(({ group }) => group))].sort((a, b) => a - b);
  const moves = [...inTheSameOrder(used, groupCount)].filter(([from, to]) => from !== to);
  if (moves.length > 1) {
    const edits = moves.flatMap(([from, to]) =>
      all.filter(({ group }) => group === from).map((one) => renumbered(one, to)),
    );
    return fixOf(`Shift all the groups: ${moves.map(([from, to]) => `${from} to ${to}`).join(', ')}`, ...edits);
  }
  const unused = Array.from({ length: groupCount }, (_, at) => at + 1).filter((group) => !used.includes(group));
  return unused.flatMap((group) => fixOf(`Use group ${group}`, renumbered(wrong, group)));
}

/** A group that exists for each of some sorted numbers. Empty when there is no plain way to give them one. */
function inTheSameOrder(used: readonly number[], groupCount: number): Map<number, number> {
  const shift = used[0] === 0 ? 1 : groupCount - used.at(-1)!;
  const groups = used.map((number, at) => (used.length === groupCount ? at + 1 : number + shift));
  const exist = groups.every((group) => group > 0 && group <= groupCount);
  return new Map(exist ? used.map((number, at) => [number, groups[at]!]) : []);
}

/** WordPress counts one group for each tag, so a tag whose pattern has none leaves the last var empty. */
function* inComposedRules(project: Project, uri: string): Iterable<Fault> {
  for (const rule of composedRulesIn(project, uri)) {
    const lost = rule.origin.kind === 'permastruct' ? lastWithoutGroup(rule) : undefined;
    if (!lost) continue;
    yield {
      location: rule.location,
      message: `WordPress makes the rule ${rule.regex.text} for ${makerOf(rule)}, where $matches[${lost.group}] has no group. Give each tag's pattern one group.`,
    };
  }
}

function lastWithoutGroup(rule: Rule): CaptureReference | undefined {
  const groupCount = compileRule(rule.regex.text).pattern?.groupCount ?? Infinity;
  return targetOf(rule).references.findLast(({ group }) => group > groupCount);
}

function groupsInWords(count: number): string {
  return count === 0 ? 'no groups' : `only ${plural(count, 'group')}`;
}
