import { permalinksOf } from '../../../project/pages/links';
import type { Project } from '../../../project/project';
import { urlOfPath } from '../../../project/rewrite/reach';
import { prettyRuleTableOf, rewriteSettingsOf } from '../../../project/rewrite/table';
import { findBlowup } from '../../../rewrite/analysis/backtracking';
import { exampleSubjects } from '../../../rewrite/analysis/examples';
import { reachOf } from '../../../rewrite/analysis/reach';
import { compileRule, type Pattern } from '../../../rewrite/pcre';
import { formsOf } from '../../../rewrite/request/match';
import { trimSlashes } from '../../../rewrite/settings';
import { pathOfUrl } from '../../../site/permalinks';
import { shortLocation } from '../../../text/markdown';

/** Stand for what WordPress serves by its own rules. */
const CORE_PATHS = [
  'wp-json',
  'wp-json/wp/v2/posts',
  '2024',
  '2024/05',
  'page/2',
  'feed',
  'category/news',
  'tag/news',
  'author/ann',
];

/** Why a new rule at the top with this pattern would not work, or would break something. */
export function obstacleTo(project: Project, pattern: Pattern): string | undefined {
  if (findBlowup(pattern))
    return 'This pattern can take exponential time on some URLs. Avoid a repeat inside a repeat.';
  const examples = exampleSubjects(pattern);
  if (examples.length === 0) return 'No URL seems to match this pattern.';

  const hidden = [...CORE_PATHS, ...contentPaths(project)].find((path) =>
    formsOf(path).some((form) => pattern.match(form).kind === 'match'),
  );
  if (hidden !== undefined)
    return `This pattern would also take ${urlOfPath(project, hidden)}. Give it a first segment of its own.`;

  const rivals = prettyRuleTableOf(project).rules.flatMap((rule) => {
    const compiled = (rule.section === 'top' || rule.section === 'filter') && compileRule(rule.regex.text).pattern;
    return compiled ? { rule, pattern: compiled } : [];
  });
  const reach = reachOf(pattern, examples, () => rivals);
  if (reach.kind !== 'shadowed') return undefined;
  const { regex, location } = reach.winners[0]!.rule;
  return `The rule ${regex.text}${location ? ` (${shortLocation(location)})` : ''} already takes these URLs.`;
}

function contentPaths(project: Project): string[] {
  const { site } = project;
  const links = permalinksOf(project);
  const posts =
    site.kind === 'sample'
      ? []
      : site.posts.filter(
          (post) => post.type !== 'nav_menu_item' && post.type !== 'attachment' && links.isPublic(post),
        );
  return posts
    .map((post) =>
      trimSlashes(trimSlashes(pathOfUrl(links.post(post))).slice(rewriteSettingsOf(project).homePath.length)),
    )
    .filter(Boolean);
}
