// The items of a Navigation block, as core's link, submenu, home link and page list blocks print them.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { allBlocks, type Block } from '../../blocks/markup';
import { hierarchyOf } from '../../site/hierarchy';
import { postById, termById } from '../../site/lookup';
import { displayTitle } from '../../site/titles';
import type { Location } from '../../text/location';
import { isTruthy } from '../formatting/php-strings';
import type { NavItem, NavMenu } from '../nav-menu';
import type { SiteView } from '../site-view';

export interface NavigationItem {
  /** A `page` comes from a page list. A `block` is no link: a search form, social icons. */
  readonly kind: 'link' | 'home' | 'page' | 'block';
  /** As plain text. */
  readonly label: string;
  /** As it is printed, with `…` for what PHP computes. Empty for an item that has none. */
  readonly url: string;
  /** What it was made from. Unless it is bound to that, its URL stays as it was saved. */
  readonly target?: { readonly kind: 'post-type' | 'taxonomy'; readonly type: string; readonly id: number };
  /** False when its `kind` is of no post or term, as WordPress then never takes it for the target's page. */
  readonly marksTarget?: boolean;
  readonly printed: boolean;
  /** A sentence on why it is not printed. */
  readonly reason?: string;
  readonly location?: Location;
  readonly children: readonly NavigationItem[];
}

/** Where the blocks stand. */
export interface Written {
  /** An attribute that is a text or a number. */
  attribute(block: Block, name: string): string | undefined;
  locate(block: Block): Location | undefined;
}

const LINKS = ['core/navigation-link', 'core/navigation-submenu'];
/** As for blocks, so that walks over the items cannot run out of stack. */
const MAX_DEPTH = 200;
const UNDER_DROPPED = 'The item above it is left out.';

export function itemsOfBlocks(blocks: readonly Block[], view: SiteView, written: Written): NavigationItem[] {
  const items = blocks.flatMap((block) => itemsOfBlock(block, view, written));
  const isNested = allBlocks(blocks).some(({ name }) => name === 'core/navigation');
  return isNested ? dropped(items, 'The navigation holds another Navigation block.') : items;
}

function itemsOfBlock(block: Block, view: SiteView, written: Written): NavigationItem[] {
  if (block.halfTyped) return [];
  const location = written.locate(block);
  const attribute = (name: string) => written.attribute(block, name) ?? '';
  if (block.name === 'core/page-list') return [...pageItems(view, Number(attribute('parentPageID')) || 0)];
  const item = { printed: true, location, children: [] };
  const label = isTruthy(attribute('label')) ? displayTitle({ title: attribute('label') }) : undefined;
  if (block.name === 'core/home-link')
    return [{ ...item, kind: 'home', label: label ?? 'Home', url: view.links.home('') }];

  const children = block.children.flatMap((child) => itemsOfBlock(child, view, written));
  if (!LINKS.includes(block.name)) return [{ ...item, kind: 'block', label: block.name, url: '', children }];

  const [id, type, kind] = [Number(attribute('id')), attribute('type'), attribute('kind')];
  const isPost = kind === 'post-type' || type === 'post' || type === 'page';
  const target =
    id && (isPost || kind === 'taxonomy')
      ? ({ kind: isPost ? 'post-type' : 'taxonomy', type, id } as const)
      : undefined;
  const url = (target && isBound(block) && currentUrlOf(target, view)) || attribute('url');
  const marksTarget = kind === '' || kind === target?.kind;
  const link: NavigationItem = {
    ...item,
    kind: 'link',
    label: label ?? '(no label)',
    url,
    target,
    marksTarget,
    children,
  };
  const reason = (target?.kind === 'post-type' && whyUnpublished(target, view)) || (!label && 'It has no label.');
  return reason ? dropped([link], reason) : [link];
}

function dropped(items: readonly NavigationItem[], reason: string): NavigationItem[] {
  return items.map((item) => ({
    ...item,
    printed: false,
    reason: item.reason ?? reason,
    children: dropped(item.children, UNDER_DROPPED),
  }));
}

type Target = NonNullable<NavigationItem['target']>;

function whyUnpublished({ type, id }: Target, { site }: SiteView): string | undefined {
  if (site.kind === 'sample') return undefined;
  const post = postById(site, id);
  const named = `It links to ${post?.type ?? (type || 'post')} ${id}`;
  // An export may be of some post types only, and a snapshot holds nothing that is not public.
  if (!post)
    return site.partial && site.kind !== 'snapshot' ? undefined : `${named}, which is not in the site’s content.`;
  if (post.status === 'trash') return `${named}, which is in the trash.`;
  return post.status === 'publish' ? undefined : `${named}, whose status is ${post.status}.`;
}

function isBound({ attributes }: Block): boolean {
  const { metadata } = attributes as { metadata?: { bindings?: { url?: { source?: unknown } } } };
  return ['core/post-data', 'core/term-data'].includes(String(metadata?.bindings?.url?.source));
}

function currentUrlOf({ kind, id }: Target, { site, links }: SiteView): string | undefined {
  const [post, term] = kind === 'post-type' ? [postById(site, id)] : [undefined, termById(site, id)];
  return post ? links.post(post) : term && links.term(term);
}

/** A page under one that is not published is out of the list's reach. */
export const pageItems = derived((view: SiteView, parent: number): readonly NavigationItem[] => {
  const tree = hierarchyOf(view.site);
  const below = (id: number, depth: number): NavigationItem[] =>
    tree
      .childrenOf(id)
      .filter((page) => page.status === 'publish' && page.parent === id && depth < MAX_DEPTH)
      .map((page) => ({
        kind: 'page',
        label: displayTitle(page),
        url: view.links.post(page),
        target: { kind: 'post-type', type: 'page', id: page.id },
        printed: true,
        location: page.location,
        children: below(page.id, depth + 1),
      }));
  return below(parent, 0);
});

/** A classic menu, as WordPress turns it into blocks for a site that has no navigation. */
export function itemsOfMenu(menu: NavMenu, view: SiteView): NavigationItem[] {
  const byParent = groupBy(menu.items, ({ stored }) => stored.parent);
  const below = (parent: number, depth: number): NavigationItem[] =>
    ((depth < MAX_DEPTH && byParent.get(parent)) || []).flatMap((item) => {
      const { id, label, url, stored } = item;
      const target = targetOfMenuItem(item);
      const children = below(id, depth + 1);
      const link: NavigationItem = {
        kind: 'link',
        label,
        url,
        target,
        printed: true,
        location: stored.location,
        children,
      };
      const reason = target?.kind === 'post-type' && whyUnpublished(target, view);
      return reason ? dropped([link], reason) : link;
    });
  return below(0, 0);
}

function targetOfMenuItem({ post, term }: NavItem): Target | undefined {
  if (post) return { kind: 'post-type', type: post.type, id: post.id };
  return term && { kind: 'taxonomy', type: term.taxonomy, id: term.id };
}

/** Each item before those under it. */
export function allItems(items: readonly NavigationItem[], depth = 0): { item: NavigationItem; depth: number }[] {
  return items.flatMap((item) => [{ item, depth }, ...allItems(item.children, depth + 1)]);
}
