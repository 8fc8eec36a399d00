// Look-ups of terms, answered from the site.
import {
  bool,
  type Call,
  fromPlain,
  integerOf,
  NULL,
  PhpArray,
  str,
  textOf,
  truthOf,
  unknownResult,
  type Value,
} from '../../php';
import { sanitizeTitle } from '../../site/slugs';
import { applyFilters } from '../boot/firing';
import { ask } from '../look-ups/ask';
import { TERM_ORDERS, type TermQuery, type TermRow } from '../look-ups/terms';
import type { Model, Recogniser, Run } from '../recogniser';
import { objectOf, QueryArguments } from './query-arguments';

const ORDERS = Object.keys(TERM_ORDERS) as TermQuery['orderBy'][];
/** What `fields` may be, with the property that each gives. */
const FIELDS = {
  ids: 'term_id',
  names: 'name',
  slugs: 'slug',
  'id=>name': 'name',
  'id=>slug': 'slug',
  'id=>parent': 'parent',
};
const ANY_ORDER = { orderBy: 'id', descending: false } as const;

/** `get_categories` and `get_category` give the names of WordPress 2.2 too. */
function termOf(run: Run, row: TermRow, asCategory = false): Value {
  const old = { cat_ID: row.term_id, cat_name: row.name, category_nicename: row.slug, category_parent: row.parent };
  return objectOf(run, 'WP_Term', asCategory ? { ...row, ...old } : row);
}

function listOf(
  call: Call,
  run: Run,
  given: Value | undefined,
  taxonomy?: readonly string[],
  asCategories = false,
): Value {
  const args = new QueryArguments(given);
  const all = args.choice('get', ['all']) !== undefined;
  const parent = args.number('parent');
  const keepsParents = args.flag('hierarchical', true);
  const query: TermQuery = {
    taxonomies: args.list('taxonomy') ?? taxonomy,
    slugs: args.list('slug'),
    name: args.text('name'),
    parent,
    ancestor: args.number('child_of') || undefined,
    include: args.ids('include'),
    exclude: args.ids('exclude'),
    hide: args.flag('hide_empty', true) && !all ? (keepsParents && !parent ? 'empty-branches' : 'empty') : undefined,
    orderBy: args.choice('orderby', ORDERS, (text) => text.replace(/^(?:term_id|none)$/, 'id')) ?? 'name',
    descending: args.choice('order', ['asc', 'desc']) === 'desc',
    limit: args.number('number') || undefined,
  };
  const fields = args.choice('fields', ['all', ...(Object.keys(FIELDS) as (keyof typeof FIELDS)[])]) ?? 'all';
  const rows = args.isUnderstood ? ask(run, 'terms', query) : undefined;
  if (!rows) return unknownResult(call);
  const list = new PhpArray();
  for (const [index, row] of rows.entries()) {
    const value = fields === 'all' ? termOf(run, row, asCategories) : fromPlain(row[FIELDS[fields]]);
    list.put(String(fields.startsWith('id=>') ? row.term_id : index), value);
  }
  return run.machine.assume(list);
}

/** Before WordPress 4.5 the taxonomies came first, which still works. */
const getTerms: Model = (call, run) => {
  const [first, second] = call.args;
  if (!second && (first?.kind !== 'array' || first.get(0) === undefined) && !/^[\w-]+$/.test(textOf(first) ?? ''))
    return listOf(call, run, first);
  const names = (first!.kind === 'array' ? first!.values() : [first]).map(textOf);
  return names.every((name) => name !== undefined) ? listOf(call, run, second, names) : unknownResult(call);
};

/** Null for no term. A name is a slug, which takes a taxonomy. */
function rowOf(run: Run, term: Value | undefined, taxonomy: string | undefined): TermRow | null | undefined {
  const given = term?.kind === 'object' ? term.get('term_id') : term;
  const id = given && integerOf(given);
  const row = id ? ask(run, 'term', id) : undefined;
  return row && taxonomy && row.taxonomy !== taxonomy ? null : row;
}

function rowBy(run: Run, field: string | undefined, value: Value | undefined, taxonomy: string | undefined) {
  const text = textOf(value);
  if (/^(?:id|term_id)$/i.test(field ?? '')) return rowOf(run, value, taxonomy);
  if (text === undefined || !taxonomy || (field !== 'slug' && field !== 'name')) return undefined;
  const wanted = field === 'slug' ? { slugs: [sanitizeTitle(text)] } : { name: text };
  const rows = ask(run, 'terms', { taxonomies: [taxonomy], ...wanted, ...ANY_ORDER });
  return rows && (rows[0] ?? null);
}

