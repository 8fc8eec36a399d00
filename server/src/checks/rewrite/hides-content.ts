import { derived } from '../../base/derived';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { urlOfPath } from '../../project/rewrite/reach';
import { matchPathOf, prettyRuleTableOf, rewriteSettingsOf, ruleTableOf } from '../../project/rewrite/table';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { queriedOf } from '../../project/urls/queried';
import { examplePaths } from '../../rewrite/analysis/examples';
import { targetOf, varsByGroup } from '../../rewrite/analysis/target';
import { compileRule, type Pattern } from '../../rewrite/pcre';
import { compiled, formsOf } from '../../rewrite/request/match';
import { type Settings, trimSlashes } from '../../rewrite/settings';
import { mayBeFiltered, type TableRule } from '../../rewrite/table/rule';
import type { RuleTable } from '../../rewrite/table/table';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Post, Site } from '../../site/site';
import { displayTitle } from '../../site/titles';
import { eachRule, type Fault, phpCheck } from './rule-check';
import { hiddenByComposedRules } from './slug-clashes';

/** What core serves by its own rules, by the vars that the rule sets. */
const CORE_VIEWS: ReadonlyMap<string, string> = new Map([
  ['rest_route', 'the REST API'],
  ['year&monthnum', "core's month archives"],
  ['year', "core's year archives"],
  ['category_name', "core's category archives"],
  ['tag', "core's tag archives"],
  ['author_name', "core's author archives"],
  ['paged', 'the later pages of the blog'],
  ['feed', "the site's feed"],
]);
/** Examining a post costs a whole request, and a rule that leads to some of them leads to the rest. */
const POSTS_EXAMINED = 10;

export const hidesContent = phpCheck(
  {
    id: 'rewrite/hides-content',
    severity: 'warning',
    summary: 'A rule or slug that takes the URL of a page, post or archive.',
    appliesTo: ['php', 'data'],
  },
  (project, uri) => [...eachRule(project, uri, inRule), ...hiddenByComposedRules(project, uri)],
);

function inRule({ regex, location, placed, queryComplete }: WrittenRule, project: Project): Fault[] {
  const { pattern } = compileRule(regex.text);
  if (!pattern || !placed?.certain || !queryComplete) return [];
  const table = prettyRuleTableOf(project);
  const post = hiddenPost(project, placed, pattern);
  const view = post ? undefined : hiddenView(project, table, placed, pattern);
  const victim = post ? `the ${post.post.type} "${displayTitle(post.post)}"` : view?.label;
  const path = post?.path ?? view?.path;
  if (path === undefined) return [];
  return [
    {
      location: placeOf(regex, location),
      message: `This rule takes ${urlOfPath(project, path)} and so hides ${victim}. Narrow the pattern, for instance with a fixed first segment that ends in /.`,
      related: post?.post.location && [{ location: post.post.location, message: 'Hidden by the rule.' }],
      severity: mayBeFiltered(table.gaps, placed) ? 'hint' : undefined,
    },
  ];
}

const publicPaths = derived((site: Site, links: Permalinks, { homePath }: Settings) =>
  site.posts
    .filter((post) => post.type !== 'attachment' && post.type !== 'nav_menu_item' && links.isPublic(post))
    .map((post) => ({ post, path: trimSlashes(trimSlashes(pathOfUrl(links.post(post))).slice(homePath.length)) }))
    .filter(({ path }) => path !== '' && !path.includes('?'))
    .map((entry) => ({ ...entry, forms: formsOf(entry.path) })),
);

const postsMatching = derived((paths: ReturnType<typeof publicPaths>, pattern: Pattern) =>
  paths.filter(({ forms }) => forms.some((form) => pattern.match(form).kind === 'match')),
);

function hiddenPost(project: Project, rule: TableRule, pattern: Pattern): { post: Post; path: string } | undefined {
  const { site } = project;
  if (site.kind === 'sample' || ruleTableOf(project).rules.length === 0) return undefined;
  return postsMatching(publicPaths(site, permalinksOf(project), rewriteSettingsOf(project)), pattern)
    .slice(0, POSTS_EXAMINED)
    .find(
      ({ post, path }) =>
        matchPathOf(project, path).match?.rule === rule &&
        queriedOf(project, urlOfPath(project, path)).post?.id !== post.id,
    );
}

const coreViewsOf = derived(({ rules }: RuleTable) =>
  rules
    .filter(({ location, section }) => !location && section !== 'files')
    .flatMap((rule) => {
      const vars = targetOf(rule).parameters.map(({ name }) => name);
      const label = CORE_VIEWS.get(vars.join('&'));
      const pattern = label && compiled(rule).pattern;
      const path = pattern && examplePaths(pattern, varsByGroup(rule))[0];
      return label && path ? [{ rule, vars, label, path }] : [];
    }),
);

function hiddenView(
  project: Project,
  table: RuleTable,
  rule: TableRule,
  pattern: Pattern,
): { label: string; path: string } | undefined {
  const own = targetOf(rule).parameters.map(({ name }) => name);
  return coreViewsOf(table).find(({ rule: core, vars, path }) => {
    if (core.index < rule.index || vars.every((name) => own.includes(name))) return false;
    // A pattern that spells out `author/` or `feed` takes those URLs on purpose. The editor cannot do without the REST API.
    const word = /^[a-z][\w-]*/i.exec(path.replace(/^index\.php\//, ''))?.[0];
    if (word && pattern.source.includes(word) && !vars.includes('rest_route')) return false;
    return pattern.match(path).kind === 'match' && matchPathOf(project, path).match?.rule === rule;
  });
}
