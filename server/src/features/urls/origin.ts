import type { TracedRule } from '../../protocol';
import type { MadeRule, Section, TableRule } from '../../rewrite/table/rule';

const CORE_SECTIONS: Readonly<Record<Section, string>> = {
  top: 'REST API and sitemaps',
  permastruct: 'categories, tags and formats',
  files: 'well-known files',
  root: 'home page',
  comments: 'comments',
  search: 'search',
  author: 'authors',
  date: 'dates',
  page: 'pages',
  post: 'posts',
  bottom: 'bottom',
  filter: 'filtered',
};

/** What made a rule, in a few words. */
export function originOf({ origin: { kind, name }, section }: MadeRule & { readonly section?: Section }): string {
  if (kind === 'core') return section ? `WordPress: ${CORE_SECTIONS[section]}` : 'WordPress';
  if (kind === 'rule') return section ? `added at the ${section}` : 'external rule';
  if (kind === 'filter') return `added by a callback on ${name}`;
  if (kind === 'run') return 'found by running';
  if (kind === 'stored') return 'stored in the database';
  return `${kind.replace('-', ' ')} ${name}`;
}

export function tracedRule(rule: MadeRule & Partial<TableRule>): TracedRule {
  return {
    regex: rule.regex.text,
    query: rule.query.text,
    position: rule.index === undefined ? undefined : rule.index + 1,
    origin: originOf(rule),
    location: rule.location,
  };
}
