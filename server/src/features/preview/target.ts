import type { Project, SourceFile } from '../../project/project';
import { useAt, writtenText } from '../../project/shortcodes/uses';
import type { PreviewTarget } from '../../protocol';
import { postAt } from '../../site/post-uri';
import type { Position } from '../../text/location';
import { codeSubjectAt } from './code';
import { urlFor } from './hover-preview';

/** What a cursor is on: a shortcode, else a list in PHP, else the post or the document around it. */
export function targetAt(project: Project, file: SourceFile, position: Position): PreviewTarget | undefined {
  const { uri } = file;
  const use = useAt(project, file, position);
  const content = use && !use.shortcode.escaped ? writtenText(use) : undefined;
  if (content !== undefined) return { subject: { kind: 'shortcodes', content }, url: urlFor(project, use?.post) };

  if (file.kind === 'php') {
    const parsed = project.code.file(uri);
    const subject = parsed && codeSubjectAt(project, parsed, parsed.offsetAt(position));
    return subject && { subject: { kind: 'code', uri, id: subject.id } };
  }
  const post = postAt(project.site, uri, position);
  if (file.kind === 'content') return { subject: { kind: 'document', uri }, url: urlFor(project, post) };
  return post && post.type !== 'nav_menu_item'
    ? { subject: { kind: 'post', id: post.id }, url: urlFor(project, post) }
    : undefined;
}
