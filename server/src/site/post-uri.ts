import { countWhile, groupBy } from '../base/collections';
import { derived } from '../base/derived';
import { comparePositions, type Position } from '../text/location';
import { postById } from './lookup';
import type { Post, Site } from './site';
import { readablePath } from './slugs';

const POST_URI = /^signpost-post:\/+(\d+)\//;

const postsByFile = derived((posts: readonly Post[]) => groupBy(posts, (post) => post.location?.uri));

/** The URI under which an editor opens a post's content. The last segment only names the tab. */
export function documentUriOf({ id, slug }: Post): string {
  return `signpost-post:/${id}/${encodeURIComponent(readablePath(slug) || String(id))}.html`;
}

/** Whether a document is a part of the site's content, and no file. */
export function isPostUri(uri: string): boolean {
  return uri.startsWith('signpost-post:');
}

/** The post whose content a document is. */
export function postOfDocument(site: Site, uri: string): Post | undefined {
  const id = POST_URI.exec(uri)?.[1];
  return id === undefined ? undefined : postById(site, Number(id));
}

/** The posts that a file holds, in the order in which they are written. A dump's first file stands for all of it. */
export function postsInFile(site: Site, uri: string): readonly Post[] {
  if (site.sources.length === 1 || site.database) return site.sources[0] === uri ? site.posts : [];
  return postsByFile(site.posts).get(uri) ?? [];
}

/** The post that a place belongs to: in its own document, or in an export or a snapshot. */
export function postAt(site: Site, uri: string, position: Position): Post | undefined {
  if (!site.sources.includes(uri) || site.database) return postOfDocument(site, uri);
  const posts = postsInFile(site, uri);
  return posts[countWhile(posts, (post) => comparePositions(post.location!.range.start, position) <= 0) - 1];
}
