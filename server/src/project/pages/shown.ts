import { sameItems } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import type { Post } from '../../site/site';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';
import { viewUrlOf } from './links';

const oneOfEachType = derived((posts: readonly Post[]) => {
  const samples = new Map<string, Post>();
  for (const post of posts) if (samples.get(post.type)?.status !== 'publish') samples.set(post.type, post);
  return [...samples.values()];
});

/** The post types of the site's content that have pages of their own. The same set while they stay the same. */
export const shownTypesOf = lasting(
  (project: Project): ReadonlySet<string> => {
    const { postTypes } = contentTypesOf(project);
    // Where the code that registers a type is absent, an export's links tell.
    const isShown = (post: Post) =>
      viewUrlOf(project, post) !== undefined &&
      (postTypes.has(post.type) || (!project.site.database && !post.link.includes('?')));
    return new Set(oneOfEachType(project.site.posts).flatMap((post) => (isShown(post) ? post.type : [])));
  },
  (last, fresh) => sameItems([...last], [...fresh]),
);
