import { isCurrentItem } from '../../menus/navigation/current';
import { allItems } from '../../menus/navigation/items';
import { pageAt, siteViewOf } from '../../project/menus/menus';
import { type Navigation, type Shown, shownBy } from '../../project/navigation/navigations';
import type { Project } from '../../project/project';
import { mentionAt } from '../../project/templates/mentions';
import { pathOfUrl } from '../../site/permalinks';
import { commandLink, escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { itemList } from '../menus/item-list';
import { previewSubjectOf } from './preview';
import { problemOf } from './problems';

const WITHOUT_ITEMS: Partial<Record<Shown['by'], string>> = {
  'missing-ref': 'The site has no navigation with this id, so the block prints an empty menu.',
  'unknown-ref': 'This navigation is in the site’s database, of which the workspace has no dump or full export.',
};

/** On a Navigation block's name or its `ref`. */
export function navigationHover({ project, file, position }: Cursor): MarkdownHover | undefined {
  const { kind, written, location } = mentionAt(project, file, position) ?? {};
  if (written?.block.name !== 'core/navigation' || written.block.halfTyped || kind === 'part') return undefined;
  const { navigation, by } = shownBy(project, written.markup, written.block);
  return { markdown: navigation ? describe(project, navigation, by) : WITHOUT_ITEMS[by]!, range: location!.range };
}

function describe(project: Project, navigation: Navigation, by: Shown['by']): string {
  const { name, post, items } = navigation;
  const { previewUrl, site } = project;
  const page = pageAt(project, previewUrl);
  const rows = allItems(items).map(({ item, depth }) => {
    const problem = problemOf(project, item);
    return { depth, item: { label: problem ? `${item.label} (${problem})` : item.label, item } };
  });
  const facts = [
    `**${escapeMarkdown(name)}** navigation`,
    post?.location && sourceLink(post.location, `id ${post.id}`),
    by === 'inline' && 'written in the block',
    by === 'fallback' && `which WordPress falls back on${site.kind === 'sample' ? ' for the sample site' : ''}`,
  ];
  const footer = [
    previewUrl !== undefined && `At ${inlineCode(pathOfUrl(previewUrl))}`,
    commandLink('Open preview', 'signpost.openPreview', { subject: previewSubjectOf(navigation) }),
    commandLink('Change page', 'signpost.previewAsPage'),
  ];
  return [
    facts.filter(Boolean).join(', '),
    itemList(rows, ({ item }) => isCurrentItem(item, page, siteViewOf(project))) || 'It has no items.',
    footer.filter(Boolean).join(' · '),
  ].join('\n\n');
}
