// Follows the site's links in real WordPress, and finds those that exist only in its rendered pages.
import type { RunProblem } from '../../protocol';
import { pathOfUrl } from '../../site/permalinks';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { runUrl } from '../running/render';
import { type Hop, mayExistUnseen, readHop } from './destination';
import { hrefsIn, internalUrl } from './hrefs';
import { isPublished, type Link, linksOf } from './links';

const MOST_REQUESTS = 1000;
/** Content is at 0, and the archives that it links to at 1. Calendars and filters would lead on for ever. */
const DEEPEST_READ = 1;
const NOT_A_PAGE = /\/wp-(?:admin|content|includes)(?:\/|$)|\/(?:wp-[\w-]+|xmlrpc)\.php/;

export interface Crawl {
  readonly hops: ReadonlyMap<string, Hop>;
  /** Those that are written nowhere, each from the first page that shows it. */
  readonly rendered: readonly Link[];
  readonly problems: readonly RunProblem[];
}

export async function crawl(
  project: Project,
  signal: AbortSignal,
  report: (message: string, percentage: number) => void,
): Promise<Crawl> {
  const { site } = project;
  const home = String(site.options.home);
  const permalinks = permalinksOf(project);
  const written = linksOf(project);
  const pages = [
    permalinks.home('/'),
    ...site.posts.filter((post) => isPublished(project, post)).map((post) => permalinks.post(post)),
  ];
  // What reading finds no fault with comes last, in case the requests run out.
  const suspects = [...written.keys()].filter((url) => readHop(project, url).status !== 200);
  const depths = new Map([...suspects, ...pages.map(pathOfUrl), ...written.keys()].map((url) => [url, 0]));
  const hops = new Map<string, Hop>();
  const rendered = new Map<string, Link>();
  const problems = new Map<string, RunProblem>();

  // A map's iterator goes on to what is added meanwhile.
  for (const [url, depth] of depths) {
    if (NOT_A_PAGE.test(url)) continue;
    if (hops.size === MOST_REQUESTS) {
      const message = `Only the first ${MOST_REQUESTS} URLs were run. The answers for the others come from reading.`;
      problems.set(message, { message, severity: 'warning' });
      break;
    }
    report('Following links', (100 * hops.size) / Math.min(depths.size, MOST_REQUESTS));
    const page = await runUrl(project, { url, signal });
    const { status, redirect } = page;
    for (const problem of page.problems)
      if (problem.severity === 'error' || (problem.siteWide && !problem.deprecated))
        problems.set(problem.message, problem);
    hops.set(url, status === 404 && mayExistUnseen(project, url) ? {} : { status, redirect });

    const visit = (next: string, at: number) => depths.has(next) || depths.set(next, at);
    const target = redirect && internalUrl(home, redirect);
    if (target) visit(target, depth);
    const isRead = status === 200 && depth <= DEEPEST_READ && (page.contentType ?? 'text/html').includes('html');
    for (const { href } of isRead ? hrefsIn(page.html) : []) {
      const linked = internalUrl(home, href, () => new URL(url, home).href);
      if (!linked || written.has(linked) || rendered.has(linked)) continue;
      rendered.set(linked, { url: linked, label: `the rendered page ${url}` });
      visit(linked, depth + 1);
    }
  }
  return { hops, rendered: [...rendered.values()], problems: [...problems.values()] };
}
