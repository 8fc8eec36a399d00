// Where a link ends, through its redirects.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';
import { filesUnder } from '../templates/theme';
import { outcomeOf } from '../urls/outcome';
import { internalUrl } from './hrefs';

/** What one request gives. Empty when that is not known. */
export interface Hop {
  readonly status?: number;
  readonly redirect?: string;
}

export interface Destination {
  /** Of the link's own URL. */
  readonly status?: number;
  /** The last URL that it is redirected to. */
  readonly redirect?: string;
  readonly dead: boolean;
}

const MOST_REDIRECTS = 10;
const FILE_NAME = /^[^?]*\.[a-z\d]{1,5}(?:\?|$)/i;

export function followed({ site }: Project, url: string, hopAt: (url: string) => Hop): Destination {
  const first = hopAt(url);
  let redirect: string | undefined;
  let hop = first;
  for (let count = 0; hop.redirect && count < MOST_REDIRECTS; count++) {
    const next = internalUrl(String(site.options.home), hop.redirect);
    redirect = next ?? hop.redirect;
    hop = next ? hopAt(next) : {};
  }
  return { status: first.status, redirect, dead: hop.status === 404 };
}

/** By reading. Dead only when nothing is in doubt. */
export function destinationOf(project: Project, url: string): Destination {
  return followed(project, url, (each) => readHop(project, each));
}

/** For work that nobody asked for. A rough first look spares reading every plugin for a link that plainly works. */
export const isDead = derived(
  (project: Project, url: string): boolean =>
    outcomeOf(project, url, { isRough: true }).reply.status !== 200 && destinationOf(project, url).dead,
);

export const readHop = derived((project: Project, url: string): Hop => {
  const { status, redirect } = outcomeOf(project, url);
  return status === 404 && mayExistUnseen(project, url) ? {} : { status, redirect };
});

/** Whether WordPress's 404 may not be what a visitor gets, for something that the workspace does not hold. */
export function mayExistUnseen(project: Project, url: string): boolean {
  const { site, layout } = project;
  if (site.kind === 'sample' || site.partial || FILE_NAME.test(url)) return true;
  const folder = firstSegmentOf(url);
  // The web server answers for a folder beside WordPress.
  const beside = layout.core && folder ? `${layout.core.root}/${folder}` : undefined;
  if (beside && (['php', 'content'] as const).some((kind) => filesUnder(project, kind, beside).length > 0)) return true;
  return !site.database && isBeyondTheCode(project, url);
}

/** An export has no settings and no list of plugins, but its posts' own links show what the code here does not explain. */
function isBeyondTheCode(project: Project, url: string): boolean {
  const { postTypes, taxonomies } = contentTypesOf(project);
  const folder = firstSegmentOf(url);
  const { byFolder, paths, newest } = exportedLinks(project.site.posts);
  return (
    paths.has(url) ||
    (newest !== undefined && outcomeOf(project, pathOfUrl(newest.link)).reply.status === 404) ||
    (byFolder.get(folder) ?? []).some(({ type }) => !postTypes.has(type)) ||
    project.site.terms.some(({ taxonomy, slug }) => !taxonomies.has(taxonomy) && url.split('/').includes(slug))
  );
}

const exportedLinks = derived((posts: readonly Post[]) => {
  const published = posts.filter(({ status, type, link }) => status === 'publish' && type !== 'nav_menu_item' && link);
  return {
    paths: new Set(published.map(({ link }) => pathOfUrl(link))),
    byFolder: groupBy(published, ({ link }) => firstSegmentOf(pathOfUrl(link))),
    newest: published.findLast(({ type }) => type === 'post'),
  };
});

function firstSegmentOf(url: string): string {
  return url.split(/[/?]/)[1] ?? '';
}
