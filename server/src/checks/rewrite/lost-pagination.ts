import { addressesOfType } from '../../project/content-types/addresses';
import { lossOf, type RuleMaker } from '../../project/content-types/clashes';
import type { Project } from '../../project/project';
import { urlOfPath } from '../../project/rewrite/reach';
import { contentTypesOf, matchPathOf } from '../../project/rewrite/table';
import { outcomeOf } from '../../project/urls/outcome';
import { requiredStartOf } from '../../rewrite/request/required-start';
import { postsPageOf } from '../../site/lookup';
import type { Post } from '../../site/site';
import { displayTitle } from '../../site/titles';
import { insertionAfterCall } from '../fixing/beside';
import { fixOf } from '../fixing/edit';
import { shortcodeCodeOn, templateFilesOf } from '../queries/code-of-page';
import type { Fault } from './rule-check';
import { placeOfArgument } from './written-argument';

const READS_THE_PAGE_NUMBER = /get_query_var\s*\(\s*['"]paged['"]/;

/** A page that has a type's slug and lists posts: `/news/page/2/` is then taken for the post named `page`. */
export function lostPaginationOf(project: Project, maker: RuleMaker): Fault | undefined {
  if (maker.kind !== 'post-type' && maker.kind !== 'taxonomy') return undefined;
  const starts = maker.rules.map(({ regex }) => requiredStartOf(regex.text));
  const base = contentTypesOf(project).properties.pagination_base;
  for (const address of addressesOfType(project, 'post-type', 'page')) {
    const { path, post: page } = address;
    if (!starts.includes(path) && !starts.includes(`${path}/`)) continue;
    const second = `${path}/${base}/2`;
    if (!maker.rules.some((rule) => rule === matchPathOf(project, second).match?.rule)) continue;
    const loss = pagesAList(project, page!, path) && lossOf(project, { ...address, path: second });
    if (!loss) continue;
    const rule = `add_rewrite_rule( '^${path}/${base}/([0-9]+)/?$', 'index.php?pagename=${path}&paged=$matches[1]', 'top' );`;
    const isPlain = /^[\w/-]+$/.test(second);
    return {
      location: placeOfArgument(project, maker.location, 'slug'),
      message: `A rule of the ${maker.kind.replace('-', ' ')} "${maker.name}" takes ${loss.url}, reading "${base}" as a slug, so the list on the page "${displayTitle(page!)}" has no second page. Add a rule for its pages with 'top', or change one of the slugs.`,
      severity: loss.isInDoubt ? 'hint' : undefined,
      fixes: isPlain
        ? fixOf('Add a rule for the later pages', insertionAfterCall(project, maker.location, [rule]))
        : [],
    };
  }
  return undefined;
}

function pagesAList(project: Project, page: Post, path: string): boolean {
  const url = urlOfPath(project, path);
  if (outcomeOf(project, url, { isRough: true }).queried.post?.id !== page.id) return false;
  const texts = [
    ...templateFilesOf(project, url).map((uri) => project.files.get(uri)!.text),
    ...shortcodeCodeOn(project, page).map(({ file, node }) => file.textOf(node)),
  ];
  return page === postsPageOf(project.site) || texts.some((text) => READS_THE_PAGE_NUMBER.test(text));
}
