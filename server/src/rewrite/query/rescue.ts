// Where WordPress redirects to rather than send a 404.
import { countWhile, groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { postById, postsOfType, postsWithSlug } from '../../site/lookup';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { sanitizeTitle } from '../../site/slugs';
import { isTruthy } from '../arguments';
import type { Routing } from '../request/parse-request';
import { isOfDate } from './answer';
import { dateLink, feedSuffix, withQueryString, withSuffix } from './archive-links';
import { postTypesOf } from './changes';
import type { Queried } from './queried';
import { lastSegment } from './values';

export interface Rescue {
  readonly by: 'id' | 'old-slug' | 'old-date' | 'first-page' | 'guess' | 'date';
  readonly post?: Post;
  /** From the host's root. */
  readonly url: string;
}

/** The parameters that a redirect's target says in its own way. The others go along. */
const CONSUMED = 'p page page_id attachment_id pagename name post_type feed year monthnum day'.split(' ');

const valuesOf = ({ meta }: Post, name: string) => meta.flatMap(([key, value]) => (key === name ? value : []));
const byOldSlug = derived((posts: readonly Post[]) =>
  groupBy(
    posts.flatMap((post) => valuesOf(post, '_wp_old_slug').map((slug) => ({ slug, post }))),
    ({ slug }) => slug,
  ),
);
const inSlugOrder = derived((posts: readonly Post[]) =>
  posts.toSorted((a, b) => (a.slug < b.slug ? -1 : a.slug > b.slug ? 1 : a.id - b.id)),
);

/** The slug that the main query looked for in vain. */
function slugAskedBy({ is, missing, question: { values } }: Queried): string | undefined {
  if (!missing || missing.kind === 'error' || is.has('posts_page')) return undefined;
  const slug = sanitizeTitle(
    lastSegment(values.text('name') || values.text('pagename') || values.attachmentSlug),
    'query',
  );
  return isTruthy(slug) ? slug : undefined;
}

/** `wp_old_slug_redirect`, which knows the slugs and dates that a post had, unless its type has a hierarchy. */
export function movedPostOf(queried: Queried, routing: Routing, links: Permalinks): Rescue | undefined {
  const { site, registered } = routing;
  const {
    is,
    question: { values },
  } = queried;
  const slug = slugAskedBy(queried);
  const [type = values.isSet('name') ? 'post' : 'page', ...others] = values.list('post_type');
  if (!slug || others.length > 0 || registered.postTypes.get(type)?.hierarchical !== false) return undefined;
  const date = values.date.slice(0, 3);
  const renamed =
    byOldSlug(postsOfType(site, type))
      .get(slug)
      ?.map(({ post }) => post) ?? [];
  const hadDate = (post: Post) => valuesOf(post, '_wp_old_date').some((old) => isOfDate({ date: old }, date));
  const bySlug = renamed.find((post) => isOfDate(post, date));
  const post =
    bySlug ?? (date.some(Boolean) ? [...postsWithSlug(site, slug, type), ...renamed].find(hadDate) : undefined);
  if (!post) return undefined;
  const link = pathOfUrl(links.post(post));
  const suffix = values.number('paged') > 1 ? `page/${values.number('paged')}` : is.has('embed') ? 'embed' : undefined;
  return { by: bySlug ? 'old-slug' : 'old-date', post, url: suffix ? withSuffix(link, suffix, links) : link };
}

/** What `redirect_canonical` makes of a 404 without guessing: by an id, a page number or an impossible date. */
export function rescueOf(queried: Queried, query: string, routing: Routing, links: Permalinks): Rescue | undefined {
  const {
    is,
    missing,
    question: { values },
  } = queried;
  if (!missing || missing.kind === 'error') return undefined;
  const rescue = (by: Rescue['by'], link: string, post?: Post) => ({
    by,
    post,
    url: withQueryString(link, query, CONSUMED),
  });
  const to = (by: Rescue['by'], post: Post) => rescue(by, pathOfUrl(links.post(post)), post);
  if (values.isImpossibleDate && values.number('year') !== 0) {
    const wider = values.number('day') === 0 ? ['year'] : ['year', 'monthnum'];
    return rescue(
      'date',
      dateLink(
        wider.map((part) => values.number(part)),
        routing,
        links,
      ),
    );
  }
  if (missing.kind === 'page-number' && missing.post) return to('first-page', missing.post);
  const post = postById(routing.site, Math.max(values.number('p'), values.number('page_id'), values.attachmentId));
  return post && isViewable(post, routing, links) && !is.has('posts_page') ? to('id', post) : undefined;
}

/** `redirect_guess_404_permalink`: the first post whose slug starts like the one asked for or, if `strict`, is it. */
export function guessOf(
  queried: Queried,
  query: string,
  routing: Routing,
  links: Permalinks,
  strict = false,
): Rescue | undefined {
  const { site, registered } = routing;
  const { values } = queried.question;
  const slug = slugAskedBy(queried);
  if (!slug) return undefined;
  const given = postTypesOf(values, registered);
  const date = values.date.slice(0, 3);
  const posts = inSlugOrder(site.posts);
  const fits = ({ type }: Post) =>
    type !== 'attachment' && registered.postTypes.get(type)?.searchable && (given.length === 0 || given.includes(type));
  for (let at = countWhile(posts, (post) => post.slug < slug); posts[at]?.slug.startsWith(slug); at++) {
    const post = posts[at]!;
    if (!fits(post) || (strict && post.slug !== slug) || !isOfDate(post, date) || !isViewable(post, routing, links))
      continue;
    const link = pathOfUrl(links.post(post));
    const page = values.number('page');
    const suffix = values.isSet('feed') ? feedSuffix(values.text('feed')) : page > 1 ? String(page) : undefined;
    const url = suffix && !link.includes('?') ? withSuffix(link, suffix, links) : link;
    return { by: 'guess', post, url: withQueryString(url, query, CONSUMED) };
  }
  return undefined;
}

function isViewable(post: Post, { registered }: Routing, links: Permalinks): boolean {
  return registered.postTypes.get(post.type)?.viewable === true && links.isPublic(post);
}
