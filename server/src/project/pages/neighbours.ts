import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { queryOf } from '../../rewrite/request/match';
import type { PostType } from '../../rewrite/table/content-types';
import { pageByPath } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import type { Site } from '../../site/site';
import { callbackName } from '../../text/callback-name';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { exampleUrlsOf } from '../rewrite/reach';
import { contentTypesOf, prettyRuleTableOf } from '../rewrite/table';
import { displayPathOfRule, tableRulesOf } from '../routers/addresses';
import { displayPathOf, exampleRequestOf, routesOf } from '../routers/routes';
import { virtualPagesOf } from '../routers/virtual-pages';
import { permalinksOf } from './links';

/** Something that code, not content, puts among the pages. */
export interface Neighbour {
  readonly kind: 'post-type' | 'virtual-page' | 'route' | 'rule';
  /** Below the home URL, with placeholders: `/about/people/{person}/`. */
  readonly path: string;
  /** The post type, the handler, the library or the rule's target. */
  readonly source: string;
  /** A URL that reaches it. Finding one takes work, so that waits until it is shown. */
  url(): string | undefined;
  readonly location?: Location;
}

const placed = derived((project: Project) => {
  const all = [...postTypesUnderPages(project), ...virtualPages(project), ...routes(project), ...plainRules(project)];
  const distinct = [...groupBy(all, ({ path }) => path).values()].map(([first]) => first!);
  distinct.sort((a, b) => (a.path < b.path ? -1 : 1));
  return groupBy(distinct, ({ path }) => pageAbove(project.site, path));
});

/** Those whose URLs are nearest under a page, or with 0 under none. */
export function neighboursUnder(project: Project, pageId: number): readonly Neighbour[] {
  return placed(project).get(pageId) ?? [];
}

function postTypesUnderPages(project: Project): Neighbour[] {
  const types = [...contentTypesOf(project).postTypes.values()].filter(({ builtin }) => !builtin);
  return types.flatMap((type) => postTypeNeighbour(project, type) ?? []);
}

function postTypeNeighbour(project: Project, { name, permastruct, location }: PostType): Neighbour | undefined {
  if (!permastruct) return undefined;
  const path = `/${permastruct.structure.replace(/^\/?(?:index\.php\/)?/, '').replace(/%([\w-]+)%/g, '{$1}')}/`;
  if (pageAbove(project.site, path) === 0) return undefined;
  const archive = permalinksOf(project).archive(name);
  return { kind: 'post-type', path, source: name, url: () => archive && pathOfUrl(archive), location };
}

function virtualPages(project: Project): Neighbour[] {
  return virtualPagesOf(project).map(({ path, url, handler, rule, location }) => {
    return {
      kind: 'virtual-page',
      path,
      source: callbackName(handler.label),
      url: () => url,
      location: rule?.location ?? location,
    };
  });
}

function routes(project: Project): Neighbour[] {
  return routesOf(project).flatMap((route) => {
    const example = exampleRequestOf(project, route);
    if (route.inert || (example && example.method !== 'GET')) return [];
    const { library, location } = route;
    return { kind: 'route', path: displayPathOf(route), source: library.name, url: () => example?.url, location };
  });
}

/** The rules from code that no route or virtual page stands for, and whose URLs start with a fixed word. */
function plainRules(project: Project): Neighbour[] {
  const explained = new Set([
    ...virtualPagesOf(project).map(({ rule }) => rule?.regex.text),
    ...routesOf(project).flatMap((route) => tableRulesOf(project, route).map(({ regex }) => regex.text)),
  ]);
  return prettyRuleTableOf(project).rules.flatMap((rule) => {
    const { origin, location, regex, query } = rule;
    if (!location || !['rule', 'filter'].includes(origin.kind) || explained.has(regex.text)) return [];
    const path = displayPathOfRule(rule);
    if (!/^\/[^{/…*]/.test(path)) return [];
    return { kind: 'rule', path, source: queryOf(query.text), url: () => exampleUrlsOf(project, rule)[0], location };
  });
}

/** The id of the page with the longest path that starts this one. */
function pageAbove(site: Site, path: string): number {
  const segments = path.split('/').filter(Boolean);
  const variable = segments.findIndex((segment) => /[{?*]/.test(segment));
  for (let length = variable < 0 ? segments.length : variable; length > 0; length--) {
    const page = pageByPath(site, segments.slice(0, length).join('/'), ['page']);
    if (page) return page.id;
  }
  return 0;
}
