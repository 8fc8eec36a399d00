// Reading follows a big plugin only so far, and then finds that it "may redirect" the home page, every post and every
// 404 alike. That says nothing of any one URL, and on a working site it is not so. Such doubts are set aside.
import { keyOfEffect } from '../../registry/request-callbacks/set-aside';
import type { Effect } from '../../registry/request-callbacks/stage';
import { withSuffix } from '../../rewrite/query/archive-links';
import { postsOfType } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';

/** What plugins may do to ordinary URLs, by key. `suspectedAt` gives what callbacks may or may not do to one. */
export function blanketEffectsOf(
  project: Project,
  suspectedAt: (url: string) => readonly Effect[],
): Map<string, Effect> {
  const blanket = new Map<string, Effect>();
  for (const [one, other] of ordinaryUrlsOf(project)) {
    const first = suspectedAt(one).filter((effect) => mayBeSetAside(project, effect));
    const second = new Set(first.length > 0 ? suspectedAt(other).map(keyOfEffect) : []);
    for (const effect of first) if (second.has(keyOfEffect(effect))) blanket.set(keyOfEffect(effect), effect);
  }
  return blanket;
}

/** A theme, a must-use plugin, or a small plugin with no site around it, may well be written to guard every URL. */
function mayBeSetAside({ layout, site }: Project, { by, location }: Effect): boolean {
  return layout.unitOf(location.uri)?.kind === 'plugin' && (by.isOfBigPlugin || site.database !== undefined);
}

/** Two of each kind, since one may be the very page that a callback is written for. */
function ordinaryUrlsOf(project: Project): [string, string][] {
  const links = permalinksOf(project);
  const home = (path: string) => pathOfUrl(links.home(path));
  const singular = ['page', 'post'].flatMap((type): [string, string][] => {
    const posts = postsOfType(project.site, type).filter(({ status }) => status === 'publish');
    const [first, last] = [posts[0]!, posts.at(-1)!];
    if (posts.length < 2) return [];
    return [
      [pathOfUrl(links.post(first)), pathOfUrl(links.post(last))],
      [home(`?post_type=${type}&p=${first.id}`), home(`?post_type=${type}&p=${last.id}`)],
    ];
  });
  const missing = (slug: string) => withSuffix(home(links.root), slug, links);
  return [
    ...singular,
    [missing('no-such-thing'), missing('nor-this')],
    // Only where posts are counted does it matter what narrows a query.
    [home('?post_type=post&paged=2'), home('?s=e&paged=2')],
  ];
}
