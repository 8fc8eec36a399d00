import { derived } from '../../base/derived';
import type { RewriteSetup } from '../../rewrite/setup';
import { listedTable } from '../../rewrite/table/observed';
import type { Registered } from '../../rewrite/table/registrar';
import { composedRule, CORE } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import { fieldsOf } from '../../site/option-values';
import type { Options } from '../../site/site';
import type { Project } from '../project';
import { readRoutingOf, ruleTableOf } from './table';

/** With any of these in `signpost.json`, the stored rules are those of another set-up than the one that is read. */
const SHAPE_THE_TABLE = ['permalink_structure', 'category_base', 'tag_base'];

/**
 * The rules that the site serves until its next flush: the stored ones, with what plugins add whenever those are read.
 * Undefined when none are stored, since WordPress then builds them on the next request.
 */
export function storedRuleTableOf(project: Project): RuleTable | undefined {
  const stored = fieldsOf(project.site.options.rewrite_rules);
  const isOverridden = SHAPE_THE_TABLE.some((name) => name in project.config.options);
  if (isOverridden || Object.keys(stored).length === 0) return undefined;
  const { registered, settings } = readRoutingOf(project);
  return settings.structure === ''
    ? undefined
    : tableFor(stored, project.registry.rewrites, registered, ruleTableOf(project));
}

const tableFor = derived((stored: Options, setup: RewriteSetup, { properties }: Registered, flushed: RuleTable) => {
  const rules = Object.entries(stored).map(([regex, query]) => composedRule(regex, String(query), CORE));
  const served = setup.filter('option_rewrite_rules', rules, {
    properties,
    addTag: () => undefined,
    generate: () => [],
  });
  const table = listedTable(
    flushed,
    served.rules.map(({ regex, query, location }) => ({ regex: regex.text, query: query.text, location })),
  );
  const gaps = [{ reason: 'A callback on option_rewrite_rules could not be followed to the end.', isFilter: true }];
  return served.complete ? table : { ...table, gaps, complete: false };
});
