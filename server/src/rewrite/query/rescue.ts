import { postById, postsOfType } from '../../site/lookup';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { sanitizeTitle } from '../../site/slugs';
import { isTruthy } from '../arguments';
import type { Routing } from '../request/parse-request';
import { dateStructureOf } from '../table/table';
import { isOfDate } from './answer';
import type { Queried } from './queried';
import { lastSegment, type QueryValues } from './values';

/** Where WordPress redirects to rather than send a 404. */
export interface Rescue {
  readonly by: 'id' | 'old-slug' | 'first-page' | 'guess' | 'date';
  readonly post?: Post;
  /** From the host's root. */
  readonly url: string;
}

/** The parameters that a redirect's target says in its own way. The others go along. */
const CONSUMED = /^(?:p|page|page_id|attachment_id|pagename|name|post_type|feed|year|monthnum|day)(?:=|$)/;

export function rescueOf(queried: Queried, query: string, routing: Routing, links: Permalinks): Rescue | undefined {
  if (!queried.missing || queried.missing.kind === 'error') return undefined;
  const { values } = queried.question;
  const rest = query.split('&').filter((pair) => pair !== '' && !CONSUMED.test(pair));
  const rescue = (by: Rescue['by'], link: string, post?: Post): Rescue => {
    const url = pathOfUrl(link);
    return { by, post, url: rest.length > 0 ? `${url}${url.includes('?') ? '&' : '?'}${rest.join('&')}` : url };
  };
  if (values.isImpossibleDate && values.number('year') !== 0)
    return rescue('date', widerDateLink(values, routing, links));
  const found = rescuedPost(queried, routing, links);
  if (!found) return undefined;
  const link = links.post(found.post);
  const page = found.by === 'guess' && !link.includes('?') ? values.number('page') : 0;
  return rescue(found.by, page > 1 ? slashed(`${link.replace(/\/$/, '')}/${page}`, routing) : link, found.post);
}

function rescuedPost(
  queried: Queried,
  { site, registered }: Routing,
  links: Permalinks,
): Required<Omit<Rescue, 'url'>> | undefined {
  const { is, missing, question } = queried;
  const { values } = question;
  const isViewable = (post: Post | undefined): post is Post =>
    post !== undefined && registered.postTypes.get(post.type)?.viewable === true && links.isPublic(post);
  if (missing?.kind === 'page-number' && missing.post) return { post: missing.post, by: 'first-page' };
  const byId = postById(site, Math.max(values.number('p'), values.number('page_id'), values.attachmentId));
  if (isViewable(byId) && !is.has('posts_page')) return { post: byId, by: 'id' };

  const asked = values.text('name') || values.text('pagename') || values.attachmentSlug;
  const slug = sanitizeTitle(lastSegment(asked), 'query');
  if (!isTruthy(slug) || is.has('posts_page')) return undefined;
  const given = values.list('post_type');
  const date = values.date.slice(0, 3);
  const own = given[0] ?? (values.isSet('name') ? 'post' : 'page');
  const hadSlug = (post: Post) => post.meta.some(([key, value]) => key === '_wp_old_slug' && value === slug);
  const isFlat = registered.postTypes.get(own)?.hierarchical === false;
  const renamed = isFlat && postsOfType(site, own).find((post) => isOfDate(post, date) && hadSlug(post));
  if (renamed && isViewable(renamed)) return { post: renamed, by: 'old-slug' };

  const [guess] = [...registered.postTypes.values()]
    .filter(
      ({ name, searchable }) => searchable && name !== 'attachment' && (given.length === 0 || given.includes(name)),
    )
    .flatMap(({ name }) => postsOfType(site, name))
    .filter((post) => post.slug.startsWith(slug) && isOfDate(post, date) && isViewable(post))
    .sort((a, b) => a.slug.localeCompare(b.slug) || a.id - b.id);
  return guess && { post: guess, by: 'guess' };
}

/** The month of a day that it does not have, or the year of a month past the twelfth. */
function widerDateLink(values: QueryValues, routing: Routing, links: Permalinks): string {
  const year = String(values.number('year'));
  const month = values.number('day') === 0 ? '' : String(values.number('monthnum')).padStart(2, '0');
  if (routing.settings.structure === '') return links.home(`?m=${year}${month}`);
  const structure = dateStructureOf(routing.registered.properties);
  const path = structure.replace('%year%', year).replace('%monthnum%', month).replace('%day%', '');
  return slashed(links.home(path.split('/').filter(Boolean).join('/')), routing);
}

function slashed(link: string, { settings }: Routing): string {
  return settings.structure.endsWith('/') ? `${link}/` : link;
}
