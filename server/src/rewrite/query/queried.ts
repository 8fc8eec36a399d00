import { frontPageOf } from '../../site/lookup';
import type { Post } from '../../site/site';
import { integerOf } from '../arguments';
import type { Routing } from '../request/parse-request';
import type { Answer, Missing } from './answer';
import type { Conditional, Question } from './conditionals';
import { answerListing } from './listing';
import { answerSingular } from './singular';
import type { QueryValues } from './values';

type QueriedKind =
  | 'post'
  | 'term'
  | 'post-type-archive'
  | 'author'
  | 'date'
  | 'search'
  | 'home'
  | 'robots'
  | 'favicon'
  | 'sitemap'
  | 'rest'
  /** WordPress sends the status in the var `error` and stops. */
  | 'refused'
  | 'not-found';

/** What the main query makes of a request. A feed or an embed has the kind of what it is a view of. */
export interface Queried extends Answer {
  readonly kind: QueriedKind;
  /** Of a post type archive. */
  readonly postType?: string;
  readonly isHome: boolean;
  readonly isFrontPage: boolean;
  /** `post` is then that page. */
  readonly isPostsPage: boolean;
  /** For a 404, those that would hold if the content were there. */
  readonly is: ReadonlySet<Conditional>;
  readonly question: Question;
  /** Absent for a 404, where `missing` says why. */
  readonly post?: Post;
  /** What the vars name, even when it has no such page or may not be seen. */
  readonly named: Pick<Answer, 'post' | 'term' | 'author'>;
}

const REFUSALS = [403, 500, 502, 503];
const LISTS: readonly (readonly [Conditional, QueriedKind])[] = [
  ['search', 'search'],
  ['category', 'term'],
  ['tag', 'term'],
  ['tax', 'term'],
  ['post_type_archive', 'post-type-archive'],
  ['author', 'author'],
  ['date', 'date'],
];

/** `mayBeSeen` holds unless the query itself names the statuses that it wants. */
export function resolveQuery(question: Question, routing: Routing, mayBeSeen: (post: Post) => boolean): Queried {
  const { values } = question;
  const statuses = values.list('post_status').flatMap((list) => list.split(/[\s,]+/));
  const isWanted = ({ status }: Post) => statuses.includes(status) || (statuses.includes('any') && status !== 'trash');
  const isVisible = statuses.length > 0 ? isWanted : mayBeSeen;
  const service = serviceOf(question);
  const answer = service ? {} : answerOf(question, routing, isVisible);
  const is = refined(question.is, answer.post, routing);
  const found = !service && !answer.missing;
  return {
    ...(found ? answer : { missing: answer.missing, counted: answer.counted }),
    kind: service ?? (found ? kindOf(is) : 'not-found'),
    postType: found && is.has('post_type_archive') ? values.text('post_type') : undefined,
    isHome: found && is.has('home'),
    isFrontPage: found && is.has('front_page'),
    isPostsPage: found && is.has('posts_page'),
    is,
    question,
    named: answer,
  };
}

/** What WordPress answers by itself, with no regard to posts. */
function serviceOf({ is, values }: Question): QueriedKind | undefined {
  if (values.isOn('rest_route')) return 'rest';
  if (REFUSALS.includes(values.number('error'))) return 'refused';
  if (values.isOn('sitemap') || values.isOn('sitemap-stylesheet')) return 'sitemap';
  if (values.text('error') === '404') return undefined;
  return (['robots', 'favicon'] as const).find((name) => is.has(name));
}

function answerOf(question: Question, routing: Routing, isVisible: (post: Post) => boolean): Answer {
  const { is, values } = question;
  const isSingular = is.has('single') || is.has('page');
  if (values.text('error') === '404' || integerOf(values.text('p')) < 0) return { missing: { kind: 'error' } };
  if (!isSingular && values.isImpossibleDate) return { missing: { kind: 'bad-date' } };
  const answer = (isSingular ? answerSingular : answerListing)(question, routing, isVisible);
  if (!is.has('feed')) return answer;
  // The feed of a post that is not there is served empty.
  const isForgiven = isSingular && !answer.post && values.number('paged') <= 1;
  const missing = (isForgiven ? undefined : answer.missing) ?? unknownFeed(values, routing);
  return { ...answer, missing };
}

function unknownFeed(values: QueryValues, { registered }: Routing): Missing | undefined {
  const name = values.text('feed').replace('comments-', '').replace(/^_+/, '');
  const known = ['', 'feed', 'rdf', 'rss', 'rss2', 'atom', ...registered.properties.feeds];
  return known.includes(name) ? undefined : { kind: 'feed', name };
}

/** Some conditionals are settled only by the post that was found. */
function refined(asked: ReadonlySet<Conditional>, post: Post | undefined, { site }: Routing): Set<Conditional> {
  const is = new Set(asked);
  if (post?.type === 'attachment') is.add('attachment');
  if ((post?.type === 'attachment' && post.parent === 0) || (post?.type === 'post' && !asked.has('single'))) {
    is.delete('page');
    is.add('single');
  }
  const isStatic = site.options.show_on_front === 'page';
  if (isStatic ? is.has('page') && post && post === frontPageOf(site) : is.has('home')) is.add('front_page');
  return is;
}

function kindOf(is: ReadonlySet<Conditional>): QueriedKind {
  if (is.has('single') || is.has('page')) return 'post';
  return LISTS.find(([conditional]) => is.has(conditional))?.[1] ?? 'home';
}
