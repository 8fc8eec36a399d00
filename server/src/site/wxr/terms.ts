import { sanitizeTitle } from '../slugs';
import type { SourceTerm } from '../source';
import type { ExportRecord } from './record';

const FIELDS = {
  'wp:category': {
    slug: 'category_nicename',
    name: 'cat_name',
    parent: 'category_parent',
    about: 'category_description',
  },
  'wp:tag': { slug: 'tag_slug', name: 'tag_name', parent: 'tag_parent', about: 'tag_description' },
  'wp:term': { slug: 'term_slug', name: 'term_name', parent: 'term_parent', about: 'term_description' },
};

export function readTerm(record: ExportRecord, element: keyof typeof FIELDS): SourceTerm {
  const fields = FIELDS[element];
  const name = record.word(`wp:${fields.name}`);
  return {
    id: record.integer('wp:term_id'),
    taxonomy: { 'wp:category': 'category', 'wp:tag': 'post_tag', 'wp:term': record.word('wp:term_taxonomy') }[element],
    slug: record.word(`wp:${fields.slug}`) || sanitizeTitle(name),
    name,
    description: record.text(`wp:${fields.about}`),
    parentSlug: record.word(`wp:${fields.parent}`),
    meta: record.meta('wp:termmeta'),
    location: record.location,
  };
}

/** The terms that an item names. WXR 1.0 calls tags `tag`, and repeats each term without a slug. */
export function readItemTerms(record: ExportRecord): SourceTerm[] {
  return record.all('category').flatMap((field) => {
    const domain = record.attribute(field, 'domain');
    const slug = record.attribute(field, 'nicename');
    if (!domain || !slug) return [];
    const taxonomy = domain === 'tag' ? 'post_tag' : domain;
    return { id: 0, taxonomy, slug, name: record.textOf(field).trim(), description: '', parentSlug: '', meta: [] };
  });
}
