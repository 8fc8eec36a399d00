import { derived } from '../base/derived';
import type { Permalinks } from '../site/permalinks';
import type { Site } from '../site/site';

/** A site's content, with what its code adds to the meaning of a menu item. */
export interface SiteView {
  readonly site: Site;
  readonly links: Pick<Permalinks, 'home' | 'post' | 'term' | 'archive'>;
  isHierarchicalType(postType: string): boolean;
  isHierarchicalTaxonomy(taxonomy: string): boolean;
  /** What WordPress calls a post type's archive. */
  archiveLabel(postType: string): string;
}

/** An editor may read private posts, and so is given their real addresses. */
export const seenByEditor = derived(({ links, ...view }: SiteView): SiteView => ({
  ...view,
  links: {
    home: (path) => links.home(path),
    post: (post) => links.post(post.status === 'private' ? { ...post, status: 'publish' } : post),
    term: (term) => links.term(term),
    archive: (type) => links.archive(type),
  },
}));
