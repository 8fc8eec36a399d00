import type { Project } from '../../project/project';
import { sketchOf } from '../../project/shortcodes/signature';
import { useAt, writtenText } from '../../project/shortcodes/uses';
import type { PreviewSubject, PreviewTarget } from '../../protocol';
import { bracketedNames } from '../../shortcodes';
import { postAt } from '../../site/post-uri';
import type { Post } from '../../site/site';
import type { Cursor } from '../feature';
import { sampleOf } from '../shortcodes/describe';
import { blockAt, blockRenderedAt, settingOf, templateHeldBy } from './blocks/target';
import { codeSubjectAt } from './code';
import { tagsDefinedAt } from './code/shortcodes';
import { ownPageOf, urlFor } from './current-page';

/**
 * What a cursor is on: a shortcode or a dynamic block, else the code of one or a list in PHP, else the whole post or file.
 * `shown` is what the panel has shown, the latest first. One that shows a whole page goes on doing so in posts.
 */
export function targetAt(cursor: Cursor, shown: readonly PreviewTarget[] = []): PreviewTarget | undefined {
  const { project, file, position } = cursor;
  const around = postAt(project.site, file.uri, position);
  const post = around?.type === 'nav_menu_item' ? undefined : around;
  if (post && shown[0]?.subject.kind === 'page')
    return { subject: { kind: 'page' }, url: ownPageOf(project, post).url, post: post.id };

  const use = useAt(project, file, position);
  const content = use && !use.shortcode.escaped ? writtenText(use) : undefined;
  if (use && content !== undefined) {
    const setting = settingOf(project, file, use);
    return inPost(project, { kind: 'shortcodes', content, ...(setting && { setting }) }, use.post);
  }
  const block = blockAt(cursor);
  if (block) return inPost(project, block, post);
  if (file.kind === 'php') {
    const pattern: PreviewTarget | undefined = templateHeldBy(project, file.uri) && {
      subject: { kind: 'document', uri: file.uri },
    };
    return shortcodeDefinedAt(cursor, shown) ?? blockRenderedAt(cursor, shown) ?? listAt(cursor) ?? pattern;
  }
  if (file.kind === 'content') return inPost(project, { kind: 'document', uri: file.uri }, post);
  return post && inPost(project, { kind: 'post', id: post.id }, post);
}

function inPost(project: Project, subject: PreviewSubject, post: Post | undefined): PreviewTarget {
  return { subject, url: urlFor(project, post), post: post?.id };
}

/** Whoever goes from a use to its callback wants to watch that use, with its attributes and on its page. */
function shortcodeDefinedAt(cursor: Cursor, shown: readonly PreviewTarget[]): PreviewTarget | undefined {
  const tags = tagsDefinedAt(cursor);
  const [tag] = tags;
  if (tag === undefined) return undefined;
  const isUse = ({ subject }: PreviewTarget) =>
    subject.kind === 'shortcodes' && [...bracketedNames(subject.content)].some((name) => tags.includes(name));
  return (
    shown.find(isUse) ?? { subject: { kind: 'shortcodes', content: sampleOf(tag, sketchOf(cursor.project, tag)) } }
  );
}

function listAt({ project, file: { uri }, position }: Cursor): PreviewTarget | undefined {
  const parsed = project.code.file(uri);
  const subject = parsed && codeSubjectAt(project, parsed, parsed.offsetAt(position));
  return subject && { subject: { kind: 'code', uri, id: subject.id } };
}
