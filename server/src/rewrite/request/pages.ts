import { pageByPath } from '../../site/lookup';
import type { Post, Site } from '../../site/site';

/** Whether the page rule takes a path. Drafts and private pages count, and so do attachments. */
export function isReachablePage(site: Site, path: string): boolean {
  const page = pageByPath(site, path);
  return page !== undefined && page.status !== 'trash' && page.status !== 'auto-draft';
}

/** How many pages `<!--nextpage-->` splits a post into. */
export function pageCountOf(site: Site, post: Post): number {
  return site.contentOf(post).text.split('<!--nextpage-->').length;
}
