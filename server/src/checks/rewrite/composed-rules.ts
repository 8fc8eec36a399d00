import type { Project } from '../../project/project';
import { prettyRuleTableOf } from '../../project/rewrites';
import type { TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import { groupBy } from '../../text/collections';
import type { Location } from '../../text/location';
import { memoize } from '../../text/memoize';

type ComposedRule = TableRule & { readonly location: Location };

const byFile = memoize(({ rules }: RuleTable) => {
  const composed = rules.filter(
    (rule): rule is ComposedRule =>
      rule.location !== undefined && rule.certain && rule.origin.kind !== 'filter' && rule.regex.pieces.length === 0,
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
