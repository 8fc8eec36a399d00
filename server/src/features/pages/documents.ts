import { UserError } from '../../base/user-error';
import type { Project } from '../../project/project';
import type { Params, PostDocument, SourceEdit } from '../../protocol';
import { postById } from '../../site/lookup';
import { documentUriOf, postOfDocument } from '../../site/post-uri';
import type { Post } from '../../site/site';
import { cdata } from '../../site/wxr/field-text';

export function postDocument(project: Project, params: Params<'signpost/postDocument'>): PostDocument {
  const post = postNamed(project, params);
  const editable = writtenContentOf(project, post) !== undefined;
  return { uri: documentUriOf(post), text: project.site.contentOf(post).text, editable };
}

export function postEdit(project: Project, { uri, text }: Params<'signpost/postEdit'>): SourceEdit {
  const written = writtenContentOf(project, postNamed(project, { uri }));
  if (!written)
    throw new UserError('This content cannot be saved: its source is the sample site, zipped, or too large.');
  const content = text.replaceAll('\r\n', '\n');
  return { ...written, newText: project.site.kind === 'snapshot' ? JSON.stringify(content) : cdata(content) };
}

export function postNamed({ site }: Project, name: { id: number } | { uri: string }): Post {
  const post = 'id' in name ? postById(site, name.id) : postOfDocument(site, name.uri);
  if (!post) throw new UserError(`The site's content has no post ${'id' in name ? name.id : `for ${name.uri}`}.`);
  return post;
}

function writtenContentOf({ site, files }: Project, post: Post): Omit<SourceEdit, 'newText'> | undefined {
  const location = site.contentLocationOf(post);
  const file = location && !/\.gz$/i.test(location.uri) ? files.get(location.uri) : undefined;
  if (!location || !file?.text) return undefined;
  const { start, end } = location.range;
  return { location, oldText: file.text.slice(file.lines.offsetAt(start), file.lines.offsetAt(end)) };
}
