import { derived } from '../../base/derived';
import type { NavigationItem } from '../../menus/navigation/items';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { outcomeOf } from '../../project/urls/outcome';

const MOST_REDIRECTS = 10;

/** Why WordPress leaves an item out, or why a visitor who follows it is lost. */
export function problemOf(project: Project, { kind, printed, reason, url }: NavigationItem): string | undefined {
  if (!printed) return `${reason} WordPress leaves it out.`;
  return kind === 'link' && endsIn404(project, url) ? 'It leads to a 404.' : undefined;
}

const endsIn404 = derived((project: Project, url: string): boolean => {
  if (project.site.kind === 'sample' || project.site.partial || !/^(?:\/|https?:)[^…]*$/.test(url)) return false;
  let outcome = outcomeOf(project, url);
  for (let count = 0; outcome.redirect && count < MOST_REDIRECTS; count++)
    outcome = outcomeOf(project, outcome.redirect);
  return outcome.status === 404;
});

/** An address of this site as its path. */
export function shortUrl(project: Project, url: string): string {
  const home = permalinksOf(project).home();
  return url === home ? '/' : url.startsWith(`${home}/`) ? url.slice(home.length) : url;
}
