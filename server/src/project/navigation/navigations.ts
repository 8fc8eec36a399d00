// The navigations of a site: those that are saved, those written in a block, and the one that WordPress falls back on.
import { derived } from '../../base/derived';
import { knownAttribute } from '../../blocks/attributes';
import { allBlocks, type Block } from '../../blocks/markup';
import { itemsOfBlocks, itemsOfMenu, type NavigationItem, pageItems } from '../../menus/navigation/items';
import { postById, postsOfType } from '../../site/lookup';
import type { Post } from '../../site/site';
import { displayTitle, plainText } from '../../site/titles';
import type { Location } from '../../text/location';
import { menuAssignmentOf, menusOf, siteViewOf } from '../menus/menus';
import type { Project } from '../project';
import { activeMarkupOf } from '../templates/active';
import {
  locationIn,
  type Markup,
  markupOfPost,
  markupOfText,
  printedAttribute,
  printedText,
} from '../templates/markup';

export interface Navigation {
  readonly kind: 'saved' | 'inline' | 'fallback';
  readonly name: string;
  readonly post?: Post;
  readonly location?: Location;
  readonly items: readonly NavigationItem[];
  /** The markup of an inline one's items. */
  readonly blocks?: string;
}

/** What one Navigation block shows. */
export interface Shown {
  /** Absent when the block prints an empty list, or when that is not known. */
  readonly navigation?: Navigation;
  readonly by: 'ref' | 'inline' | 'fallback' | 'missing-ref' | 'unknown-ref';
}

export interface NavigationUse {
  /** `part header` */
  readonly label: string;
  readonly location?: Location;
  readonly isFallback: boolean;
}

function itemsIn(project: Project, markup: Markup, blocks: readonly Block[]): NavigationItem[] {
  return itemsOfBlocks(blocks, siteViewOf(project), {
    attribute: (block, name) => printedAttribute(project, markup, block, name),
    locate: (block) => locationIn(markup, block.opener),
  });
}

export const savedNavigation = derived((project: Project, post: Post): Navigation => {
  const markup = markupOfPost(project, post);
  const items = itemsIn(project, markup, markup.blocks);
  return { kind: 'saved', name: displayTitle(post), post, location: post.location, items };
});

/** The latest that is published. With none, WordPress makes one of a classic menu, or else lists the pages. */
export const fallbackNavigation = derived((project: Project): Navigation => {
  const view = siteViewOf(project);
  const [latest] = postsOfType(project.site, 'wp_navigation')
    .filter(({ status }) => status === 'publish')
    .sort((a, b) => b.date.localeCompare(a.date));
  if (latest && markupOfPost(project, latest).blocks.length > 0) return savedNavigation(project, latest);
  const menus = latest ? [] : menusOf(project);
  const atPrimary = latest ? undefined : menuAssignmentOf(project).get('primary');
  const menu =
    (atPrimary?.by === 'configuration' ? atPrimary.menu : undefined) ??
    menus.find(({ slug }) => slug === 'primary') ??
    menus.toSorted((a, b) => b.id - a.id)[0];
  const items = menu ? itemsOfMenu(menu, view) : [];
  return menu && items.length > 0
    ? { kind: 'fallback', name: `${plainText(menu.name)}, as blocks`, location: menu.location, items }
    : { kind: 'fallback', name: 'Page list', items: pageItems(view, 0) };
});

/** A `ref` to a post that is not published falls back, but one to no post at all does not. */
export function shownBy(project: Project, markup: Markup, block: Block): Shown {
  const { site } = project;
  const attribute = ['navigationMenuId', 'ref'].find((name) => (block.attributes[name] ?? null) !== null);
  if (attribute) {
    const ref = knownAttribute(block, attribute);
    const post = ref && site.kind !== 'sample' ? postById(site, Number(ref)) : undefined;
    if (!post) return { by: ref && knowsEveryNavigation(project) ? 'missing-ref' : 'unknown-ref' };
    if (post.status === 'publish') return { by: 'ref', navigation: savedNavigation(project, post) };
  } else if (block.children.length > 0) {
    const name = printedAttribute(project, markup, block, 'ariaLabel') || 'Navigation';
    const items = itemsIn(project, markup, block.children);
    const blocks = printedText(project, markup, { start: block.opener.end, end: block.closer?.start ?? block.end });
    return {
      by: 'inline',
      navigation: { kind: 'inline', name, location: locationIn(markup, block.opener), items, blocks },
    };
  }
  return { by: 'fallback', navigation: fallbackNavigation(project) };
}

/** An export of posts or pages alone says nothing of navigations. */
function knowsEveryNavigation({ site }: Project): boolean {
  return !site.partial && (site.database !== undefined || postsOfType(site, 'wp_navigation').length > 0);
}

/** Every saved navigation, then those others that visitors can be shown, each with the blocks that show it. */
export const navigationsOf = derived((project: Project): ReadonlyMap<Navigation, readonly NavigationUse[]> => {
  const saved = postsOfType(project.site, 'wp_navigation').filter(
    ({ status }) => !/^(?:trash|auto-draft)$/.test(status),
  );
  const uses = new Map(saved.map((post) => [savedNavigation(project, post), [] as NavigationUse[]]));
  for (const [label, markup] of placesOfNavigation(project)) {
    for (const block of allBlocks(markup.blocks)) {
      const { navigation, by } =
        block.name === 'core/navigation' ? shownBy(project, markup, block) : ({} as Partial<Shown>);
      if (!navigation || block.halfTyped) continue;
      const use = { label, location: locationIn(markup, block.opener), isFallback: by === 'fallback' };
      if (!uses.get(navigation)?.push(use)) uses.set(navigation, [use]);
    }
  }
  return uses;
});

function* placesOfNavigation(project: Project): Iterable<[label: string, markup: Markup]> {
  const { site } = project;
  for (const { template, markup } of activeMarkupOf(project))
    yield [
      `${template.kind.replace('-', ' ')} ${template.kind === 'synced-pattern' ? template.title : template.name}`,
      markup,
    ];
  for (const post of site.posts) {
    if (post.status === 'publish' && !post.type.startsWith('wp_') && post.blockNames.includes('navigation'))
      yield [`${post.type} “${displayTitle(post)}”`, markupOfPost(project, post)];
  }
  for (const { id, sidebar, content } of site.widgets) if (sidebar) yield [`widget ${id}`, markupOfText(content)];
}
