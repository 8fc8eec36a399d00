import { permalinksOf } from '../../../project/pages/links';
import { readsOf } from '../../../project/query-vars/reads';
import { routeEntry } from '../../../project/routers/routes';
import type { RouteOutcome } from '../../../protocol';
import type { Missing } from '../../../rewrite/query/answer';
import type { Queried } from '../../../rewrite/query/queried';
import { guessOf, movedPostOf, type Rescue, rescueOf } from '../../../rewrite/query/rescue';
import type { QueryValues } from '../../../rewrite/query/values';
import { hrefOf, isUnderHome } from '../../../rewrite/request/address';
import { pathOfUrl } from '../../../site/permalinks';
import type { Facts } from './facts';
import { capitalised, nameKey, namePost, nameTerm, taxonomyNoun, nameCallback } from './wording';

type Verdict = Omit<RouteOutcome, 'conditionals'>;

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const RESCUES: Readonly<Record<Rescue['by'], string>> = {
  id: 'which has that id',
  'old-slug': 'which had that slug before',
  'old-date': 'which had that date before',
  guess: 'as its best guess',
  'first-page': 'at its first page',
  date: 'a wider date',
};
const SHORTCUTS = new Map([
  ['admin', 'wp-admin/'],
  ['dashboard', 'wp-admin/'],
  ['login', 'wp-login.php'],
  ['login.php', 'wp-login.php'],
]);
/** The server finds these on disk, and does not pass them to `index.php`. */
const CORE_FILES =
  /^(?:wp-admin(?:\/|$)|(?:wp-(?:login|cron|comments-post|signup|activate|trackback|links-opml|mail)|xmlrpc)\.php$)/;

export function outcomeOf(facts: Facts): RouteOutcome {
  const { queried, contentAssumed } = facts;
  const is = queried.kind === 'not-found' && !contentAssumed ? ['404'] : queried.kind === 'rest' ? [] : [...queried.is];
  const outside = beforeWordPress(facts);
  if (outside) return { ...outside, conditionals: [] };
  return { ...(byHandler(facts) ?? byWordPress(facts)), conditionals: is.map((name) => `is_${name}`) };
}

/** Whether WordPress's own answer is the one that the visitor gets. */
export function isLeftToWordPress(facts: Facts): boolean {
  return !beforeWordPress(facts) && !byHandler(facts);
}

function beforeWordPress({ external, request, routing }: Facts): Verdict | undefined {
  if (!isUnderHome(request.address, routing.settings)) {
    return { summary: `Not a URL of this site, whose home is /${routing.settings.homePath}/` };
  }
  if (external) return { summary: `Apache serves ${external.target}`, location: external.rule.location };
  return CORE_FILES.test(request.subject.path)
    ? { summary: 'A file of WordPress, which the server runs directly' }
    : undefined;
}

function byHandler({ project, method, route: match, virtualPages: [page] }: Facts): Verdict | undefined {
  if (!match)
    return (
      page && {
        summary: `A virtual page from ${nameCallback(page.handler.label)}`,
        location: page.handler.location,
      }
    );
  const { route, allowedMethods } = match;
  const { location, library } = route;
  if (allowedMethods) {
    return { status: 405, summary: `${library.name} allows only ${allowedMethods.join(', ')} here`, location };
  }
  const { handler, redirect } = routeEntry(project, route, method);
  // Such a route only builds the main query, and WordPress answers that as usual.
  const buildsQuery = route.dispatch.kind === 'fast-route' && route.dispatch.setsQuery;
  if (buildsQuery && match.complete && route.templates.length === 0) return undefined;
  if (redirect)
    return { status: redirect.status, summary: `${library.name} redirects`, redirect: redirect.to, location };
  if (!handler) return { summary: `A ${library.name} route answers`, location };
  return { summary: `${library.name} calls ${nameCallback(handler.label)}`, location: handler.location };
}

