import { postsOfType, postsPageOf } from '../../site/lookup';
import type { Post } from '../../site/site';
import { integerOf } from '../arguments';
import type { Routing } from '../request/parse-request';
import { type Answer, authorKeyOf, findAuthor, isOfDate, type Missing } from './answer';
import type { Question } from './conditionals';
import { findTerm, leadingClause, termTest } from './terms';

const USUAL_PAGE_SIZE = 10;

/** Looks up what an archive is of, and whether it has posts enough for the page asked for. */
export function answerListing(question: Question, routing: Routing, isVisible: (post: Post) => boolean): Answer {
  const { site } = routing;
  const { is, values } = question;
  const clause = leadingClause(question.terms);
  const authorKey = authorKeyOf(values);
  const answer = {
    post: is.has('posts_page') ? postsPageOf(site) : undefined,
    term: clause && findTerm(site, clause.taxonomy, clause.terms[0]!),
    author: authorKey === undefined ? undefined : findAuthor(site, authorKey),
  };
  const without = (missing: Missing): Answer => ({ ...answer, missing });
  if (is.has('posts_page') && values.isOn('page')) {
    return without({ kind: 'page-number', asked: values.number('page'), pages: 1, post: answer.post });
  }

  const asked = Math.max(1, values.number('paged'));
  const exists = answer.term ?? answer.author ?? (is.has('post_type_archive') && !clause);
  if (asked === 1 && (exists || is.has('home') || is.has('search') || is.has('feed'))) return answer;

  const count = listed(question, routing).filter(isVisible).length;
  const size = integerOf(site.options[is.has('feed') ? 'posts_per_rss' : 'posts_per_page'] ?? USUAL_PAGE_SIZE);
  const pages = size === -1 ? Math.min(count, 1) : Math.ceil(count / (Math.abs(size) || 1));
  if (asked <= pages) return answer;
  if (clause && !answer.term) return without({ kind: 'term', taxonomy: clause.taxonomy, key: clause.terms[0]! });
  if (authorKey !== undefined && !answer.author) return without({ kind: 'author', key: authorKey });
  return without(asked === 1 ? { kind: 'no-posts' } : { kind: 'page-number', asked, pages: Math.max(1, pages) });
}

/** Search words are left out, since they would take every post's content: a search may have fewer pages. */
function listed({ is, values, terms }: Question, { site, registered }: Routing): Post[] {
  const given = values.list('post_type');
  const searchable = [...registered.postTypes.values()].filter((type) => type.searchable).map(({ name }) => name);
  const types = given.length > 0 ? given : is.has('search') || is.has('tax') ? searchable : ['post'];
  const authorKey = authorKeyOf(values);
  const author = authorKey === undefined ? undefined : findAuthor(site, authorKey);
  const { date } = values;
  const tests = terms.map((clause) => termTest(site, clause));
  return types
    .flatMap((type) => (type === 'attachment' ? [] : postsOfType(site, type)))
    .filter((post) => authorKey === undefined || post.author === author?.login)
    .filter((post) => isOfDate(post, date) && tests.every((test) => test(post)));
}
