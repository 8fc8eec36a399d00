// Which items WordPress marks as current, or as leading to the current one, and the classes that it gives them.
import type { CurrentPage } from './current-page';
import type { NavItem, NavMenu } from './nav-menu';

export interface Marks {
  /** The items that link to the page. There may be none, or several. */
  readonly current: ReadonlySet<NavItem>;
  /** The ids of the items above a current one. */
  readonly ancestors: ReadonlySet<number>;
  /** The ids of the items right above a current one, and of those for the categories of a current post. */
  readonly parents: ReadonlySet<number>;
  /** True also for a link to the home page on the front page's later pages, which gets the class and no more. */
  hasCurrentClass(item: NavItem): boolean;
  classesOf(item: NavItem): string[];
}

export function markCurrent(menu: NavMenu, page: CurrentPage): Marks {
  const current = new Set<NavItem>();
  const ancestors = new Set<number>();
  const parents = new Set<number>();
  // WordPress compares these with any item's target, whether that is a post or a term.
  const parentTargets = new Set<number>();
  let lastMatchedType = '';

  for (const item of menu.items) {
    const { type, object, objectId, parent } = item.stored;
    if (type === 'taxonomy' && page.postTerms.has(objectId)) {
      parents.add(item.id);
      parentTargets.add(objectId);
      lastMatchedType = page.type;
    } else if (linksTo(item, page)) {
      current.add(item);
      parents.add(parent);
      for (let id = parent; id !== 0 && !ancestors.has(id); id = menu.storedParents.get(id) ?? 0) ancestors.add(id);
      if (type === 'post_type_archive') continue;
      parentTargets.add(item.targetParent);
      lastMatchedType = object;
    }
  }
  parentTargets.delete(0);

  const standsForFrontPage = (item: NavItem) => page.isFrontPage && item.address === menu.home;

  function classesOf(item: NavItem): string[] {
    const { type, object, objectId } = item.stored;
    const postId = type === 'post_type' ? objectId : undefined;
    const isPage = type === 'post_type' && object === 'page';
    const isCurrent = current.has(item);
    const classes = [...item.classes];
    if (menu.special.front === postId) classes.push('menu-item-home');
    if (menu.special.privacy === postId) classes.push('menu-item-privacy-policy');
    if (isCurrent || standsForFrontPage(item)) classes.push('current-menu-item');
    if (isCurrent && isPage) classes.push('page_item', `page-item-${objectId}`, 'current_page_item');
    if (isCurrent && item.address !== undefined && page.addresses.has(menu.home)) classes.push('current_page_item');
    if (item.address === menu.home) classes.push('menu-item-home');
    if (menu.special.posts === postId && !page.isPage) classes.push('current_page_parent');
    if (isAbove(item, page)) classes.push(`current-${page.type}-ancestor`);
    if (ancestors.has(item.id)) classes.push('current-menu-ancestor');
    if (parents.has(item.id)) classes.push('current-menu-parent');
    if (parentTargets.has(objectId)) classes.push(`current-${lastMatchedType}-parent`);
    if (isPage && classes.includes('current-menu-parent')) classes.push('current_page_parent');
    if (isPage && classes.includes('current-menu-ancestor')) classes.push('current_page_ancestor');
    return classes.filter((name, index) => classes.indexOf(name) === index);
  }

  return {
    current,
    ancestors,
    parents,
    classesOf,
    hasCurrentClass: (item) =>
      current.has(item) || standsForFrontPage(item) || item.stored.classes.includes('current-menu-item'),
  };
}

function linksTo({ stored: { type, object, objectId }, address }: NavItem, page: CurrentPage): boolean {
  if (type === 'post_type') return objectId === page.postId;
  if (type === 'taxonomy') return objectId === page.termId && object === page.type;
  if (type === 'post_type_archive') return object === page.archiveOf;
  return address !== undefined && page.addresses.has(address);
}

function isAbove({ stored: { type, objectId } }: NavItem, page: CurrentPage): boolean {
  if (type === 'post_type') return page.postAncestors.has(objectId);
  return type === 'taxonomy' && page.termAncestors.has(objectId);
}
