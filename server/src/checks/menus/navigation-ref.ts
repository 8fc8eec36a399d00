import { fallbackNavigation, shownBy } from '../../project/navigation/navigations';
import type { Project, SourceFile } from '../../project/project';
import { postById, postsOfType } from '../../site/lookup';
import { displayTitle } from '../../site/titles';
import type { Finding } from '../check';
import { checkedMentions } from '../templates/written';

const MOST_OFFERED = 5;

/** The Navigation blocks whose `ref` is of no published navigation. */
export function* unknownNavigationRefs(project: Project, file: SourceFile): Iterable<Finding> {
  const { site, layout } = project;
  for (const { kind, name, location, written } of checkedMentions(
    project,
    file,
    (block) => block === 'core/navigation',
  )) {
    // A plugin's markup, and a theme that is not in use, were not made for this site.
    const unit = layout.unitOf(file.uri);
    if (kind !== 'navigation' || (!written.markup.post && (unit?.kind === 'plugin' || unit?.active === false)))
      continue;
    const { by } = shownBy(project, written.markup, written.block);
    const post = postById(site, Number(name));
    if (by === 'unknown-ref' || (by === 'ref' && post?.type === 'wp_navigation')) continue;
    const fault = !post
      ? `The site has no navigation ${name}, so this prints an empty menu.`
      : by === 'fallback'
        ? `“${displayTitle(post)}” is not published, so WordPress shows “${fallbackNavigation(project).name}” in its place.`
        : `${name} is the id of the ${post.type} “${displayTitle(post)}”, not of a navigation.`;
    const published = postsOfType(site, 'wp_navigation').filter(({ status }) => status === 'publish');
    yield {
      range: location.range,
      message: post
        ? fault
        : `${fault} Ids differ from site to site: without "ref", WordPress takes the latest navigation.`,
      fixes: published.slice(0, MOST_OFFERED).map((each) => ({
        title: `Change to “${displayTitle(each)}” (${each.id})`,
        edits: [{ location, newText: String(each.id) }],
      })),
    };
  }
}
