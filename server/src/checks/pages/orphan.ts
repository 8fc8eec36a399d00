import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { unregisteredKindOf } from '../../project/menus/unregistered-types';
import type { Project, SourceFile } from '../../project/project';
import { postById, postsOfType, termById } from '../../site/lookup';
import { describeOrphaning, orphaningOf } from '../../site/orphans';
import type { MenuItem, Post, Site } from '../../site/site';
import { displayTitle, plainText } from '../../site/titles';
import type { Check, Finding, Fix } from '../check';

const orphansByUri = derived((site: Site) =>
  groupBy(
    postsOfType(site, 'page').filter((page) => orphaningOf(site, page)),
    (page) => page.location?.uri,
  ),
);
const itemsByUri = derived((menus: Site['menus']) =>
  groupBy(
    menus.flatMap((menu) => menu.items.map((item) => ({ menu, item }))),
    ({ item }) => item.location?.uri,
  ),
);

export const orphanCheck: Check = {
  id: 'page/orphan',
  severity: 'hint',
  summary:
    'A published page whose parent is missing, unpublished or in a cycle, or a menu item whose target is gone or unregistered.',
  // A dump's pages are located in their own documents.
  appliesTo: ['site', 'content'],
  run: (project, file) => [...orphanedPages(project.site, file), ...deadItems(project, file)],
};

function* orphanedPages(site: Site, file: SourceFile): Generator<Finding> {
  for (const page of orphansByUri(site).get(file.uri) ?? []) {
    const orphaning = orphaningOf(site, page)!;
    const parent = orphaning.kind === 'unpublished' ? orphaning.parent.location : undefined;
    yield {
      range: page.location!.range,
      message: `The page “${displayTitle(page)}” is an orphan. ${describeOrphaning(page, orphaning)} Give it another parent.`,
      related: parent && [{ location: parent, message: 'The parent' }],
      fixes: orphaning.kind === 'unpublished' || site.database ? [] : moveToTop(page, file),
    };
  }
}

function* deadItems(project: Project, file: SourceFile): Generator<Finding> {
  const { site, layout } = project;
  for (const { menu, item } of itemsByUri(site.menus).get(file.uri) ?? []) {
    if (item.status !== 'publish') continue;
    const fate = fateOfTarget(site, item);
    const kind = layout.activation?.plugins.absent.length ? undefined : unregisteredKindOf(project, item);
    const fault = fate
      ? `${item.object} ${item.objectId}, which is ${fate}, so WordPress leaves it out. Remove the item, or restore its target.`
      : kind &&
        `the ${kind} ${item.object}, which nothing in this workspace registers. Unless another plugin does, WordPress leaves it out.`;
    if (fault)
      yield {
        range: item.location!.range,
        message: `This item of the menu “${plainText(menu.name)}” leads to ${fault}`,
      };
  }
}

/** An export of one post type says nothing about the others. */
function fateOfTarget(site: Site, { type, object, objectId }: MenuItem): string | undefined {
  if (type === 'post_type' && postById(site, objectId)?.status === 'trash') return 'in the trash';
  const isGone =
    type === 'post_type'
      ? !postById(site, objectId) && postsOfType(site, object).length > 0
      : type === 'taxonomy' &&
        !termById(site, objectId) &&
        site.terms.some((term) => term.taxonomy === object && term.location);
  return isGone && !site.partial ? "not in the site's content" : undefined;
}

function moveToTop({ parent, location }: Post, file: SourceFile): Fix[] {
  if (!location || /\.gz$/i.test(file.uri) || !file.text) return [];
  // CDATA is matched so as to be passed over: a post may quote an export.
  const field = /<(?:\w+:)?post_parent>\s*(?:<!\[CDATA\[)?(\d+)|(?<!\\)"parent":\s*(\d+)|<!\[CDATA\[[^]*?\]\]>/g;
  field.lastIndex = file.lines.offsetAt(location.range.start);
  for (let match = field.exec(file.text); match; match = field.exec(file.text)) {
    const written = match[1] ?? match[2];
    if (written === undefined) continue;
    if (Number(written) !== parent) break;
    const range = file.lines.rangeOf(field.lastIndex - written.length, field.lastIndex);
    return [{ title: 'Move the page to the top level', edits: [{ location: { uri: file.uri, range }, newText: '0' }] }];
  }
  return [];
}
