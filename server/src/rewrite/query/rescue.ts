import { postById, postsOfType } from '../../site/lookup';
import type { Post } from '../../site/site';
import { sanitizeTitle } from '../../site/slugs';
import type { Routing } from '../request/parse-request';
import { isOfDate } from './answer';
import type { Queried } from './queried';
import { lastSegment } from './values';

/** A post that WordPress redirects to rather than send a 404. */
export interface Rescue {
  readonly post: Post;
  readonly by: 'id' | 'old-slug' | 'guess' | 'first-page';
}

export function rescueOf(
  queried: Queried,
  { site, registered }: Routing,
  isVisible: (post: Post) => boolean,
): Rescue | undefined {
  const { missing, question } = queried;
  const { values } = question;
  if (!missing || missing.kind === 'error') return undefined;
  const isViewable = (post: Post | undefined): post is Post =>
    post !== undefined && registered.postTypes.get(post.type)?.viewable === true && isVisible(post);

  const byId = postById(site, Math.max(values.number('p'), values.number('page_id'), values.attachmentId));
  if (isViewable(byId)) return { post: byId, by: 'id' };

  const asked = values.text('name') || values.text('pagename') || values.attachmentSlug;
  const slug = sanitizeTitle(lastSegment(asked), 'query');
  if (slug === '') return undefined;
  if (missing.kind === 'page-number' && missing.post) return { post: missing.post, by: 'first-page' };

  const given = values.list('post_type');
  const own = given[0] ?? (values.isSet('name') ? 'post' : 'page');
  const hadSlug = (post: Post) => post.meta.some(([key, value]) => key === '_wp_old_slug' && value === slug);
  const date = values.date.slice(0, 3);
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
