import { groupBy } from '../../base/collections';
import { siteKey } from '../../site/source';
import type { ContentFile } from './content-file';

export type SiteGroup = [ContentFile, ...ContentFile[]];

const nameOrder = new Intl.Collator('en', { numeric: true });

/**
 * One group for each site's exports, and one for each snapshot. The likeliest to be the workspace's own comes first:
 * the nearest to the root, since plugins and themes ship sample exports of their own.
 * Within a group the newest export comes first, and the parts of one export are in their order.
 */
export function groupBySite(files: readonly ContentFile[]): SiteGroup[] {
  const sorted = files.toSorted((a, b) => b.day - a.day || nameOrder.compare(a.uri, b.uri));
  const groups = groupBy(sorted, (file) => (file.kind === 'snapshot' ? file.uri : siteKey(file)));
  return ([...groups.values()] as SiteGroup[]).sort(
    (a, b) =>
      depthOf(a) - depthOf(b) ||
      Number(b[0].kind === 'snapshot') - Number(a[0].kind === 'snapshot') ||
      nameOrder.compare(a[0].uri, b[0].uri),
  );
}

/** Whether nothing but their names puts the first site before the next. */
export function isTie([first, ...others]: readonly SiteGroup[]): boolean {
  return others.some((other) => first && depthOf(other) === depthOf(first) && siteKey(other[0]) !== siteKey(first[0]));
}

function depthOf(group: SiteGroup): number {
  return Math.min(...group.map(({ uri }) => uri.split('/').length));
}
