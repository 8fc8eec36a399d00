import { type Call, integerOf, textOf } from '../../php';
import { exampleUrlOf } from '../../project/content-types/addresses';
import { namedArguments } from '../../project/menus/arguments';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import { contentTypesOf } from '../../project/rewrite/table';
import { phpPathsOf } from '../../project/templates/php-parts';
import { pathIn, themeFile, themeFor } from '../../project/templates/theme';
import { outcomeOf } from '../../project/urls/outcome';
import { pageSizeOf } from '../../rewrite/query/listing';
import type { Unit } from '../../registry/unit';
import { pathOfUrl } from '../../site/permalinks';
import type { Fix } from '../check';
import { fixOf } from '../fixing/edit';
import { insertionAfter, returnsIn } from '../fixing/statements';
import { reachableText } from '../reachable-code';
import type { Fault } from '../rewrite/rule-check';
import { withParts } from './code-of-page';

/** The templates of lists, which have a main query with pages of its own. */
const LIST_TEMPLATE = /^(archive|taxonomy|category|tag|author|date|search|home|index)(?:-([\w-]+))?\.php$/;
const QUERIES = ['new WP_Query', '->query', 'query_posts', 'get_posts'];
const SIZE_VARS = ['posts_per_page', 'showposts', 'numberposts'];
const SETS_A_SIZE = /['"](?:posts_per_(?:archive_)?page|showposts|nopaging)['"]/;

interface List {
  /** Of its first page, where one is known. */
  readonly url?: string;
  /** The method of `WP_Query` that tells it, with its arguments. */
  readonly test?: string;
}

/** WordPress decides on a 404 by the main query, before a template can make its own. */
export function otherPageSizes(project: Project, uri: string): Fault[] {
  const { layout, code } = project;
  const theme = layout.unitOf(uri);
  if (
    theme?.kind !== 'theme' ||
    !theme.active ||
    !['wp_query', 'query_posts', 'get_posts'].some((each) => code.mentions(uri, each))
  )
    return [];
  if (!project.files.get(uri)!.text.includes('paged')) return [];
  return code.callsIn(uri, QUERIES).flatMap((call): Fault[] => {
    const own = ownSizeOf(call);
    const list = own && listShownBy(project, theme, uri);
    const main = list && mainSizeOf(project, list);
    if (!own || !main || main === own.size) return [];
    const outcome =
      own.size < main
        ? 'WordPress goes by the main query, so the last pages that this list links to are a 404'
        : 'Links that are made from the main query lead to empty pages';
    const source = project.site.options.posts_per_page === undefined ? ' by default' : '';
    return [
      {
        location: own.location,
        message: `This query has ${own.size} posts a page, and the main query has ${main}${source}. ${outcome}. Set the size on pre_get_posts.`,
        severity: own.size < main ? undefined : 'hint',
        fixes: settingSize(project, theme, list, own.size),
      },
    ];
  });
}

/** Of a query that takes its page number from the URL. */
function ownSizeOf(call: Call): { size: number; location: Call['location'] } | undefined {
  const args = namedArguments(call.argument(0, 'query'));
  const paged = args.find(({ key }) => key.text === 'paged');
  const sizes = args.filter(({ key }) => SIZE_VARS.includes(key.text));
  const [{ key, value } = {}] = sizes;
  const size = sizes.length === 1 && value ? integerOf(value) : undefined;
  const isFromUrl = paged && textOf(paged.value) === undefined && /get_query_var|\$paged\b/.test(call.file.text);
  if (!isFromUrl || !size || size < 0) return undefined;
  const written = key!.sourced.pieces[0]?.location;
  return { size, location: written?.uri === call.file.uri ? written : call.location };
}

/** The list whose template the file is, or is a part of. A part that several templates load has no one list. */
function listShownBy(project: Project, unit: Unit, uri: string): List | undefined {
  const theme = themeFor(project, uri);
  const loads = (path: string) => withParts(project, themeFile(project, theme, path)!.uri).includes(uri);
  const own = pathIn(unit, uri);
  const templates = LIST_TEMPLATE.test(own)
    ? [own]
    : phpPathsOf(project, theme).filter((path) => !path.includes('/') && path !== own && loads(path));
  const [, kind, name] = (templates.length === 1 && LIST_TEMPLATE.exec(templates[0]!)) || [];
  return kind === undefined || (kind === 'index' && templates[0] !== own) ? undefined : listOf(project, kind, name);
}

function listOf(project: Project, kind: string, name: string | undefined): List {
  const links = permalinksOf(project);
  const pathOf = (url: string | undefined) => url && pathOfUrl(url);
  const given = name === undefined ? '' : ` '${name}' `;
  switch (kind) {
    case 'archive':
      return name ? { url: pathOf(links.archive(name)), test: `is_post_type_archive(${given})` } : {};
    case 'taxonomy':
      return name && contentTypesOf(project).taxonomies.has(name)
        ? { url: exampleUrlOf(project, 'taxonomy', name), test: `is_tax(${given})` }
        : {};
    case 'home':
    case 'index':
      return { url: pathOf(links.archive('post')), test: 'is_home()' };
    case 'search':
      return { url: pathOf(links.home('/?s=a')), test: 'is_search()' };
    default:
      return { test: `is_${kind}(${given})` };
  }
}

/** Undefined when code may set it in a way that could not be followed. */
function mainSizeOf(project: Project, { url }: List): number | undefined {
  const { registry, code, site, layout } = project;
  const outcome = url === undefined ? undefined : outcomeOf(project, url);
  const isSetForSure = outcome?.effects.some(
    (effect) => effect.kind === 'var' && SETS_A_SIZE.test(`'${effect.name}'`) && effect.value !== undefined,
  );
  if (outcome && isSetForSure) return pageSizeOf(outcome.queried.question, site);
  const sizing = registry.hooks.filter(({ hook, dormant, callback, location }) => {
    if (dormant || !['pre_get_posts', 'parse_query', 'request', 'pre_handle_404'].includes(hook.text)) return false;
    // Other plugins size the lists of their own types.
    if (layout.unitOf(location.uri)?.kind === 'plugin' && !site.database && !layout.core) return false;
    const declared = code.functionOf(callback.declaration);
    return declared !== undefined && SETS_A_SIZE.test(reachableText(code, declared));
  });
  const isRuledOut = outcome && !outcome.queried.missing && sizing.length > 0 && !maySizeLaterPages(project, url!);
  if ((sizing.length > 0 && !isRuledOut) || code.filesMentioning('option_posts_per_page').length > 0) return undefined;
  return Number(site.options.posts_per_page ?? 10) || undefined;
}

function maySizeLaterPages(project: Project, url: string): boolean {
  const { effects, doubts } = outcomeOf(project, `${url}${url.includes('?') ? '&' : '?'}paged=2`);
  const all = [...effects, ...doubts.flatMap((doubt) => (doubt.kind === 'callback' ? doubt.effect : []))];
  return all.some(
    (effect) =>
      effect.kind === 'unfollowed' ||
      (effect.kind === 'var' && (effect.name === '*' || SETS_A_SIZE.test(`'${effect.name}'`))),
  );
}

function settingSize({ code }: Project, { entries: [functions = ''] }: Unit, { test }: List, size: number): Fix[] {
  const file = code.file(functions);
  const last = file?.statements.findLast(({ kind }) => kind === 'expression' || kind === 'function');
  if (!file || !last || !test || returnsIn(file.statements).length > 0) return [];
  const callback = [
    '',
    "add_action( 'pre_get_posts', function ( $query ) {",
    `\tif ( ! is_admin() && $query->is_main_query() && $query->${test} ) {`,
    `\t\t$query->set( 'posts_per_page', ${size} );`,
    '\t}',
    '} );',
  ];
  return fixOf(`Give the main query ${size} posts a page, in functions.php`, insertionAfter(file, last, callback));
}
