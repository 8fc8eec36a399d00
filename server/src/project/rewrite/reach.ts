import { derived } from '../../base/derived';
import { exampleSubjects } from '../../rewrite/analysis/examples';
import { type Reach, reachOf } from '../../rewrite/analysis/reach';
import { varsByGroup } from '../../rewrite/analysis/target';
import type { Pattern } from '../../rewrite/pcre';
import { compiled, pageGroupOf } from '../../rewrite/request/match';
import { requiredStartOf } from '../../rewrite/request/required-start';
import type { TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import { pageUri, postsOfType } from '../../site/lookup';
import type { Site } from '../../site/site';
import type { Project } from '../project';
import { matchPathOf, prettyRuleTableOf, rewriteSettingsOf } from './table';

interface Rival {
  readonly rule: TableRule;
  readonly pattern: Pattern;
}

interface Shadowing {
  /** A path below the home URL that the rule matches and the first winner takes. */
  readonly path: string;
  /** Between them they take every path that the rule matches. */
  readonly winners: readonly TableRule[];
}

const PAGES_TRIED = 20;

const startsIn = derived(({ rules }: RuleTable) => rules.map(({ regex }) => requiredStartOf(regex.text)));

/** A rule that takes whatever it matches. One that needs a page to exist may let the path through. */
const asRival = derived((table: RuleTable, rule: TableRule): Rival | undefined => {
  const { pattern } = compiled(rule);
  return pattern && pageGroupOf(table, rule) === undefined ? { rule, pattern } : undefined;
});

const reachFor = derived((table: RuleTable, rule: TableRule, site: Site): Reach<Rival> => {
  const { pattern } = compiled(rule);
  if (!pattern) return { kind: 'unknown' };
  const pages = postsOfType(site, 'page').filter(({ status }) => status === 'publish');
  const values = { pagename: pages.slice(0, PAGES_TRIED).map((page) => pageUri(site, page)) };
  const starts = startsIn(table);
  const earlier = (path: string) =>
    table.rules
      .filter((_, index) => index < rule.index && path.startsWith(starts[index]!))
      .flatMap((each) => asRival(table, each) ?? []);
  return reachOf(pattern, exampleSubjects(pattern, varsByGroup(rule), values), earlier);
});

/** URLs, from the host's root, that WordPress would give to this very rule. The plainest comes first. */
export function exampleUrlsOf(project: Project, rule: TableRule): string[] {
  const reach = reachFor(prettyRuleTableOf(project), rule, project.site);
  const paths = rule.regex.text === '$' ? [''] : reach.kind === 'open' ? reach.paths : [];
  return paths
    .filter((path) => matchPathOf(project, path).match?.rule.index === rule.index)
    .map((path) => urlOfPath(project, path));
}

/** Given only on a proof that no path reaches the rule, and a path that request matching agrees about. */
export function shadowingOf(project: Project, rule: TableRule): Shadowing | undefined {
  const reach = reachFor(prettyRuleTableOf(project), rule, project.site);
  if (reach.kind !== 'shadowed') return undefined;
  const taker = matchPathOf(project, reach.path).match?.rule;
  if (!taker || taker.index >= rule.index) return undefined;
  return { path: reach.path, winners: [...new Set([taker, ...reach.winners.map((winner) => winner.rule)])] };
}

/** A path below the home URL as the site would link to it, from the host's root. */
export function urlOfPath(project: Project, path: string): string {
  const { homePath, structure } = rewriteSettingsOf(project);
  const slashed = path === '' || (/^$|\/$/.test(structure) && !/\.\w+$/.test(path));
  return ['', homePath, path].filter((part, index) => index === 0 || part !== '').join('/') + (slashed ? '/' : '');
}
