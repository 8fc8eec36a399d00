import { momentOf, whenInWords } from '../../../checks/rewrite/moments';
import type { TracedRule } from '../../../protocol';
import { compileRule } from '../../../rewrite/pcre';
import { matchesPath, opensPath } from '../../../rewrite/request/near-miss';
import type { Rule } from '../../../rewrite/setup';
import { tracedRule } from '../origin';
import type { Facts } from './facts';

export interface Culprit {
  readonly rule: TracedRule;
  /** Follows the rule's name in a sentence. */
  readonly reason: string;
}

/** A rule that is written for the URL, but that WordPress cannot use or never has. */
export function strandedRuleOf({ project, routing, request, attempts }: Facts): Culprit | undefined {
  const { path } = request.subject;
  const invalid = attempts.find(
    ({ kind, rule }) => kind === 'invalid' && (opensPath(rule, path) || spellsASegment(rule, path)),
  );
  if (invalid) return { rule: tracedRule(invalid.rule), reason: 'is skipped, since PHP rejects its pattern' };

  const inTable = new Set(routing.table.rules.map(({ regex }) => regex.text));
  for (const call of project.registry.rewriteCalls) {
    if (call.kind !== 'rule' || inTable.has(call.rule.regex.text)) continue;
    const { pattern } = compileRule(call.rule.regex.text);
    if (!pattern || !matchesPath(pattern, path)) continue;
    const isInTime = ['setup', 'unknown'].includes(momentOf(call.timing));
    const why = !isInTime
      ? `it is added ${whenInWords(call.timing)}, not on init`
      : call.dormant
        ? 'it is added under a condition that does not hold here'
        : 'it is removed again, or the code that adds it is not reached';
    const { regex, query, location = call.location } = call.rule;
    return {
      rule: { regex: regex.text, query: query.text, origin: 'not in the table', location },
      reason: `would match, but is not in the table: ${why}`,
    };
  }
  return undefined;
}

/** The start of a pattern may be what is broken, as when it is made of a draft's link. */
function spellsASegment({ regex }: Rule, path: string): boolean {
  return path.split('/').some((segment) => /^[a-z][\w-]+$/i.test(segment) && regex.text.includes(`/${segment}/`));
}
