import type { CurrentPage } from '../current-page';
import type { SiteView } from '../site-view';
import type { NavigationItem } from './items';

/** Whether it gets `current-menu-item`. Unlike in a classic menu, a custom link's URL counts only for an archive. */
export function isCurrentItem(
  { kind, target, marksTarget = true, url, printed }: NavigationItem,
  page: CurrentPage,
  view: SiteView,
): boolean {
  if (!printed) return false;
  if (kind === 'home') return page.isFrontPage;
  // A page list compares the bare id, so it takes a term for the page of the same number.
  if (kind === 'page') return target?.id === (page.postId ?? page.termId);
  if (page.archiveOf && url === view.links.archive(page.archiveOf)) return true;
  return marksTarget && target !== undefined && target.id === (target.kind === 'post-type' ? page.postId : page.termId);
}
