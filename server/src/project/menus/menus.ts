import { derived } from '../../base/derived';
import { type CurrentPage, currentPage } from '../../menus/current-page';
import { assignMenus, type Assignment } from '../../menus/locations';
import { type NavMenu, setUpMenu } from '../../menus/nav-menu';
import { seenByEditor, type SiteView } from '../../menus/site-view';
import type { Registry } from '../../registry/registry';
import type { Arguments, RewriteSetup } from '../../rewrite/setup';
import { postsOfType } from '../../site/lookup';
import type { Permalinks } from '../../site/permalinks';
import type { Site } from '../../site/site';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';
import { queriedOf, type Visitor } from '../urls/queried';

const viewFor = derived(
  (
    site: Site,
    links: Permalinks,
    { postTypes, taxonomies }: ReturnType<typeof contentTypesOf>,
    setup: RewriteSetup,
  ): SiteView => ({
    site,
    links,
    // Where the code that registers a type is absent, the content shows whether it nests.
    isHierarchicalType: (type) =>
      postTypes.get(type)?.hierarchical ?? postsOfType(site, type).some(({ parent }) => parent !== 0),
    isHierarchicalTaxonomy: (name) =>
      taxonomies.get(name)?.hierarchical ??
      site.terms.some(({ taxonomy, parent }) => taxonomy === name && parent !== 0),
    archiveLabel: (type) => archiveLabel(setup, type, postTypes.get(type)?.hierarchical),
  }),
);
const menusFor = derived((view: SiteView) => view.site.menus.map((menu) => setUpMenu(menu, view)));
const assignmentFor = derived((site: Site, menus: readonly NavMenu[], registered: Registry['menuLocations']) =>
  assignMenus(
    site,
    menus,
    registered.map(({ name, label }) => ({ name: name.text, label })),
  ),
);

export function siteViewOf(project: Project, { editor }: Visitor = {}): SiteView {
  const view = viewFor(project.site, permalinksOf(project), contentTypesOf(project), project.registry.rewrites);
  return editor ? seenByEditor(view) : view;
}

export function menusOf(project: Project, visitor?: Visitor): readonly NavMenu[] {
  return menusFor(siteViewOf(project, visitor));
}

/** The menu at each theme location that has one: as configured, else matched by name. */
export function menuAssignmentOf(project: Project): ReadonlyMap<string, Assignment> {
  return assignmentFor(project.site, menusOf(project), project.registry.menuLocations);
}

export function pageAt(project: Project, url: string | undefined, visitor?: Visitor): CurrentPage {
  const view = siteViewOf(project);
  if (url === undefined) return currentPage(view, url);
  const { post, term, postType, isPostsPage, isFrontPage } = queriedOf(project, url, visitor);
  return currentPage(view, url, { post, term, archiveOf: postType, isPostsPage, isFrontPage });
}

/** Each of a post type's labels stands in for the next more specific one. Without its code, only its name is known. */
function archiveLabel({ steps }: RewriteSetup, type: string, hierarchical: boolean | undefined): string {
  if (hierarchical === undefined) return type;
  const step = steps.findLast((candidate) => candidate.kind === 'post-type' && candidate.name.text === type);
  const args = step?.kind === 'post-type' ? step.args : {};
  const labels = (args.labels ?? {}) as Arguments;
  const label = [labels.archives, labels.all_items, labels.menu_name, labels.name, args.label].find(
    (text) => typeof text === 'string',
  );
  return label ?? (hierarchical ? 'Page Archives' : 'Post Archives');
}
