import { pageByPath } from '../../site/lookup';
import { integerOf } from '../arguments';
import type { Routing } from '../request/parse-request';
import { isAtLeast } from '../settings';
import type { QueryValues } from './values';
import { type TermClause, termClausesOf } from './terms';

/** WordPress's conditional tags, without their `is_`. */
export type Conditional =
  | 'single'
  | 'page'
  | 'attachment'
  | 'home'
  | 'posts_page'
  | 'front_page'
  | 'privacy_policy'
  | 'search'
  | 'archive'
  | 'date'
  | 'category'
  | 'tag'
  | 'tax'
  | 'author'
  | 'post_type_archive'
  | 'feed'
  | 'embed'
  | 'trackback'
  | 'robots'
  | 'favicon'
  | 'sitemap';

/** What the vars ask for, before any post is looked up. */
export interface Question {
  readonly is: ReadonlySet<Conditional>;
  readonly values: QueryValues;
  readonly terms: readonly TermClause[];
  /** `page_id`, or the static front page's id where that is what the vars come to. */
  readonly pageId: number;
}

const ARCHIVES: readonly Conditional[] = ['date', 'category', 'tag', 'tax', 'author', 'post_type_archive'];
/** Any other var, even a plugin's own, turns the static front page back into the list of posts. */
const FRONT_PAGE_VARS = ['preview', 'page', 'paged', 'cpage', 'embed'];

export function questionOf(values: QueryValues, routing: Routing): Question {
  const { options } = routing.site;
  const singular = singularConditionals(values);
  const terms = singular.length > 0 ? [] : termClausesOf(values, routing);
  const is = new Set([...singular, ...(singular.length > 0 ? [] : listConditionals(values, terms, routing))]);
  if (values.isSet('feed')) is.add('feed');
  if (values.isSet('tb')) is.add('trackback');
  const service = (['robots', 'favicon', 'sitemap'] as const).find((name) => values.isOn(name));
  if (service && (service !== 'sitemap' || isAtLeast(routing.settings, '7.1'))) is.add(service);
  if (is.size === 0) is.add('home');

  const isStatic = options.show_on_front === 'page';
  const frontId = isStatic ? integerOf(options.page_on_front) : 0;
  const isBare = values.names.every(
    (name) => FRONT_PAGE_VARS.includes(name) || (name === 'pagename' && !values.isSet(name)),
  );
  const isFront = is.has('home') && frontId !== 0 && (isBare || values.text('preview') === 'true');
  if (isFront) swap(is, 'home', 'page');
  const pageId = isFront ? frontId : values.number('page_id');

  const named = values.isSet('pagename') ? pageByPath(routing.site, values.text('pagename'))?.id : undefined;
  const asksFor = (option: string) => [named, pageId || undefined].includes(integerOf(options[option]));
  if (isStatic && asksFor('page_for_posts')) swap(is, 'page', 'home').add('posts_page');
  if (asksFor('wp_page_for_privacy_policy')) is.add('privacy_policy');
  if (values.isSet('embed') && (is.has('single') || is.has('page'))) is.add('embed');
  return { is, values, terms, pageId };
}

function swap(is: Set<Conditional>, from: Conditional, to: Conditional): Set<Conditional> {
  is.delete(from);
  return is.add(to);
}

function singularConditionals(values: QueryValues): Conditional[] {
  if (values.attachmentSlug !== '' || values.attachmentId !== 0) return ['single', 'attachment'];
  if (values.isSet('name') || values.number('p') !== 0) return ['single'];
  return values.isSet('pagename') || values.number('page_id') !== 0 ? ['page'] : [];
}

function listConditionals(values: QueryValues, terms: readonly TermClause[], { registered }: Routing): Conditional[] {
  const is: Conditional[] = terms.map(({ taxonomy }) =>
    taxonomy === 'category' ? 'category' : taxonomy === 'post_tag' ? 'tag' : 'tax',
  );
  if (values.names.includes('s')) is.push('search');
  if (values.date.some((part) => part !== undefined) || values.number('w') !== 0) is.push('date');
  if (values.authorIds.length > 0 || values.isSet('author_name')) is.push('author');
  if (registered.postTypes.get(values.text('post_type'))?.hasArchive) is.push('post_type_archive');
  return is.some((name) => ARCHIVES.includes(name)) ? [...is, 'archive'] : is;
}
