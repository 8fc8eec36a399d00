import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Project } from '../../project/project';
import { prettyRuleTableOf } from '../../project/rewrite/table';
import type { TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import type { Location } from '../../text/location';

type ComposedRule = TableRule & { readonly location: Location };

const UNCOMPOSED = ['filter', 'run'];

const byFile = derived(({ rules }: RuleTable) => {
  const composed = rules.filter(
    (rule): rule is ComposedRule =>
      rule.location !== undefined &&
      rule.certain &&
      !UNCOMPOSED.includes(rule.origin.kind) &&
      rule.regex.pieces.length === 0,
  );
  return groupBy(composed, ({ location }) => location.uri);
});

/** The rules that WordPress makes out of a file's permastructs, post types, taxonomies and endpoints. */
export function composedRulesIn(project: Project, uri: string): readonly ComposedRule[] {
  return byFile(prettyRuleTableOf(project)).get(uri) ?? [];
}

export function makerOf({ origin }: TableRule): string {
  return `the ${origin.kind.replace('-', ' ')} "${origin.name}"`;
}
