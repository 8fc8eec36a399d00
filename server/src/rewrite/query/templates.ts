import { metaValue } from '../../site/lookup';
import { authorSlugOf } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { readablePath, sanitizeTitle } from '../../site/slugs';
import { isAtLeast, type Settings } from '../settings';
import type { Conditional } from './conditionals';
import type { Queried } from './queried';
import { lastSegment } from './values';

/** What templates are named after. It has no id where it is only taken to exist. */
interface Named {
  readonly type: string;
  readonly slug: string;
  readonly id?: number;
}

type Name = string | false | undefined;

const MEDIA_TYPES = new Map(
  Object.entries({
    'image/jpeg': 'jpg jpeg jpe',
    'image/png': 'png',
    'image/gif': 'gif',
    'image/webp': 'webp',
    'image/avif': 'avif',
    'audio/mpeg': 'mp3 m4a',
    'video/mp4': 'mp4 m4v',
    'video/quicktime': 'mov',
    'application/pdf': 'pdf',
    'application/zip': 'zip',
    'text/plain': 'txt',
  }).flatMap(([type, extensions]) => extensions.split(' ').map((extension) => [extension, type])),
);

/** As in the names of the filters `{type}_template` and `{type}_template_hierarchy`. */
export const TEMPLATE_TYPES = [
  'embed',
  '404',
  'search',
  'frontpage',
  'home',
  'privacypolicy',
  'archive',
  'taxonomy',
  'attachment',
  'single',
  'page',
  'singular',
  'category',
  'tag',
  'author',
  'date',
  'index',
] as const;

export type TemplateType = (typeof TEMPLATE_TYPES)[number];

/** One search of the theme, by `get_query_template()`. */
export interface TemplateSearch {
  readonly type: TemplateType;
  readonly names: readonly string[];
}

const search = (type: TemplateType, names: readonly Name[] = [type]): TemplateSearch => ({ type, names: files(names) });

export const NOT_FOUND_SEARCHES = [search('404'), search('index')];

/** The searches that WordPress makes, until one finds a file. What the query misses is taken to exist. */
export function templateHierarchy(queried: Queried, settings: Settings): TemplateSearch[] {
  const { is, post, question } = queried;
  if (['rest', 'refused', 'robots', 'favicon', 'sitemap'].includes(queried.kind)) return [];
  if (is.has('feed') || is.has('trackback')) return [];
  const subject = subjectOf(queried);
  const format = post?.terms.find(({ taxonomy }) => taxonomy === 'post_format')?.slug.replace('post-format-', '');
  // Core has an embed template of its own, so the search ends there.
  if (is.has('embed'))
    return [search('embed', [format && `embed-${post?.type}-${format}`, `embed-${subject?.type}`, 'embed'])];

  const postTypes = question.values.list('post_type');
  const archive = [postTypes.length === 1 && `archive-${postTypes[0]}`, 'archive'];
  const variants = (prefix: string, withId = true): Name[] => [
    ...(subject ? [`${prefix}-${readablePath(subject.slug)}`, `${prefix}-${subject.slug}`] : []),
    withId && subject?.id !== undefined && `${prefix}-${subject.id}`,
  ];
  const taxonomy = `taxonomy-${subject?.type}`;
  const single = `single-${subject?.type}`;
  const searches: [Conditional, () => TemplateSearch][] = [
    ['search', () => search('search')],
    ['front_page', () => search('frontpage', ['front-page'])],
    ['home', () => search('home', ['home', 'index'])],
    ['privacy_policy', () => search('privacypolicy', ['privacy-policy'])],
    ['post_type_archive', () => search('archive', archive)],
    [
      'tax',
      () => search('taxonomy', [...variants(taxonomy, isAtLeast(settings, '6.9')), subject && taxonomy, 'taxonomy']),
    ],
    ['attachment', () => search('attachment', [...mediaNames(post), 'attachment'])],
    ['single', () => search('single', [chosenFor(post), ...variants(single, false), single, 'single'])],
    ['page', () => search('page', [chosenFor(post), ...variants('page'), 'page'])],
    [is.has('page') ? 'page' : 'single', () => search('singular')],
    ['category', () => search('category', [...variants('category'), 'category'])],
    ['tag', () => search('tag', [...variants('tag'), 'tag'])],
    ['author', () => search('author', [...variants('author'), 'author'])],
    ['date', () => search('date')],
    ['archive', () => search('archive', archive)],
  ];
  return [...searches.flatMap(([conditional, each]) => (is.has(conditional) ? each() : [])), search('index')];
}

/** Each file once. Every theme has an index, so none after that is tried. */
export function namesIn(searches: readonly TemplateSearch[]): string[] {
  const names = [...new Set(searches.flatMap((each) => each.names))];
  return names.slice(0, names.indexOf('index.php') + 1 || undefined);
}

function files(names: readonly Name[]): string[] {
  return [...new Set(names.flatMap((name) => (name ? [`${name}.php`] : [])))];
}

function subjectOf({ post, term, author, missing }: Queried): Named | undefined {
  if (term) return { type: term.taxonomy, slug: term.slug, id: term.id };
  if (post) return post;
  if (author) return { type: 'author', slug: authorSlugOf(author), id: author.id };
  if (!missing || !('key' in missing)) return undefined;
  const type = missing.kind === 'post' ? missing.postType : missing.kind === 'term' ? missing.taxonomy : 'author';
  const slug = typeof missing.key === 'string' ? sanitizeTitle(lastSegment(missing.key), 'query') : '{slug}';
  return { type, slug };
}

/** The template picked in the editor. */
function chosenFor(post: Post | undefined): Name {
  const chosen = post && metaValue(post, '_wp_page_template');
  return chosen !== 'default' && !chosen?.includes('../') && chosen?.replace(/\.php$/, '');
}

/** An export does not hold an attachment's media type, but its file name tells. */
function mediaNames(post: Post | undefined): Name[] {
  const file = post?.type === 'attachment' ? (metaValue(post, '_wp_attached_file') ?? post.guid) : '';
  const [type, subtype] = MEDIA_TYPES.get(file.slice(file.lastIndexOf('.') + 1).toLowerCase())?.split('/') ?? [];
  return type ? [`${type}-${subtype}`, subtype, type] : [];
}
