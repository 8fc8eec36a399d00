import type { Permalinks } from '../site/permalinks';
import type { Site } from '../site/site';

/** A site's content, with what its code adds to the meaning of a menu item. */
export interface SiteView {
  readonly site: Site;
  readonly links: Permalinks;
  isHierarchicalType(postType: string): boolean;
  isHierarchicalTaxonomy(taxonomy: string): boolean;
  /** What WordPress calls a post type's archive. */
  archiveLabel(postType: string): string;
}