/** `otherwise` is what the function gives for a term that is not there, where that is simple. */
const onTerm =
  (
    find: (call: Call, run: Run) => TermRow | null | undefined,
    otherwise: Value | undefined,
    model: (row: TermRow, call: Call, run: Run) => Value | undefined,
  ): Model =>
  (call, run) => {
    const row = find(call, run);
    const result = row === null ? otherwise : row && model(row, call, run);
    return result ? run.machine.assume(result) : unknownResult(call);
  };

const byId = (taxonomy?: string) => (call: Call, run: Run) =>
  rowOf(run, call.argument(0), taxonomy ?? textOf(call.argument(1, 'taxonomy')));
const byIdOrSlug = (call: Call, run: Run) =>
  rowBy(
    run,
    call.argument(0)?.kind === 'string' ? 'slug' : 'id',
    call.argument(0),
    textOf(call.argument(1, 'taxonomy')),
  );

/** `output` is the position of the argument that could ask for an array instead. */
const asObject =
  (output: number, asCategory = false) =>
  (row: TermRow, call: Call, run: Run) =>
    textOf(call.argument(output, 'output') ?? str('OBJECT')) === 'OBJECT' ? termOf(run, row, asCategory) : undefined;

function linkOf(row: TermRow, _call: Call, run: Run): Value | undefined {
  const link = ask(run, 'termLink', row.term_id);
  return link ? applyFilters(run, 'term_link', [str(link), termOf(run, row), fromPlain(row.taxonomy)]) : undefined;
}

/** `news/local/`: the term's ancestors and itself, each followed by the separator. */
function pathOf(run: Run, row: TermRow, field: string, separator: string, inclusive = true): Value | undefined {
  const ancestors = ask(run, 'termAncestors', row.term_id);
  const path = ancestors && [...ancestors.toReversed(), ...(inclusive ? [row] : [])];
  return path ? str(path.map((term) => `${term[field]}${separator}`).join('')) : undefined;
}

const categoryParents = onTerm(byId('category'), undefined, (row, call, run) => {
  const [link, bySlug] = [call.argument(1, 'link'), call.argument(3, 'nicename')].map((flag) => truthOf(flag ?? NULL));
  const separator = textOf(call.argument(2, 'separator') ?? str('/'));
  if (link !== false || bySlug === undefined || separator === undefined) return undefined;
  return pathOf(run, row, bySlug ? 'slug' : 'name', separator);
});

const termParents = onTerm(byId(), undefined, (row, call, run) => {
  const args = new QueryArguments(call.argument(2, 'args'));
  const field = args.choice('format', ['name', 'slug']) ?? 'name';
  const [separator, inclusive] = [args.text('separator') ?? '/', args.flag('inclusive', true)];
  return !args.flag('link', true) && args.isUnderstood ? pathOf(run, row, field, separator, inclusive) : undefined;
});

export const terms: Recogniser = {
  functions: {
    get_terms: getTerms,
    get_categories: (call, run) => listOf(call, run, call.argument(0, 'args'), ['category'], true),
    get_tags: (call, run) => listOf(call, run, call.argument(0, 'args'), ['post_tag']),
    get_term: onTerm(byId(), NULL, asObject(2)),
    get_category: onTerm(byId('category'), NULL, asObject(1, true)),
    get_term_by: onTerm(
      (call, run) => rowBy(run, textOf(call.argument(0)), call.argument(1), textOf(call.argument(2, 'taxonomy'))),
      bool(false),
      asObject(3),
    ),
    get_category_by_slug: onTerm(
      (call, run) => rowBy(run, 'slug', call.argument(0), 'category'),
      bool(false),
      asObject(1, true),
    ),
    get_term_link: onTerm(byIdOrSlug, undefined, linkOf),
    get_category_link: onTerm(byId('category'), str(''), linkOf),
    get_category_parents: categoryParents,
    get_term_parents_list: termParents,
    get_ancestors: onTerm(
      (call, run) =>
        textOf(call.argument(1)) ? (rowOf(run, call.argument(0), textOf(call.argument(1))) ?? undefined) : undefined,
      undefined,
      (row, _, run) => fromPlain(ask(run, 'termAncestors', row.term_id)?.map((term) => term.term_id)),
    ),
  },
};
