// Most links are the address of a post, and need no request traced. These views leave only the others.
import { derived } from '../../base/derived';
import { type Permalinks, pathOfUrl } from '../../site/permalinks';
import type { Post, Site } from '../../site/site';
import { permalinksOf } from '../pages/links';
import { shownTypesOf } from '../pages/shown';
import type { Project } from '../project';
import { internalUrl } from './hrefs';
import { hrefsOfPosts } from './links';

const UPLOAD = /\/wp-content\/[^?]*\.\w+/;

const pathsFor = derived(
  ({ posts }: Site, permalinks: Permalinks, shown: ReadonlySet<string>): ReadonlySet<string> =>
    new Set(
      posts
        .filter(({ status, type }) => status === 'publish' && shown.has(type))
        .map((post) => pathOfUrl(permalinks.post(post))),
    ),
);

export function publishedPaths(project: Project): ReadonlySet<string> {
  return pathsFor(project.site, permalinksOf(project), shownTypesOf(project));
}

/** A rule that takes a post's own address has its own diagnostic, on the rule. */
export function isSuspect(paths: ReadonlySet<string>, url: string): boolean {
  return !paths.has(url) && !UPLOAD.test(url);
}

const suspectsFor = derived((site: Site, permalinks: Permalinks, shown: ReadonlySet<string>) => {
  const paths = pathsFor(site, permalinks, shown);
  const found = new Map<Post, string[]>();
  for (const { post, hrefs } of hrefsOfPosts(site)) {
    const urls = hrefs.flatMap(
      (href) => internalUrl(String(site.options.home), href, () => permalinks.post(post)) ?? [],
    );
    const suspects = urls.filter((url) => isSuspect(paths, url));
    if (suspects.length > 0 && shown.has(post.type)) found.set(post, suspects);
  }
  return found;
});

/** The published posts that link to something else than a post or an upload, with those URLs. */
export function suspectsByPost(project: Project): ReadonlyMap<Post, readonly string[]> {
  const { site } = project;
  return site.kind === 'sample' || site.partial
    ? new Map()
    : suspectsFor(site, permalinksOf(project), shownTypesOf(project));
}
