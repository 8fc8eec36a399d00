import { derived } from '../../base/derived';
import { frontPageOf } from '../../site/lookup';
import type { Menu, Post } from '../../site/site';
import type { Location } from '../../text/location';
import { makerOfRule } from '../content-types/clashes';
import type { Project } from '../project';
import { parseRequestOf } from '../rewrite/table';
import { matchRoute } from '../routers/routes';
import { queriedByVars } from '../urls/queried';
import { permalinksOf } from './links';

/** What answers a page's URL in its place. */
export interface Hider {
  readonly kind: 'rule' | 'route';
  readonly pattern: string;
  readonly location?: Location;
}

const linkedBy = derived((menus: readonly Menu[]) => {
  const items = menus.flatMap(({ items }) => items.filter(({ status }) => status === 'publish'));
  return {
    ids: new Set(items.filter(({ type }) => type === 'post_type').map(({ objectId }) => objectId)),
    urls: new Set(items.filter(({ type }) => type === 'custom').map(({ url }) => comparable(url))),
  };
});

/** Whether no menu of a site that has menus leads to a published page, as an item or as a custom link. */
export function isInNoMenu(project: Project, page: Post): boolean {
  const { menus } = project.site;
  if (menus.length === 0 || page.status !== 'publish') return false;
  const { ids, urls } = linkedBy(menus);
  if (ids.has(page.id)) return false;
  const url = comparable(permalinksOf(project).post(page));
  return !urls.has(url) && !urls.has(url.replace(/^[^/]+/, ''));
}

export function hiderOf(project: Project, page: Post): Hider | undefined {
  if (page.status !== 'publish' || page === frontPageOf(project.site)) return undefined;
  const url = permalinksOf(project).post(page);
  const { match, queryVars } = parseRequestOf(project, url);
  const routed = matchRoute(project, url, 'GET', queryVars);
  if (routed?.route.certain && !routed.allowedMethods) {
    return { kind: 'route', pattern: routed.route.pattern.text, location: routed.route.location };
  }
  const rule = match?.rule;
  const maker = rule && makerOfRule(project, rule);
  if (!rule || (rule.section === 'page' && !maker) || !rule.certain || !rule.queryComplete) return undefined;
  if (queriedByVars(project, queryVars).post === page) return undefined;
  // Core's later rules take the URL only because the page rule found no page there, as with an orphan.
  if (!maker && (rule.section === 'post' || rule.section === 'bottom')) return undefined;
  return { kind: 'rule', pattern: rule.regex.text, location: rule.location ?? maker?.location };
}

function comparable(url: string): string {
  return url.replace(/^(?:https?:)?\/\/|#.*$/g, '').replace(/\/$/, '');
}
