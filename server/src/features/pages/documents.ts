import { UserError } from '../../base/user-error';
import { planChange, readOnlyReason, revised } from '../../edits';
import type { Project } from '../../project/project';
import type { Params, PostDocument, SourceEdit } from '../../protocol';
import { dumpDocumentAt } from '../../site/dump/documents';
import { formatOf } from '../../site/formats';
import { postById } from '../../site/lookup';
import { documentUriOf, postOfDocument } from '../../site/post-uri';
import type { Post } from '../../site/site';

export function postDocument(project: Project, params: Params<'signpost/postDocument'>): PostDocument {
  const part = 'uri' in params && dumpDocumentAt(project.site, params.uri);
  if (part) return { uri: params.uri, text: part.text(), editable: false };
  const post = postNamed(project, params);
  const editable = obstacleToSaving(project, post) === undefined;
  return { uri: documentUriOf(post), text: project.site.contentOf(post).text, editable };
}

export function postEdit(project: Project, { uri, text }: Params<'signpost/postEdit'>): SourceEdit {
  const { site } = project;
  const post = postNamed(project, { uri });
  const obstacle = obstacleToSaving(project, post);
  if (obstacle) throw new UserError(`This content cannot be saved: ${obstacle}.`);

  const oldText = site.writtenOf(post)!.content();
  const before = site.contentOf(post).text;
  const after = revised(before, text);
  const newText = after === before ? oldText : formatOf(site)!.write!(after, oldText);
  const replacement = { location: site.contentLocationOf(post)!, oldText, newText };
  return { ...replacement, change: planChange(project, [replacement])[0]! };
}

export function postNamed({ site }: Project, name: { id: number } | { uri: string }): Post {
  const post = 'id' in name ? postById(site, name.id) : postOfDocument(site, name.uri);
  if (!post) throw new UserError(`The site's content has no post ${'id' in name ? name.id : `for ${name.uri}`}.`);
  return post;
}

function obstacleToSaving(project: Project, post: Post): string | undefined {
  const location = project.site.contentLocationOf(post);
  const readOnly = readOnlyReason(project, location?.uri ?? documentUriOf(post));
  return readOnly ?? (location ? undefined : 'its source has no field for the content');
}
