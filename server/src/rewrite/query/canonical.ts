// The one URL that WordPress wants each thing to have, and to which `redirect_canonical` sends all others.
import { postsOfType, termsOf } from '../../site/lookup';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import { isTruthy } from '../arguments';
import { addressOf, hrefOf } from '../request/address';
import type { ParsedRequest, Routing } from '../request/parse-request';
import { authorLink, dateLink, feedSuffix, withQueryString, withSuffix } from './archive-links';
import type { Queried } from './queried';
import { lastSegment } from './values';

/** A link, and the parameters of the query string that it stands for. */
type Target = readonly [link: string, ...consumed: string[]];

interface Context {
  readonly queried: Queried;
  readonly request: ParsedRequest;
  readonly routing: Routing;
  readonly links: Permalinks;
}

const TRAILING_PUNCTUATION = /(?:[!"'(),.;{}]|%(?:2[0127-9CE]|3B|7[BD]|E2%80%9[CD]|C2%A0))+$/;
const NAMING_A_FEED = ['p', 'page_id', 'attachment_id', 'pagename', 'name', 'post_type', 'feed'];
const OLD_FEEDS = new Map([
  ['wp-atom.php', 'feed/atom'],
  ['wp-rdf.php', 'feed/rdf'],
  ['wp-commentsrss2.php', 'comments/feed'],
]);

export function mayRedirectCanonically({ is, question: { values } }: Queried): boolean {
  return !is.has('search') && !is.has('trackback') && !is.has('favicon') && !values.isSet('preview');
}

/** From the host's root. Undefined when the request's own URL is the one. */
export function canonicalUrlOf(
  queried: Queried,
  request: ParsedRequest,
  routing: Routing,
  links: Permalinks,
): string | undefined {
  const url = nextUrlOf({ queried, request, routing, links });
  if (url === undefined) return undefined;
  // WordPress makes no redirect that would lead on to another.
  const next = nextUrlOf({ queried, request: { ...request, address: addressOf(url) }, routing, links });
  return next === undefined ? url : undefined;
}

function nextUrlOf(context: Context): string | undefined {
  const { queried, request, routing } = context;
  const { address } = request;
  const isPretty = routing.settings.structure !== '' && !queried.missing;
  const [link, ...consumed] = (isPretty ? targetOf(context) : plainFeedOf(context)) ?? [address.path];
  const { path, query } = addressOf(withQueryString(link, address.query, consumed));
  const url = hrefOf({ path: tidied(path, context), query: query.replace(/(^|&)feed=rss(?=&|$)/, '$1feed=rss2') });
  const caseless = (each: string) => each.replace(/%[\da-f]{2}/gi, (escape) => escape.toLowerCase());
  if (caseless(url) !== caseless(hrefOf(address))) return url;
  // Where tidying leads back to the request, the link of a list's first page stands as it was made.
  return queried.question.values.isOn('paged') && path !== address.path ? hrefOf({ path, query }) : undefined;
}

/** With plain permalinks, a post's feed is the one thing that has its parameters put in order. */
function plainFeedOf({ queried: { is, post, question }, links }: Context): Target | undefined {
  if (!post || !is.has('feed') || !question.values.isOn('p')) return undefined;
  const feed = question.values.text('feed');
  const link = pathOfUrl(links.home(`?feed=${feed}&${post.type === 'page' ? 'page_id' : 'p'}=${post.id}`));
  return [link, ...NAMING_A_FEED];
}

function targetOf(context: Context): Target | undefined {
  const { queried, request, routing, links } = context;
  const {
    is,
    post,
    isFrontPage,
    question: { values },
  } = queried;
  const isSingular = is.has('single') || is.has('page');
  if (values.text('feed') === 'old')
    return [pathOfUrl(links.home(OLD_FEEDS.get(lastSegment(request.address.path)) ?? 'feed'))];
  // The feed of an attachment that has no parent is the site's.
  if (post?.type === 'attachment' && post.parent === 0 && is.has('feed'))
    return [withSuffix(pathOfUrl(links.home('/')), feedSuffix(values.text('feed')), links), ...NAMING_A_FEED];
  if (post && is.has('feed') && values.isOn('p')) {
    const link = withSuffix(pathOfUrl(links.post(post)), feedSuffix(values.text('feed')), links);
    return [link, ...NAMING_A_FEED];
  }
  if (is.has('sitemap') || queried.kind === 'sitemap') return sitemapOf(context);
  const own = ownLinkOf(context);
  const page = (isFrontPage && isSingular && values.number('paged')) || (isSingular ? values.number('page') : 0);
  if (post && page > 0) {
    const [link, ...consumed] = own ?? [pathOfUrl(links.post(post))];
    const suffix = isFrontPage ? `${routing.registered.properties.pagination_base}/${page}` : String(page);
    return [page > 1 ? withSuffix(link, suffix, links) : link, 'page', ...(isFrontPage ? ['paged'] : []), ...consumed];
  }
  if (!values.isOn('paged') && !is.has('feed') && !values.isOn('cpage')) return own;
  // Only a term's link is built on. Anything else keeps the path that was asked for.
  const [base, ...consumed] = (queried.term && own) || [request.address.path, ...(own?.slice(1) ?? [])];
  const [link, ...more] = viewOf(base!, context);
  return [link, ...consumed, ...more];
}

/** The permalink of something that the URL names by a parameter, or by a path that is not quite its own. */
function ownLinkOf({ queried, request, routing, links }: Context): Target | undefined {
  const { is, post, term, author, isFrontPage, question } = queried;
  const { values } = question;
  const given = (name: string) => isTruthy(request.urlVars[name]);
  if (post) {
    const link = pathOfUrl(links.post(post));
    if (is.has('attachment') && values.names.every((name) => name.startsWith('attachment')))
      return [link, 'attachment_id'];
    if (is.has('single') && given('p')) return [link, 'p', 'post_type'];
    if (is.has('single') && given('name')) return [link, 'name'];
    if (!is.has('single') && given('page_id')) return [link, 'page_id'];
    if (isFrontPage && is.has('page') && !is.has('feed')) return [link];
    const category = routing.settings.structure.includes('%category%') ? lastSegment(values.text('category_name')) : '';
    const isMisfiled =
      category !== '' && !termsOf(routing.site, post, 'category').some(({ slug }) => slug === category);
    return is.has('single') && isMisfiled ? [link] : undefined;
  }
  if (is.has('date')) {
    const parts = values.date.filter((part) => part !== undefined);
    const names = ['year', 'monthnum', 'day'].slice(0, parts.length);
    const isWhole = parts.length > 0 && parts.length <= 3 && names.every((_, at) => values.date[at] !== undefined);
    if (!isWhole || !(given('m') || given(names.at(-1)!))) return undefined;
    return [dateLink(parts, routing, links), ...(given('m') ? ['m'] : names)];
  }
  if (author && /^\d+$/.test(String(request.urlVars.author))) {
    const types = [...routing.registered.postTypes.keys()];
    const hasPosts = types.some((type) =>
      postsOfType(routing.site, type).some((each) => each.author === author.login && each.status === 'publish'),
    );
    return hasPosts ? [authorLink(author, routing, links), 'author'] : undefined;
  }
  const isOneTerm = question.terms.flatMap(({ terms }) => terms).length === 1;
  if (!term || !isOneTerm || !values.names.every((name) => Object.hasOwn(request.urlVars, name))) return undefined;
  const ownVar = routing.registered.taxonomies.get(term.taxonomy)?.queryVar || 'term';
  return [pathOfUrl(links.term(term)), 'term', 'taxonomy', ownVar, ...(term.taxonomy === 'category' ? ['cat'] : [])];
}

/** A path with its page number, feed and comment page written in the usual way. */
function viewOf(path: string, { queried, routing, links }: Context): Target {
  const {
    is,
    question: { values },
  } = queried;
  const { options } = routing.site;
  const {
    pagination_base: pages,
    comments_pagination_base: comments,
    feeds,
    index,
    root,
  } = routing.registered.properties;
  const ending = new RegExp(
    `(?:/${quoted(pages)}/?\\d+|/(?:comments/?)?(?:feed|rss2?|rdf|atom)|/${quoted(comments)}-\\d+|/)+$`,
  );
  const [feed, paged, cpage] = [values.text('feed'), values.number('paged'), values.number('cpage')];
  const hasFeed = is.has('feed') && feeds.includes(feed);
  const hasCommentPage =
    isTruthy(options.page_comments) && cpage > (options.default_comments_page === 'oldest' ? 1 : 0);
  const suffixes = [
    hasFeed && !is.has('single') && !is.has('page') && values.isOn('withcomments') && 'comments',
    hasFeed && feedSuffix(feed),
    paged > 1 && !is.has('feed') && !is.has('single') && `${pages}/${paged}`,
    hasCommentPage && `${comments}-${cpage}`,
  ].filter((suffix) => suffix !== false);
  const base = path.replace(ending, '').replace(/\/index\.php$/, '');
  const script = suffixes.length > 0 && root !== '' && !base.includes(`/${index}/`) ? [index] : [];
  const link = links.slashed([base, ...script, ...suffixes].join('/')) || '/';
  const kept = is.has('feed') && paged > 1 ? `?paged=${paged}` : '';
  return [link + kept, 'paged', ...(hasFeed ? ['feed'] : []), ...(hasCommentPage ? ['cpage'] : [])];
}

function sitemapOf({ queried, links }: Context): Target | undefined {
  if (queried.question.values.text('sitemap') !== 'index') return undefined;
  return [pathOfUrl(links.home(`${links.root}wp-sitemap.xml`)), 'sitemap', 'sitemap-subtype', 'paged'];
}

function tidied(written: string, { queried, routing, links }: Context): string {
  const {
    kind,
    missing,
    isFrontPage,
    question: { values },
  } = queried;
  const { structure } = routing.settings;
  let path = written.replace(/\/index\.php\/*$/, '/').replace(TRAILING_PUNCTUATION, '');
  if (links.root === '') path = path.replace('/index.php/', '/');
  if (kind === 'robots' || kind === 'sitemap') path = path.replace(/\/+$/, '');
  else if (isFrontPage && (structure === '' || values.number('paged') <= 1 || kind === 'post')) path = `${path}/`;
  else if (structure !== '' && !missing) path = links.slashed(path);
  path = path.replace(/\/{2,}/g, '/');
  return `${path}/` === pathOfUrl(links.home('/')) ? `${path}/` : path;
}

function quoted(text: string): string {
  return text.replace(/\W/g, '\\$&');
}
