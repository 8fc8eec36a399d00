// What `pre_get_posts` does to the main query. WordPress has settled by then what kind of page it is.
import type { Routing } from '../request/parse-request';
import type { QueryVars } from '../setup';
import type { Registered } from '../table/registrar';
import type { Conditional, Question } from './conditionals';
import { termClausesOf } from './terms';
import { QueryValues } from './values';

export interface QueryChanges {
  readonly vars: QueryVars;
  /** The conditional tags that code has set or cleared by hand. */
  readonly is: ReadonlyMap<string, boolean>;
}

/**
 * How a var bears on whether anything is found. One that `selects` may name other content, one that `lists` has a say
 * in how many posts or pages there are, and one that `narrows` can only leave posts out, in ways that are not modelled.
 */
export type Bearing = 'selects' | 'lists' | 'narrows';

const named = (bearing: Bearing, names: string) => names.split(/\s+/).map((name) => [name, bearing] as const);
const BEARINGS = new Map([
  ...named('selects', '* p page_id name pagename attachment attachment_id page paged error'),
  ...named(
    'lists',
    `post_type post_status posts_per_page posts_per_archive_page posts_per_rss showposts nopaging offset s cat taxonomy
    term author author_name m year monthnum day`,
  ),
  ...named(
    'narrows',
    `tax_query meta_query meta_key meta_value date_query post__in post__not_in post_name__in post_parent post_parent__in
    post_parent__not_in category__in category__not_in category__and tag_id tag__in tag__not_in tag__and tag_slug__in
    tag_slug__and author__in author__not_in has_password post_mime_type comment_count title w`,
  ),
]);

/** Undefined for a var that only orders the posts, or that WordPress makes nothing of. */
export function bearingOf(name: string, { taxonomies }: Registered): Bearing | undefined {
  return (
    BEARINGS.get(name) ?? ([...taxonomies.values()].some(({ queryVar }) => queryVar === name) ? 'lists' : undefined)
  );
}

export function changedQuestion(asked: Question, changes: QueryChanges, routing: Routing): Question {
  const values = new QueryValues({ ...asked.values.vars, ...changes.vars });
  const is = new Set(asked.is);
  for (const [name, holds] of changes.is) is[holds ? 'add' : 'delete'](name as Conditional);
  return {
    is,
    values,
    terms: is.has('single') || is.has('page') ? [] : termClausesOf(values, routing),
    pageId: Object.hasOwn(changes.vars, 'page_id') ? values.number('page_id') : asked.pageId,
  };
}

/** Those that the var `post_type` names. */
export function postTypesOf(values: QueryValues, registered: Registered): string[] {
  return values.text('post_type') === 'any' ? searchableTypesOf(registered) : values.list('post_type');
}

export function searchableTypesOf({ postTypes }: Registered): string[] {
  return [...postTypes.values()].filter((type) => type.searchable).map(({ name }) => name);
}
