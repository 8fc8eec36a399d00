// What code may ask of the site while it is read. Questions and answers travel as JSON: a reading keeps both, and
// stands for as long as the site gives the same answers.
import { ancestorsOf, pageByPath, pageUri, postById, termAncestorsOf, termById } from '../../site/lookup';
import { Permalinks } from '../../site/permalinks';
import type { Site } from '../../site/site';
import { maybeUnserialize } from '../../site/unserialize';
import { storedRegistrationsOf } from '../plugin-data';
import type { SiteData } from '../plugin-data/adapter';
import { findPosts, type PostQuery, postRow } from './posts';
import { select } from './rows';
import { findTerms, type TermQuery, termRow } from './terms';

/** More rows than these would use up the steps of the code that goes through them. */
const MAX_ROWS = 2_000;
const CORE_TYPES = ['post', 'page', 'attachment'];
const CORE_TAXONOMIES = ['category', 'post_tag', 'post_format'];

/** Null for what the site is known not to have. */
function found<Item, Answer>(site: Site, item: Item | undefined, answer: (item: Item) => Answer) {
  if (site.kind === 'sample') return undefined;
  return item === undefined ? (site.partial ? undefined : null) : answer(item);
}

function listed<Item, Row>(site: Site, find: () => Item[], row: (item: Item) => Row) {
  const items = site.kind === 'sample' || site.partial ? undefined : find();
  return items && items.length <= MAX_ROWS ? items.map(row) : undefined;
}

const ANSWERS = {
  post: ({ site }: SiteData, id: number) => found(site, postById(site, id), postRow),
  postByPath: ({ site }: SiteData, path: string, type: string | readonly string[]) =>
    found(site, pageByPath(site, path, type), postRow),
  posts: ({ site }: SiteData, query: PostQuery) => listed(site, () => findPosts(site, query), postRow),
  postAncestors: ({ site }: SiteData, id: number) =>
    found(site, postById(site, id), (post) => ancestorsOf(site, post).map((each) => each.id)),
  postMeta: ({ site }: SiteData, id: number, key: string) =>
    found(site, postById(site, id), ({ meta }) =>
      site.kind === 'snapshot'
        ? undefined
        : meta.flatMap(([name, value]) => (name === key ? [maybeUnserialize(value)] : [])),
    ),
  pageUri: ({ site }: SiteData, id: number) => found(site, postById(site, id), (post) => pageUri(site, post)),
  // The links of other types depend on what is being read.
  permalink: ({ site }: SiteData, id: number) =>
    found(site, postById(site, id), (post) =>
      CORE_TYPES.includes(post.type) ? new Permalinks(site).post(post) : undefined,
    ),
  term: ({ site }: SiteData, id: number) => found(site, termById(site, id), termRow),
  terms: ({ site }: SiteData, query: TermQuery) => listed(site, () => findTerms(site, query), termRow),
  termAncestors: ({ site }: SiteData, id: number) =>
    found(site, termById(site, id), (term) => termAncestorsOf(site, term).map(termRow)),
  termLink: ({ site }: SiteData, id: number) =>
    found(site, termById(site, id), (term) =>
      CORE_TAXONOMIES.includes(term.taxonomy) ? new Permalinks(site).term(term) : undefined,
    ),
  rows: ({ site }: SiteData, sql: string) => (site.database && !site.partial ? select(site.database, sql) : undefined),
  tablePrefix: ({ site }: SiteData) => site.database?.prefix,
  /** Whether the options are all that the site has, and not only those that were written down. */
  hasDatabase: ({ site }: SiteData) => site.database !== undefined,
  isBlockTheme: ({ isBlockTheme }: SiteData) => isBlockTheme,
  /** When on `init` a plugin registers the type from its data. */
  storedType: (data: SiteData, kind: string, name: string) =>
    storedRegistrationsOf(data)
      .flatMap(({ types, isRunning }) => (isRunning ? types : []))
      .find((type) => type.certain && type.kind === kind && type.name.text === name)?.priority,
  hasStoredTypes: (data: SiteData, adapter: string) => storedRegistrationsOf(data).some(({ name }) => name === adapter),
};

export type Questions = typeof ANSWERS;

export function answer(data: SiteData, question: string): string | undefined {
  const [name, ...args] = JSON.parse(question) as [keyof Questions, ...unknown[]];
  return JSON.stringify((ANSWERS[name] as (data: SiteData, ...args: unknown[]) => unknown)(data, ...args));
}
