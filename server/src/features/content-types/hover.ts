import { addressesOfType, exampleUrlOf } from '../../project/content-types/addresses';
import { wholeLossOf } from '../../project/content-types/clashes';
import {
  postTypesWith,
  TYPE_NOUNS,
  typeCallsOf,
  type TypeKind,
  typeNamed,
} from '../../project/content-types/registrations';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { urlOfPath } from '../../project/rewrite/reach';
import { contentTypesOf, rewriteSettingsOf } from '../../project/rewrite/table';
import { standingOf } from '../../registry/standing';
import { trimSlashes } from '../../rewrite/settings';
import type { PostType, Taxonomy } from '../../rewrite/table/content-types';
import { postsOfType } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { readablePath } from '../../site/slugs';
import { commandLink, escapeMarkdown, inlineCode, sourceLink, table } from '../../text/markdown';
import { plural } from '../../text/plural';
import type { Cursor, MarkdownHover } from '../feature';
import { typeAt } from './names';

type Row = readonly [what: string, url: string];

export function hoverOnType(cursor: Cursor): MarkdownHover | undefined {
  const found = typeAt(cursor);
  const markdown = found && describeType(cursor.project, found.kind, found.name);
  return markdown ? { markdown, range: found.range } : undefined;
}

/** Markdown. Undefined for a name that neither the code nor the content has. */
export function describeType(project: Project, kind: TypeKind, name: string): string | undefined {
  const type = typeNamed(project, kind, name);
  const count = countOf(project, kind, name);
  const origin = originOf(project, kind, name, type);
  if (!origin && !count) return undefined;
  const related = kind === 'taxonomy' ? postTypesWith(project, name) : taxonomiesOf(project, name);
  const facts = [
    origin ?? 'No code in the workspace is known to register it.',
    count ? `The site has ${plural(count, kind === 'taxonomy' ? 'term' : 'published post')}.` : [],
    related.length > 0
      ? `${kind === 'taxonomy' ? 'Post types' : 'Taxonomies'}: ${related.map(inlineCode).join(', ')}.`
      : [],
  ];
  return [
    `**${kind === 'taxonomy' ? 'Taxonomy' : 'Post type'}** ${inlineCode(name)}`,
    facts.flat().join(' '),
    ...(type ? urlsOf(project, kind, type) : []),
  ].join('\n\n');
}

function originOf(
  project: Project,
  kind: TypeKind,
  name: string,
  type: PostType | Taxonomy | undefined,
): string | undefined {
  if (type?.builtin) return "One of core's.";
  const calls = typeCallsOf(project, kind, name);
  const call = calls.findLast((each) => standingOf(each).standing === 'certain') ?? calls.at(-1);
  const location = call?.location ?? type?.location;
  if (!location) return type && 'Running the code showed it.';
  const reason = call && standingOf(call).reason;
  return `Registered at ${sourceLink(location)}.${reason ? ` ${escapeMarkdown(reason)}` : ''}`;
}

function countOf({ site }: Project, kind: TypeKind, name: string): number {
  if (site.kind === 'sample') return 0;
  return kind === 'taxonomy'
    ? site.terms.filter(({ taxonomy }) => taxonomy === name).length
    : postsOfType(site, name).filter(({ status }) => status === 'publish').length;
}

function taxonomiesOf(project: Project, postType: string): string[] {
  return [...contentTypesOf(project).taxonomies.keys()].filter((name) =>
    postTypesWith(project, name).includes(postType),
  );
}

function urlsOf(project: Project, kind: TypeKind, type: PostType | Taxonomy): string[] {
  if (!('viewable' in type ? type.viewable : type.queryable)) return ['It is not public, so it has no URLs.'];
  const rows = [...memberRows(project, kind, type), ...('viewable' in type ? archiveRows(project, type) : [])];
  const loss = wholeLossOf(project, kind, type.name);
  const taker = loss?.winner.location && !loss.isInDoubt ? sourceLink(loss.winner.location) : undefined;
  const linked = (url: string) =>
    /%[a-z_]{3}/i.test(url) ? inlineCode(url) : commandLink(readablePath(url), 'signpost.testUrl', { url });
  return [
    rows.length > 0
      ? table(
          ['', 'URL'],
          rows.map(([what, url]) => [what, linked(url)]),
        )
      : [],
    taker ? `The rules from ${taker} come first and take the URLs of this ${TYPE_NOUNS[kind]}.` : [],
  ].flat();
}

function memberRows(
  project: Project,
  kind: TypeKind,
  { name, permastruct, queryVar, builtin }: PostType | Taxonomy,
): Row[] {
  const what = kind === 'taxonomy' ? 'Term' : 'Single';
  const structure = permastruct && urlOfPath(project, trimSlashes(permastruct.structure));
  const url = exampleUrlOf(project, kind, name) ?? structure;
  const isMadeUp = addressesOfType(project, kind, name).length === 0;
  const query = queryVar
    ? `?${queryVar}=example`
    : kind === 'taxonomy'
      ? `?taxonomy=${name}&term=example`
      : `?post_type=${name}&p=1`;
  const plain: Row = [url ? 'By query' : what, pathOfUrl(permalinksOf(project).home(`/${query}`))];
  return [...(url ? [[isMadeUp ? `${what}, such as` : what, url] as const] : []), ...(builtin ? [] : [plain])];
}

function archiveRows(project: Project, { name, archive, hasArchive }: PostType): Row[] {
  const url = hasArchive ? permalinksOf(project).archive(name) : undefined;
  if (!url) return [];
  const below = (path: string) => urlOfPath(project, `${archive!.path}/${path}`);
  const isPretty = archive !== undefined && rewriteSettingsOf(project).structure !== '';
  return [
    ['Archive', pathOfUrl(url)],
    ...(isPretty && archive.paged
      ? [['Its later pages', below(`${contentTypesOf(project).properties.pagination_base}/2`)] as const]
      : []),
    ...(isPretty && archive.feeds ? [['Its feed', below('feed')] as const] : []),
  ];
}