function byWordPress(facts: Facts): Verdict {
  const { queried, contentAssumed } = facts;
  if (queried.missing && contentAssumed) {
    return { summary: `${capitalised(inView(nameMissing(queried.missing, queried), queried))}, if the site has it` };
  }
  if (queried.missing) return redirectOf(facts) ?? { status: 404, summary: 'Not found' };
  const read = facts.idleVars.filter((name) => readsOf(facts.project, name).length > 0);
  if (read.length > 0) return { summary: `Up to the code that reads ${read.join(', ')}` };
  const { values } = queried.question;
  if (queried.kind === 'refused') return { status: values.number('error'), summary: 'WordPress refuses the request' };
  const summary = capitalised(inView(nameQueried(queried), queried));
  // Whether these exist is settled by code that runs for them alone.
  const isOpen = queried.kind === 'rest' || queried.kind === 'sitemap' || queried.kind === 'favicon';
  return { status: isOpen ? undefined : 200, summary, location: (queried.term ?? queried.post)?.location };
}

function redirectOf({ project, queried, routing, request, method }: Facts): Verdict | undefined {
  const links = permalinksOf(project);
  const { query } = request.address;
  const rescue =
    movedPostOf(queried, routing, links) ??
    rescueOf(queried, query, routing, links) ??
    guessOf(queried, query, routing, links);
  const mayRedirect = method === 'GET' || method === 'HEAD' || rescue?.by === 'old-slug';
  if (rescue && mayRedirect && rescue.url !== hrefOf(request.address)) {
    const { post, by, url } = rescue;
    const summary = `Not found, so WordPress redirects to ${post ? `${namePost(post)}, ` : ''}${RESCUES[by]}`;
    return { status: 301, summary, redirect: url, location: post?.location };
  }
  const shortcut = request.address.query === '' ? SHORTCUTS.get(request.subject.path) : undefined;
  if (!shortcut) return undefined;
  return { status: 302, summary: 'A shortcut into the dashboard', redirect: pathOfUrl(links.home(shortcut)) };
}

function nameQueried({ kind, post, term, author, postType, isFrontPage, is, question: { values } }: Queried): string {
  switch (kind) {
    case 'post':
      return !post
        ? 'a post that does not exist'
        : isFrontPage
          ? `${namePost(post)}, as the front page`
          : namePost(post);
    case 'term':
      return `the archive of ${term ? nameTerm(term) : 'several terms'}`;
    case 'post-type-archive':
      return `the archive of the post type ${postType}`;
    case 'author':
      return `the posts of ${author ? `“${author.displayName || author.login}”` : 'several authors'}`;
    case 'date':
      return `the posts of ${nameDate(values)}`;
    case 'search':
      return `a search for “${values.text('s')}”`;
    case 'rest':
      return `the REST API route ${values.text('rest_route')}`;
    case 'robots':
      return 'the site’s robots.txt';
    case 'favicon':
      return 'a redirect to the site icon';
    case 'sitemap':
      return values.isOn('sitemap') ? `the sitemap “${values.text('sitemap')}”` : 'a stylesheet of the sitemaps';
    default:
      if (is.has('feed') && values.isOn('withcomments')) return 'the latest comments';
      return post ? `the latest posts, on ${namePost(post)}` : 'the latest posts';
  }
}

function nameMissing(missing: Missing, queried: Queried): string {
  if (missing.kind === 'post') return `the ${missing.postType} ${nameKey(missing.key)}`;
  if (missing.kind === 'term') return `the archive of the ${taxonomyNoun(missing.taxonomy)} ${nameKey(missing.key)}`;
  if (missing.kind === 'author') return `the archive of the author ${nameKey(missing.key)}`;
  return queried.is.has('date') ? `the archive of ${nameDate(queried.question.values)}` : 'an archive';
}

function inView(subject: string, { is, question: { values } }: Queried): string {
  const isSingular = is.has('single') || is.has('page');
  if (is.has('feed')) return `the ${isSingular ? 'comments feed' : 'feed'} of ${subject}`;
  if (is.has('trackback')) return `the trackback address of ${subject}`;
  if (is.has('embed')) return `the embed of ${subject}`;
  const page = Math.max(values.number('paged'), isSingular ? values.number('page') : 0);
  return page > 1 && !is.has('sitemap') ? `page ${page} of ${subject}` : subject;
}

function nameDate({ date: [year, month, day] }: QueryValues): string {
  return [day, month && MONTHS[month - 1], year].filter(Boolean).join(' ') || 'a time of day or a week';
}
