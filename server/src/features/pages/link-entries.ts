import { crawl } from '../../project/links/crawl';
import { followed, readHop } from '../../project/links/destination';
import { type Link, linksOf } from '../../project/links/links';
import type { LinkEntry, Params, Result } from '../../protocol';
import type { RequestContext } from '../feature';

export async function linkEntries(
  { live }: Params<'signpost/links'>,
  { project, signal, report }: RequestContext,
): Promise<Result<'signpost/links'>> {
  const run = live ? await crawl(project, signal, report) : undefined;
  const entryOf = (url: string, places: readonly Link[]): LinkEntry => ({
    url,
    ...followed(project, url, (each) => run?.hops.get(each) ?? readHop(project, each)),
    from: places.map(({ label, location }) => ({ label, location })),
  });
  const links = [
    ...Array.from(linksOf(project), ([url, places]) => entryOf(url, places)),
    ...(run?.rendered ?? []).map((link) => entryOf(link.url, [link])),
  ];
  return { links: links.sort((a, b) => (a.url < b.url ? -1 : 1)), problems: [...(run?.problems ?? [])] };
}
