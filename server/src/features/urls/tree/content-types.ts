// A post type or a taxonomy as the few kinds of URL that it has. WordPress makes up to twenty patterns for those.
import { groupBy } from '../../../base/collections';
import { permalinksOf } from '../../../project/pages/links';
import type { Project } from '../../../project/project';
import { exampleUrlsOf } from '../../../project/rewrite/reach';
import { contentTypesOf, parseRequestOf } from '../../../project/rewrite/table';
import { targetOf } from '../../../rewrite/analysis/target';
import type { TableRule } from '../../../rewrite/table/rule';
import { postsOfType } from '../../../site/lookup';
import { pathOfUrl } from '../../../site/permalinks';
import { readablePath } from '../../../site/slugs';
import { plural } from '../../../text/plural';
import { type Entry, ruleEntry } from './entries';

const KINDS = ['archive', 'single', 'term', 'attachment', 'other'] as const;
type Kind = (typeof KINDS)[number];

/** `rules` are all of one post type or taxonomy. */
export function exampleEntries(project: Project, rules: readonly TableRule[]): Entry[] {
  const byKind = groupBy(rules, (rule) => kindOf(project, rule));
  return KINDS.filter((kind) => byKind.has(kind)).map((kind) => exampleEntry(project, kind, byKind.get(kind)!));
}

function kindOf(project: Project, rule: TableRule): Kind {
  const { kind, name = '' } = rule.origin;
  const { postTypes, taxonomies } = contentTypesOf(project);
  const sets = (...names: unknown[]) => targetOf(rule).parameters.some((parameter) => names.includes(parameter.name));
  if (sets('attachment')) return 'attachment';
  if (kind === 'taxonomy') return sets(taxonomies.get(name)?.queryVar, 'term') ? 'term' : 'other';
  if (sets(postTypes.get(name)?.queryVar, 'name', 'pagename', 'p')) return 'single';
  // A slug with a tag in it, such as `books/%genre%`, also gets rules for its first part alone.
  return sets('post_type') ? 'archive' : 'other';
}

function exampleEntry(project: Project, kind: Kind, rules: readonly TableRule[]): Entry {
  const { origin, location } = rules[0]!;
  const describe: Entry['describe'] = () => {
    const url = realUrl(project, kind, rules) ?? madeUpUrl(project, rules);
    return {
      label: url === undefined ? rules[0]!.regex.text : readablePath(url),
      description: `${kind} · ${plural(rules.length, 'rule')}`,
      tooltip: url === undefined ? 'No URL was found that reaches these rules.' : undefined,
      icon: url === undefined ? 'regex' : 'link',
      children: 'collapsed',
      kind: url === undefined ? undefined : 'rule',
      data: { url },
    };
  };
  const children = rules.map((rule) => ruleEntry(project, rule, false));
  return { key: `${origin.kind}:${origin.name}:${kind}`, location, children, describe };
}

/** That of one of the site's own posts or terms, if these rules take it. */
function realUrl(project: Project, kind: Kind, rules: readonly TableRule[]): string | undefined {
  const { site } = project;
  const { name = '' } = rules[0]!.origin;
  const links = permalinksOf(project);
  const post = kind === 'single' ? postsOfType(site, name).find((each) => links.isPublic(each)) : undefined;
  const term = kind === 'term' ? site.terms.find(({ taxonomy }) => taxonomy === name) : undefined;
  const url = post ? links.post(post) : term && links.term(term);
  const winner = url === undefined ? undefined : parseRequestOf(project, url).match?.rule;
  return url && rules.some(({ regex }) => regex.text === winner?.regex.text) ? pathOfUrl(url) : undefined;
}

/** The rule that sets the fewest vars is the one with no feed, embed or page number in it. */
function madeUpUrl(project: Project, rules: readonly TableRule[]): string | undefined {
  const extras = (rule: TableRule) => targetOf(rule).parameters.filter(({ name }) => name !== 'page').length;
  for (const rule of rules.toSorted((a, b) => extras(a) - extras(b))) {
    const [url] = exampleUrlsOf(project, rule);
    if (url !== undefined) return url;
  }
  return undefined;
}
