import { PLUGIN_ADAPTERS } from '../../registry/plugin-data';
import type { Tags } from '../../shortcodes';
import { htmlPassage, passagesOfDocument } from '../../shortcodes/file-passages';
import type { Passage } from '../../shortcodes/passage';
import { passagesAround, passagesOfPhp } from '../../shortcodes/php-passages';
import { isPlausibleTag } from '../../shortcodes/unregistered';
import { formatOf } from '../../site/formats';
import { postAt, postOfDocument, postsInFile } from '../../site/post-uri';
import type { Post, Site } from '../../site/site';
import type { Position } from '../../text/location';
import { nearest } from '../../text/nearest';
import { offsetAt } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';

/** Tells, by a word that follows a `[`, whether a text is worth reading. */
export type Wanted = (word: string) => boolean;

/** Old copies of posts, and posts whose content is CSS, JSON, a description or a plugin's own kind of template. */
export const NEVER_RUN = new Set([
  'revision',
  'nav_menu_item',
  'custom_css',
  'customize_changeset',
  'oembed_cache',
  'wp_global_styles',
  'wp_font_family',
  'wp_font_face',
  ...PLUGIN_ADAPTERS.flatMap(({ templateTypes = [] }) => templateTypes),
]);

const RUNS_SHORTCODES = /do_shortcode|apply_shortcodes|['"]the_content['"]|<!-- wp:/;

/** The words that may be a known tag or be meant as one. Most PHP files have only PHP's own brackets, and stay unparsed. */
export function mayBeTag(file: SourceFile, tags: Tags): Wanted {
  let runs: boolean | undefined = file.kind === 'php' ? undefined : true;
  return (word) =>
    tags.has(word) ||
    (isPlausibleTag(word) && ((runs ??= RUNS_SHORTCODES.test(file.text)) || nearest(word, tags.keys()) !== undefined));
}

/** Whether it is PHP with no word after a `[`, as most is. Reads no text. */
export function isPhpWithoutTags({ code }: Project, { kind, uri }: SourceFile): boolean {
  return kind === 'php' && code.namesIn(uri, 'bracket').length === 0;
}

/** One at a time, since an export's content does not fit in memory. */
export function* passagesIn(project: Project, file: SourceFile, wanted: Wanted): Iterable<Passage> {
  const { code, site } = project;
  if (file.kind === 'php') {
    const php = code.namesIn(file.uri, 'bracket').some(wanted) ? code.file(file.uri) : undefined;
    if (php) yield* passagesOfPhp(php);
  } else if (file.kind === 'content') {
    if (file.text.includes('[')) yield* documentPassages(project, file);
  } else if (file.kind === 'site') {
    for (const post of postsInFile(site, file.uri)) {
      if (post.bracketWords.some(wanted) && !NEVER_RUN.has(post.type)) yield postPassage(site, post);
    }
  }
}

interface PassageCursor {
  readonly passage: Passage;
  readonly offset: number;
}

export function passageAt(project: Project, file: SourceFile, position: Position): PassageCursor | undefined {
  for (const passage of passagesNear(project, file, position)) {
    const offset = offsetAt(passage.source, file.uri, position);
    if (offset !== undefined) return { passage, offset };
  }
  return undefined;
}

function passagesNear(project: Project, file: SourceFile, position: Position): Passage[] {
  if (file.kind === 'content') return documentPassages(project, file);
  if (file.kind === 'php') {
    const php = project.code.file(file.uri);
    // The innermost string comes last, and inline HTML after that.
    return php ? passagesAround(php, [php.offsetAt(position)]).reverse() : [];
  }
  const post = postAt(project.site, file.uri, position);
  return post ? [postPassage(project.site, post)] : [];
}

function documentPassages(project: Project, file: SourceFile): Passage[] {
  const post = postOfDocument(project.site, file.uri);
  if (post && NEVER_RUN.has(post.type)) return [];
  const passages = passagesOfDocument(file.uri, file.text, (offset) => file.lines.positionAt(offset));
  return post ? passages.map((passage) => ({ ...passage, post })) : passages;
}

export function postPassage(site: Site, post: Post): Passage {
  const quote = formatOf(site)?.quote;
  const delimiterAt = quote && (() => quote);
  return { ...htmlPassage(site.contentOf(post)), post, delimiterAt };
}
