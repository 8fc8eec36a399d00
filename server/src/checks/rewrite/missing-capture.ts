import type { Project } from '../../project/project';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { type CaptureReference, targetOf } from '../../rewrite/analysis/target';
import { compileRule } from '../../rewrite/pcre';
import type { Rule } from '../../rewrite/setup';
import { plural } from '../../text/plural';
import { composedRulesIn, makerOf } from './composed-rules';
import { eachRule, type Fault, phpCheck, replacing } from './rule-check';

export const missingCapture = phpCheck(
  { id: 'rewrite/missing-capture', severity: 'error', summary: 'A target that uses a group which the pattern lacks.' },
  (project, uri) => [...eachRule(project, uri, inRule), ...inComposedRules(project, uri)],
);

function* inRule(rule: WrittenRule): Iterable<Fault> {
  const { query, external, location } = rule;
  const groupCount = compileRule(rule.regex.text).pattern?.groupCount;
  if (groupCount === undefined) return;
  const { references } = targetOf(rule);
  const unused = Array.from({ length: groupCount }, (_, index) => index + 1).filter((group) =>
    references.every((reference) => reference.group !== group),
  );
  for (const reference of references) {
    const { group, style, start, end, parameter } = reference;
    if (style !== (external ? 'dollar' : 'matches') || (group <= groupCount && (group > 0 || external))) continue;
    const written = query.text.slice(start, end);
    const receiver = parameter?.name ?? 'the target';
    const digits = { start: start + written.search(/\d/), end: external ? end : end - 1 };
    yield {
      location: placeOf(query, location, reference),
      message:
        group === 0
          ? `Groups count from 1, and WordPress leaves ${written} as it is: ${receiver} gets that very text.`
          : `The pattern has ${groupsInWords(groupCount)}, so ${written} gives ${receiver} nothing. Add the group, or use one that exists.`,
      fixes: unused.flatMap((other) => replacing(`Use group ${other}`, query, digits, String(other))),
    };
  }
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
