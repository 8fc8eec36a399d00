// Every URL that a site has: its content, its archives with their pages and feeds, and its routes.
import { derived } from '../../base/derived';
import { isWritten } from '../../rewrite/table/rule';
import { postsOfType, termsOf } from '../../site/lookup';
import { authorSlugOf, pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { madeUpPathOf, TAG } from '../content-types/addresses';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { exampleUrlsOf, urlOfPath } from '../rewrite/reach';
import { contentTypesOf, prettyRuleTableOf, readRoutingOf } from '../rewrite/table';
import { exampleRequestOf, routesOf } from '../routers/routes';
import { virtualPagesOf } from '../routers/virtual-pages';
import { readOutcome } from './answers';

const PAST_ANY_END = 9_999_999;

/** One at a time, so that the caller can give way. Some are only likely, and may lead nowhere. */
export function* siteUrlsOf(project: Project): Iterable<string> {
  const { site } = project;
  const { postTypes, taxonomies, endpoints } = readRoutingOf(project).registered;
  const links = permalinksOf(project);
  // The sample site's content is nobody's, and so cannot break.
  const isReal = site.kind !== 'sample';

  yield* listUrls(project, pathOfUrl(links.home('/')));
  for (const { name, viewable } of postTypes.values()) {
    if (!viewable || name === 'attachment') continue;
    const posts = isReal ? postsOfType(site, name).filter((post) => links.isPublic(post)) : [];
    const urls = posts.length > 0 ? posts.map((post) => urlOfPost(project, post)) : madeUp(project, 'post-type', name);
    yield* urls;
    // Every post of a type has the same views, so one stands for all.
    const shown = urls.findLast((url) => readOutcome(project, url).reply.status === 200);
    for (const view of ['feed', ...endpoints.keys()]) yield* below(project, shown, view);
    yield* listUrls(project, links.archive(name));
  }
  for (const { name, queryable } of taxonomies.values()) {
    const terms = isReal ? site.terms.filter(({ taxonomy }) => taxonomy === name) : [];
    if (queryable && terms.length === 0) yield* madeUp(project, 'taxonomy', name);
    for (const term of queryable ? terms : []) yield* listUrls(project, links.term(term));
  }
  if (isReal) for (const url of authorAndDateArchives(project)) yield* listUrls(project, url);
  yield* routeUrls(project);
}

/** A taxonomy's tag in the link is filled as filters usually do it, with the post's first term. */
export function urlOfPost(project: Project, post: Post): string {
  const termIn = (tag: string) => termsOf(project.site, post, tag.slice(1, -1))[0]?.slug ?? tag;
  return pathOfUrl(permalinksOf(project).post(post)).replace(TAG, termIn);
}

function madeUp(project: Project, kind: 'post-type' | 'taxonomy', name: string): string[] {
  const { postTypes, taxonomies } = contentTypesOf(project);
  const isCore = (kind === 'taxonomy' ? taxonomies : postTypes).get(name)?.builtin;
  const path = isCore ? undefined : madeUpPathOf(project, kind, name);
  return path === undefined ? [] : [urlOfPath(project, path)];
}

function below(project: Project, url: string | undefined, path: string): string[] {
  return url === undefined || url.includes('?') ? [] : [permalinksOf(project).slashed(url.replace(/\/?$/, `/${path}`))];
}

function* listUrls(project: Project, link: string | undefined): Iterable<string> {
  if (link === undefined) return;
  // A plugin may have moved the list, and left a redirect.
  const { cause, redirect } = readOutcome(project, pathOfUrl(link)).reply;
  const url = cause.kind === 'callback' && redirect?.startsWith('/') ? redirect : pathOfUrl(link);
  yield* [pathOfUrl(link), url, ...below(project, url, 'feed')];
  const page = (number: number) =>
    below(project, url, `${contentTypesOf(project).properties.pagination_base}/${number}`);
  const missing = page(PAST_ANY_END).map((last) => readOutcome(project, last).queried.missing)[0];
  for (let number = 2; missing?.kind === 'page-number' && number <= missing.pages; number++) yield* page(number);
}

const authorAndDateArchives = derived((project: Project): string[] => {
  const { site } = project;
  const links = permalinksOf(project);
  const posts = postsOfType(site, 'post').filter((post) => links.isPublic(post));
  const logins = new Set(posts.map(({ author }) => author));
  const months = new Set(posts.map(({ date }) => date.slice(0, 'YYYY-MM'.length).replace('-', '/')));
  const structure = String(site.options.permalink_structure);
  // A post's id near the start of its link could be taken for a year.
  const dateFront = links.front + (structure.match(/%\w+%/g)?.slice(0, 3).includes('%post_id%') ? 'date/' : '');
  const paths = [
    ...site.authors
      .filter(({ login }) => logins.has(login))
      .map((author) => `${links.front}${contentTypesOf(project).properties.author_base}/${authorSlugOf(author)}`),
    ...[...new Set([...months].flatMap((month) => [month.slice(0, 'YYYY'.length), month]))].map(
      (date) => dateFront + date,
    ),
  ];
  return structure ? paths.map((path) => links.slashed(links.home(path))) : [];
});

function* routeUrls(project: Project): Iterable<string> {
  for (const rule of prettyRuleTableOf(project).rules)
    if (isWritten(rule) && rule.location) yield* exampleUrlsOf(project, rule).slice(0, 1);
  for (const route of routesOf(project)) {
    const example = exampleRequestOf(project, route);
    if (example?.method === 'GET') yield example.url;
  }
  for (const { url } of virtualPagesOf(project)) if (url) yield url;
}
