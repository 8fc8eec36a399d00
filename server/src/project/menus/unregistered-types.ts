import type { MenuItem } from '../../site/site';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';
import { unresolvedThatMayBe } from '../unresolved';

/** `post type` or `taxonomy`, when an item leads to one that no code here may register. WordPress drops such an item. */
export function unregisteredKindOf(project: Project, { type, object }: MenuItem): string | undefined {
  if (!['post_type', 'post_type_archive', 'taxonomy'].includes(type)) return undefined;
  const { postTypes, taxonomies } = contentTypesOf(project);
  const [kind, registered] = type === 'taxonomy' ? ['taxonomy', taxonomies] : ['post-type', postTypes];
  const mayExist = registered.has(object) || unresolvedThatMayBe(project, [kind], object, () => true);
  return mayExist ? undefined : kind.replace('-', ' ');
}
