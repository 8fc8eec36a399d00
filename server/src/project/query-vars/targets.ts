import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { type Parameter, targetOf } from '../../rewrite/analysis/target';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { placeOf, spellingOf, type WrittenRule, writtenRulesOf } from '../rewrite/written-rules';

/** A var in the target of one of the workspace's rules. */
interface VarInTarget extends Parameter {
  readonly rule: WrittenRule;
  readonly location: Location;
  readonly spelling?: Location;
}

const byName = derived((rules: readonly WrittenRule[]) => groupBy(rules.flatMap(varsInTarget), ({ name }) => name));

export function targetsSetting(project: Project, name: string): readonly VarInTarget[] {
  return byName(writtenRulesOf(project)).get(name) ?? [];
}

export function varsInTarget(rule: WrittenRule): VarInTarget[] {
  if (rule.external) return [];
  return targetOf(rule).parameters.map((parameter) => ({
    ...parameter,
    rule,
    location: placeOf(rule.query, rule.location, parameter.nameSpan),
    spelling: spellingOf(rule.query, parameter.nameSpan),
  }));
}
