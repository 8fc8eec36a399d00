import { groupBy } from '../base/collections';
import type { Term } from './site';
import type { SourceTerm } from './source';

export interface JoinedTerms {
  readonly terms: readonly Term[];
  /** The id of the term that a file calls `id`. They differ where two taxonomies shared one, as they did before 4.2. */
  idOf(taxonomy: string, id: number): number;
}

/** One term for each taxonomy and slug: the first that is declared with an id, else the first that a post names. */
export function joinTerms(given: readonly SourceTerm[]): JoinedTerms {
  const groups = groupBy(given, ({ taxonomy, slug }) => `${taxonomy}/${slug}`);
  const chosen = [...groups.values()].map((group) => group.find((term) => term.id > 0) ?? group[0]!);
  let lastId = chosen.reduce((highest, { id }) => Math.max(highest, id), 0);
  const taken = new Set<number>();
  const ids = new Map<string, number>();
  const renumbered = new Map<string, number>();
  for (const { id, taxonomy, slug } of chosen) {
    const own = id > 0 && !taken.has(id) ? id : ++lastId;
    taken.add(own);
    ids.set(`${taxonomy}/${slug}`, own);
    if (id > 0 && !renumbered.has(`${taxonomy}/${id}`)) renumbered.set(`${taxonomy}/${id}`, own);
  }
  // WXR 1.0 names a category's parent by its name.
  const byName = new Map(chosen.map(({ taxonomy, name, slug }) => [`${taxonomy}/${name}`, `${taxonomy}/${slug}`]));
  const terms = chosen.map(({ parentSlug, ...term }) => {
    const parentKey = `${term.taxonomy}/${parentSlug}`;
    const parent = parentSlug ? (ids.get(parentKey) ?? ids.get(byName.get(parentKey) ?? '')) : 0;
    return { ...term, id: ids.get(`${term.taxonomy}/${term.slug}`)!, parent: parent ?? 0 };
  });
  return { terms, idOf: (taxonomy, id) => renumbered.get(`${taxonomy}/${id}`) ?? id };
}
