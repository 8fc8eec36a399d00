// What the main query is of, in words.
import type { Missing } from '../../../rewrite/query/answer';
import type { Queried } from '../../../rewrite/query/queried';
import type { QueryValues } from '../../../rewrite/query/values';
import { nameKey, namePost, nameTerm, taxonomyNoun } from './wording';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** `page 2 of the archive of the category “News”`. What is missing is named as if it were there. */
export function describeQueried(queried: Queried): string {
  return inView(queried.missing ? nameMissing(queried.missing, queried) : nameQueried(queried), queried);
}

function nameQueried({ kind, post, term, author, postType, isFrontPage, is, question: { values } }: Queried): string {
  switch (kind) {
    case 'post':
      return !post
        ? 'a post that does not exist'
        : isFrontPage
          ? `${namePost(post)}, as the front page`
          : namePost(post);
    case 'term':
      return `the archive of ${term ? nameTerm(term) : 'several terms'}`;
    case 'post-type-archive':
      return `the archive of the post type ${postType}`;
    case 'author':
      return `the posts of ${author ? `“${author.displayName || author.login}”` : 'several authors'}`;
    case 'date':
      return `the posts of ${nameDate(values)}`;
    case 'search':
      return `a search for “${values.text('s')}”`;
    case 'rest':
      return `the REST API route ${values.text('rest_route')}`;
    case 'robots':
      return 'the site’s robots.txt';
    case 'favicon':
      return 'a redirect to the site icon';
    case 'sitemap':
      return values.isOn('sitemap') ? `the sitemap “${values.text('sitemap')}”` : 'a stylesheet of the sitemaps';
    default:
      if (is.has('feed') && values.isOn('withcomments')) return 'the latest comments';
      return post ? `the latest posts, on ${namePost(post)}` : 'the latest posts';
  }
}

function nameMissing(missing: Missing, queried: Queried): string {
  if (missing.kind === 'post') return `the ${missing.postType} ${nameKey(missing.key)}`;
  if (missing.kind === 'term') return `the archive of the ${taxonomyNoun(missing.taxonomy)} ${nameKey(missing.key)}`;
  if (missing.kind === 'author') return `the archive of the author ${nameKey(missing.key)}`;
  return queried.is.has('date') ? `the archive of ${nameDate(queried.question.values)}` : 'an archive';
}

function inView(subject: string, { is, question: { values } }: Queried): string {
  const isSingular = is.has('single') || is.has('page');
  if (is.has('feed')) return `the ${isSingular ? 'comments feed' : 'feed'} of ${subject}`;
  if (is.has('trackback')) return `the trackback address of ${subject}`;
  if (is.has('embed')) return `the embed of ${subject}`;
  const page = Math.max(values.number('paged'), isSingular ? values.number('page') : 0);
  return page > 1 && !is.has('sitemap') ? `page ${page} of ${subject}` : subject;
}

function nameDate({ date: [year, month, day] }: QueryValues): string {
  return [day, month && MONTHS[month - 1], year].filter(Boolean).join(' ') || 'a time of day or a week';
}
