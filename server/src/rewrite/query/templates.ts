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

export const NOT_FOUND_TEMPLATES = ['404.php', 'index.php'];

/** The files that WordPress looks for in the theme, in order. What the query misses is taken to exist. */
export function templateHierarchy(queried: Queried, settings: Settings): string[] {
  const { is, post, question } = queried;
  if (['rest', 'refused', 'robots', 'favicon', 'sitemap'].includes(queried.kind)) return [];
  if (is.has('feed') || is.has('trackback')) return [];
  const subject = subjectOf(queried);
  const format = post?.terms.find(({ taxonomy }) => taxonomy === 'post_format')?.slug.replace('post-format-', '');
  // Core has an embed template of its own, so the search ends there.
  if (is.has('embed')) return files([format && `embed-${post?.type}-${format}`, `embed-${subject?.type}`, 'embed']);

  const postTypes = question.values.list('post_type');
  const archive = [postTypes.length === 1 && `archive-${postTypes[0]}`, 'archive'];
  const variants = (prefix: string, withId = true): Name[] => [
    ...(subject ? [`${prefix}-${readablePath(subject.slug)}`, `${prefix}-${subject.slug}`] : []),
    withId && subject?.id !== undefined && `${prefix}-${subject.id}`,
  ];
  const taxonomy = `taxonomy-${subject?.type}`;
  const groups: [Conditional, Name[]][] = [
    ['search', ['search']],
    ['front_page', ['front-page']],
    ['home', ['home', 'index']],
    ['privacy_policy', ['privacy-policy']],
    ['post_type_archive', archive],
    ['tax', [...variants(taxonomy, isAtLeast(settings, '6.9')), subject && taxonomy, 'taxonomy']],
    ['attachment', [...mediaNames(post), 'attachment']],
    ['single', [chosenFor(post), ...variants(`single-${subject?.type}`, false), `single-${subject?.type}`, 'single']],
    ['page', [chosenFor(post), ...variants('page'), 'page']],
    ['single', ['singular']],
    ['page', ['singular']],
    ['category', [...variants('category'), 'category']],
    ['tag', [...variants('tag'), 'tag']],
    ['author', [...variants('author'), 'author']],
    ['date', ['date']],
    ['archive', archive],
  ];
  const names = files([...groups.flatMap(([conditional, each]) => (is.has(conditional) ? each : [])), 'index']);
  return names.slice(0, names.indexOf('index.php') + 1);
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
