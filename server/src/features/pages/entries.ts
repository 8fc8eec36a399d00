import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import type { PageEntry } from '../../protocol';
import { hierarchyOf } from '../../site/hierarchy';
import { pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { plainText } from '../../site/titles';

export function pageEntries(project: Project): PageEntry[] {
  return hierarchyOf(project.site).posts.map((page) => entryOf(project, page));
}

/** Of a post of any type. */
export function entryOf(project: Project, post: Post): PageEntry {
  const hierarchy = hierarchyOf(project.site, post.type);
  const url = permalinksOf(project).post(post);
  return {
    id: post.id,
    parent: hierarchy.parentOf(post),
    title: plainText(post.title),
    path: post.type === 'page' ? hierarchy.pathOf(post) : pathOfUrl(url),
    status: post.status,
    url,
  };
}
