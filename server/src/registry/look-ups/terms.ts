// What `get_term` and `get_terms` would find in the site.
import { derived } from '../../base/derived';
import { compareNames, termAncestorsOf } from '../../site/lookup';
import type { Post, Site, Term } from '../../site/site';

/** The fields of a `WP_Term` that rules are built from. */
export type TermRow = Readonly<Record<string, string | number>> & { readonly term_id: number };

export function termRow({ id, taxonomy, slug, name, parent }: Term): TermRow {
  return { term_id: id, taxonomy, slug, name, parent };
}

export const TERM_ORDERS = {
  name: (a, b) => compareNames(a.name, b.name),
  slug: (a, b) => compareNames(a.slug, b.slug),
  id: (a, b) => a.id - b.id,
} satisfies Record<string, (a: Term, b: Term) => number>;

export interface TermQuery {
  /** Absent for all. */
  readonly taxonomies?: readonly string[];
  readonly slugs?: readonly string[];
  readonly name?: string;
  readonly parent?: number;
  readonly ancestor?: number;
  readonly include?: readonly number[];
  readonly exclude?: readonly number[];
  /** Which to leave out: those with no published post, or those with none below them either. */
  readonly hide?: 'empty' | 'empty-branches';
  readonly orderBy: keyof typeof TERM_ORDERS;
  readonly descending: boolean;
  readonly limit?: number;
}

const keyOf = ({ taxonomy, slug }: Post['terms'][number]) => `${taxonomy} ${slug}`;
const usedTerms = derived(
  (posts: readonly Post[]) =>
    new Set(posts.flatMap(({ status, terms }) => (status === 'publish' ? terms.map(keyOf) : []))),
);

export function findTerms(site: Site, query: TermQuery): Term[] {
  const { taxonomies, slugs, name, parent, ancestor, include, exclude, hide } = query;
  const candidates = site.terms.filter(({ taxonomy }) => !taxonomies || taxonomies.includes(taxonomy));
  const used = hide ? candidates.filter((term) => usedTerms(site.posts).has(keyOf(term))) : candidates;
  const shown = new Set(
    hide === 'empty-branches' ? used.flatMap((term) => [term, ...termAncestorsOf(site, term)]) : used,
  );
  const order = TERM_ORDERS[query.orderBy];
  return [...shown]
    .filter(
      (term) =>
        (!slugs || slugs.includes(term.slug)) &&
        (name === undefined || compareNames(term.name, name) === 0) &&
        term.parent === (parent ?? term.parent) &&
        (!include || include.includes(term.id)) &&
        !exclude?.includes(term.id) &&
        (!ancestor || termAncestorsOf(site, term).some(({ id }) => id === ancestor)),
    )
    .sort((a, b) => (query.descending ? order(b, a) : order(a, b)) || a.id - b.id)
    .slice(0, query.limit);
}
