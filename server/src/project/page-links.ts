import { Permalinks } from '../site/permalinks';
import { memoize } from '../text/memoize';
import type { Project } from './project';

const permalinksFor = memoize((site: Project['site']) => new Permalinks(site));

/** The site's links, with the post types and taxonomies that the workspace's code registers. */
export function permalinksOf(project: Project): Permalinks {
  return permalinksFor(project.site);
}
