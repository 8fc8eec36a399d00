import type { NavigationItem } from '../../menus/navigation/items';
import { isDead } from '../../project/links/destination';
import { internalUrl } from '../../project/links/hrefs';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';

/** Why WordPress leaves an item out, or why a visitor who follows it is lost. */
export function problemOf(project: Project, { kind, printed, reason, url }: NavigationItem): string | undefined {
  if (!printed) return `${reason} WordPress leaves it out.`;
  const path = kind === 'link' ? internalUrl(String(project.site.options.home), url) : undefined;
  return path && isDead(project, path) ? 'It leads to a 404.' : undefined;
}

/** An address of this site as its path. */
export function shortUrl(project: Project, url: string): string {
  const home = permalinksOf(project).home();
  return url === home ? '/' : url.startsWith(`${home}/`) ? url.slice(home.length) : url;
}
