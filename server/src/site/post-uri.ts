import { comparePositions, type Position } from '../text/location';
import { memoize } from '../text/memoize';
import { groupBy, postById } from './lookup';
import type { Post, Site } from './site';
import { readablePath } from './slugs';

const POST_URI = /^signpost-post:\/+(\d+)\//;

const postsByFile = memoize((posts: readonly Post[]) => {
  const files = groupBy(posts, (post) => post.location?.uri);
  for (const [uri, held] of files) {
    if (uri) held.sort((a, b) => comparePositions(a.location!.range.start, b.location!.range.start));
  }
  return files;
});

/** The URI under which an editor opens a post's content. The last segment only names the tab. */
export function documentUriOf({ id, slug }: Post): string {
  return `signpost-post:/${id}/${encodeURIComponent(readablePath(slug) || String(id))}.html`;
}

/** The post whose content a document is. */
export function postOfDocument(site: Site, uri: string): Post | undefined {
  const id = POST_URI.exec(uri)?.[1];
  return id === undefined ? undefined : postById(site, Number(id));
}

/** The posts that an export or a snapshot holds, in the order in which they are written. */
export function postsInFile(site: Site, uri: string): readonly Post[] {
  return postsByFile(site.posts).get(uri) ?? [];
}

/** The post that a place belongs to: in its own document, or in an export or a snapshot. */
export function postAt(site: Site, uri: string, position: Position): Post | undefined {
  if (!site.sources.includes(uri)) return postOfDocument(site, uri);
  const posts = postsInFile(site, uri);
  let low = 0;
  for (let high = posts.length; low < high;) {
    const middle = (low + high) >> 1;
    if (comparePositions(posts[middle]!.location!.range.start, position) <= 0) low = middle + 1;
    else high = middle;
  }
  return posts[low - 1];
}
