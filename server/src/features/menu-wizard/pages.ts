// The pages that a wizard shortcode can be shown for.
import { markCurrent } from '../../menus/current';
import { addressOf, type CurrentPage } from '../../menus/current-page';
import type { NavMenu } from '../../menus/nav-menu';
import { chooseCurrent } from '../../menu-wizard/current-item';
import { named, type Node, outlineOf } from '../../menu-wizard/outline';
import type { Plan } from '../../menu-wizard/settings';
import { pageAt, siteViewOf } from '../../project/menus/menus';
import { viewUrlOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { readablePath } from '../../site/slugs';

export interface Visit {
  readonly page: CurrentPage;
  /** For display. Absent when no page is known. */
  readonly path?: string;
}

/** The page chosen with "Preview as This Page", else the post that holds the shortcode, published or not. */
export function visitFor(project: Project, holder: Post | undefined): Visit {
  const url = project.previewUrl ?? (holder && viewUrlOf(project, holder) && siteViewOf(project).links.post(holder));
  return visitTo(project, url);
}

/** The page that an item links to, and why the plugin will not take the item as current there, if it will not. */
export function visitOf(project: Project, { menu, filters }: Plan, node: Node): Visit & { unreachable?: string } {
  const { url } = node.item;
  if (!isOnSite(url, menu)) {
    return {
      ...visitTo(project, undefined),
      unreachable: 'It links to no page of the site, so it is never the current item.',
    };
  }
  const visit = visitTo(project, url);
  const chosen = chooseCurrent(outlineOf(menu), markCurrent(menu, visit.page), filters.version);
  if (chosen === node) return visit;
  const unreachable = chosen
    ? `On its page the plugin takes ${named(chosen)} (${chosen.item.id}) as the current item.`
    : 'WordPress does not mark it as current at its own URL.';
  return { ...visit, unreachable };
}

export function visitTo(project: Project, url: string | undefined): Visit {
  return { page: pageAt(project, url, { editor: true }), path: url && readablePath(pathOfUrl(url)) };
}

function isOnSite(url: string, { home }: NavMenu): boolean {
  if (/^\/(?!\/)/.test(url)) return true;
  const address = addressOf(url, home);
  return address.startsWith(home) && /^(?:$|[/?])/.test(address.slice(home.length));
}
