import { groupBy } from '../../base/collections';
import { CONTENT_FORMATS } from '../../site/formats';
import { siteKey } from '../../site/source';
import type { ContentFile, SiteGroup } from './content-file';

const nameOrder = new Intl.Collator('en', { numeric: true });

/**
 * The files that make one site, together. The likeliest to be the workspace's own comes first: a dump, the newest
 * first; else the nearest to the root, since themes ship sample exports of their own.
 * Within a group the newest file comes first, and the parts of one export are in their order.
 */
export function groupBySite(files: readonly ContentFile[]): SiteGroup[] {
  const sorted = files.toSorted((a, b) => b.day - a.day || nameOrder.compare(a.uri, b.uri));
  const groups = [...groupBy(sorted, ({ kind, group }) => `${kind} ${group}`).values()] as unknown as SiteGroup[];
  const dayOfDump = ([{ kind, day }]: SiteGroup): number => (kind === 'dump' ? day : -1);
  return groups.sort(
    (a, b) =>
      dayOfDump(b) - dayOfDump(a) ||
      depthOf(a) - depthOf(b) ||
      CONTENT_FORMATS[b[0].kind].preference - CONTENT_FORMATS[a[0].kind].preference ||
      nameOrder.compare(a[0].uri, b[0].uri),
  );
}

/** Whether nothing but their names puts the first site before the next. */
export function isTie([first, ...others]: readonly SiteGroup[]): boolean {
  if (!first || first[0].kind === 'dump') return false;
  return others.some((other) => depthOf(other) === depthOf(first) && siteKey(other[0]) !== siteKey(first[0]));
}

function depthOf(group: SiteGroup): number {
  return Math.min(...group.map(({ uri }) => uri.split('/').length));
}
