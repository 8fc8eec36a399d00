import { derived } from '../../base/derived';
import { termAncestorsOf, termById, termBySlug, termsOf } from '../../site/lookup';
import type { Post, Site, Term } from '../../site/site';
import { sanitizeTitle } from '../../site/slugs';
import { isTruthy } from '../arguments';
import type { Routing } from '../request/parse-request';
import { isAtLeast } from '../settings';
import { lastSegment, type QueryValues } from './values';

/** Asks for the posts that have any of some terms, given by slug or by id. */
export interface TermClause {
  readonly taxonomy: string;
  readonly terms: readonly (string | number)[];
}

/** `a,b` is one clause, and `a+b` two that must both hold. */
export function termClausesOf(values: QueryValues, { registered, settings }: Routing): TermClause[] {
  const clauses: TermClause[] = [];
  // The archive is of the first term, and newer releases sort them.
  const inOrder = <Key>(keys: Key[], compare?: (a: Key, b: Key) => number) =>
    isAtLeast(settings, '6.8') ? keys.sort(compare) : keys;
  if (values.isOn('taxonomy') && values.isOn('term')) {
    clauses.push({ taxonomy: values.text('taxonomy'), terms: [values.text('term')] });
  }
  for (const { name: taxonomy, queryVar, nestsTerms } of registered.taxonomies.values()) {
    const given = queryVar ? values.list(queryVar).join(',') : '';
    if (!isTruthy(given)) continue;
    const listed = inOrder((nestsTerms ? lastSegment(given) : given).split(',')).join(',');
    const all = taxonomy === 'post_tag' ? inOrder(listed.split(/\++/)) : listed.split(/\++/);
    clauses.push(...all.map((any) => ({ taxonomy, terms: any.split(/,+/) })));
  }
  const categories = values.ids('cat').filter((id) => id > 0);
  if (categories.length > 0) clauses.push({ taxonomy: 'category', terms: inOrder(categories, (a, b) => a - b) });
  return clauses;
}

/** The clause that the archive is of: a category before a tag, and a tag before any other term. */
export function leadingClause(clauses: readonly TermClause[]): TermClause | undefined {
  const of = (taxonomy: string) => clauses.find((clause) => clause.taxonomy === taxonomy);
  return of('category') ?? of('post_tag') ?? clauses[0];
}

export function findTerm(site: Site, taxonomy: string, key: string | number): Term | undefined {
  const term = typeof key === 'number' ? termById(site, key) : termBySlug(site, taxonomy, sanitizeTitle(key));
  return term?.taxonomy === taxonomy ? term : undefined;
}

/** A post in a child term counts as in the parent. */
const postsByTerm = derived((site: Site) => {
  const index = new Map<Term | undefined, Set<Post>>();
  for (const post of site.posts) {
    for (const own of termsOf(site, post)) {
      for (const term of [own, ...termAncestorsOf(site, own)])
        index.set(term, (index.get(term) ?? new Set()).add(post));
    }
  }
  return index;
});

export function postsIn(site: Site, { taxonomy, terms }: TermClause): ReadonlySet<Post> {
  const each = terms.map((key) => postsByTerm(site).get(findTerm(site, taxonomy, key)) ?? new Set<Post>());
  return each.length === 1 ? each[0]! : new Set(each.flatMap((posts) => [...posts]));
}
