import { derived } from '../../base/derived';
import { postsOfType, postsPageOf } from '../../site/lookup';
import type { Post, Site } from '../../site/site';
import { integerOf } from '../arguments';
import type { Routing } from '../request/parse-request';
import { type Answer, authorKeyOf, findAuthor, hasWords, isOfDate, type Missing } from './answer';
import { postTypesOf, searchableTypesOf } from './changes';
import type { Question } from './conditionals';
import { findTerm, leadingClause, postsIn } from './terms';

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

  const size = pageSizeOf(question, site);
  const offset = values.isSet('offset') ? values.number('offset') : undefined;
  // With no limit, or with an offset, each page is the same.
  const before = offset ?? (size === undefined ? 0 : (asked - 1) * size);
  const count = countUpTo(before + 1, question, routing, isVisible);
  if (count > before) return { ...answer, counted: true };
  if (clause && !answer.term) return without({ kind: 'term', taxonomy: clause.taxonomy, key: clause.terms[0]! });
  if (authorKey !== undefined && !answer.author) return without({ kind: 'author', key: authorKey });
  const pages = Math.max(1, Math.ceil(count / (size ?? 1)));
  return { ...without(asked === 1 ? { kind: 'no-posts' } : { kind: 'page-number', asked, pages }), counted: true };
}

/** Undefined when all posts are on one page. */
export function pageSizeOf({ is, values }: Question, { options }: Site): number | undefined {
  const given = (name: string) => integerOf(values.text(name)) || undefined;
  if (is.has('feed'))
    return Math.abs(given('posts_per_rss') ?? integerOf(options.posts_per_rss ?? USUAL_PAGE_SIZE)) || 1;
  const forArchive = is.has('archive') || is.has('search') ? given('posts_per_archive_page') : undefined;
  const size =
    forArchive ?? given('showposts') ?? given('posts_per_page') ?? integerOf(options.posts_per_page ?? USUAL_PAGE_SIZE);
  return size === -1 || values.isOn('nopaging') ? undefined : Math.abs(size) || 1;
}

/** A list is counted once, however many of its pages are asked for, and only as far as they reach. */
const tallyOf = derived(
  (
    _site: Site,
    _registered: Routing['registered'],
    _isVisible: object,
    _list: string,
  ): { count: number; rest?: Iterator<Post> } => ({ count: 0 }),
);

function countUpTo(most: number, question: Question, routing: Routing, isVisible: (post: Post) => boolean): number {
  const { is, values, terms } = question;
  const list = JSON.stringify([{ ...values.vars, paged: undefined }, [...is], terms]);
  const tally = tallyOf(routing.site, routing.registered, isVisible, list);
  tally.rest ??= listed(question, routing, isVisible);
  while (tally.count < most && !tally.rest.next().done) tally.count++;
  return Math.min(tally.count, most);
}

function* listed(
  { is, values, terms }: Question,
  routing: Routing,
  isVisible: (post: Post) => boolean,
): Generator<Post> {
  const { site, registered } = routing;
  const given = postTypesOf(values, registered);
  const types = given.length > 0 ? given : is.has('search') || is.has('tax') ? searchableTypesOf(registered) : ['post'];
  const authorKey = authorKeyOf(values);
  const author = authorKey === undefined ? undefined : findAuthor(site, authorKey);
  const { date } = values;
  const search = values.text('s');
  const [first, ...wanted] = terms.map((clause) => postsIn(site, clause));
  const excluded = values.ids('cat').flatMap((id) => (id < 0 ? -id : []));
  const unwanted = postsIn(site, { taxonomy: 'category', terms: excluded });
  for (const posts of first ? [first] : types.map((type) => postsOfType(site, type))) {
    for (const post of posts) {
      if (post.type === 'attachment' || !types.includes(post.type) || !isVisible(post) || !isOfDate(post, date))
        continue;
      if (authorKey !== undefined && post.author !== author?.login) continue;
      if (unwanted.has(post) || !wanted.every((each) => each.has(post))) continue;
      if (search === '' || (post.password === '' && hasWords(site, post, search))) yield post;
    }
  }
}
