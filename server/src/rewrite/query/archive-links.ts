// The links of what is neither a post nor a term. Each is a path from the host's root.
import { authorSlugOf, pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Author } from '../../site/site';
import type { Routing } from '../request/parse-request';
import { dateStructureOf } from '../table/table';

export function withSuffix(link: string, suffix: string, links: Permalinks): string {
  return links.slashed(`${link.replace(/\/$/, '')}/${suffix}`);
}

/** `date` is a year, perhaps with a month and a day. */
export function dateLink(date: readonly number[], routing: Routing, links: Permalinks): string {
  const [year = '', month = '', day = ''] = date.map((part) => String(part).padStart(2, '0'));
  if (routing.settings.structure === '') return pathOfUrl(links.home(`?m=${year}${month}${day}`));
  const structure = dateStructureOf(routing.registered.properties);
  const path = structure.replace('%year%', year).replace('%monthnum%', month).replace('%day%', day);
  return links.slashed(pathOfUrl(links.home(path.split('/').filter(Boolean).join('/'))));
}

export function authorLink(author: Author, routing: Routing, links: Permalinks): string {
  const { author_structure: structure, front, author_base: base } = routing.registered.properties;
  const path = (structure ?? `${front}${base}/%author%`).replace('%author%', () => authorSlugOf(author));
  return links.slashed(pathOfUrl(links.home(path)));
}

/** What follows a link to make it that of a feed. */
export function feedSuffix(feed: string): string {
  return ['feed', 'rss', 'rss2'].includes(feed) ? 'feed' : `feed/${feed}`;
}

/** Carries a query string over to a link, less the parameters that the link says in its own way. */
export function withQueryString(link: string, query: string, consumed: readonly string[]): string {
  const rest = query.split('&').filter((pair) => pair !== '' && !consumed.includes(pair.split('=')[0]!));
  return rest.length > 0 ? `${link}${link.includes('?') ? '&' : '?'}${rest.join('&')}` : link;
}
