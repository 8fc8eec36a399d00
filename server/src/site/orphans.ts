import { hierarchyOf } from './hierarchy';
import { postById } from './lookup';
import type { Post, Site } from './site';
import { displayTitle } from './titles';

export type Orphaning =
  { readonly kind: 'missing' | 'cycle' } | { readonly kind: 'unpublished'; readonly parent: Post };

const UNPUBLISHED = new Set(['draft', 'pending', 'trash']);

/** Why a published page has no parent that a visitor could come from. A private parent is taken to be meant. */
export function orphaningOf(site: Site, page: Post): Orphaning | undefined {
  if (page.status !== 'publish' || page.parent === 0) return undefined;
  const parent = postById(site, page.parent);
  if (!parent) return site.partial ? undefined : { kind: 'missing' };
  if (hierarchyOf(site, page.type).isInCycle(page)) return { kind: 'cycle' };
  return UNPUBLISHED.has(parent.status) ? { kind: 'unpublished', parent } : undefined;
}

/** What WordPress makes of it, as sentences. */
export function describeOrphaning(page: Post, orphaning: Orphaning): string {
  if (orphaning.kind === 'unpublished') {
    const { parent } = orphaning;
    const state = { trash: 'in the trash', pending: 'pending review' }[parent.status] ?? 'a draft';
    return `Its parent “${displayTitle(parent)}” is ${state}, so page lists show it out of place and links up to the parent give a 404.`;
  }
  return orphaning.kind === 'cycle'
    ? 'It is its own ancestor, so WordPress finds no page at its URL.'
    : `Its parent, page ${page.parent}, is not in the site's content. If that page is gone, WordPress finds no page at this one's URL.`;
}
