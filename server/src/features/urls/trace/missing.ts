import { permalinksOf } from '../../../project/pages/links';
import type { NotFound } from '../../../protocol';
import type { Missing } from '../../../rewrite/query/answer';
import { lastSegment } from '../../../rewrite/query/values';
import { ancestorsOf, postById, postsOfType, postsWithSlug } from '../../../site/lookup';
import { pathOfUrl } from '../../../site/permalinks';
import type { Post } from '../../../site/site';
import { sanitizeTitle } from '../../../site/slugs';
import { nearest } from '../../../text/nearest';
import { plural } from '../../../text/plural';
import type { Facts } from './facts';
import { capitalised, nameKey, namePost, taxonomyNoun } from './wording';

const STATUSES = new Map([
  ['draft', 'is a draft'],
  ['pending', 'is pending review'],
  ['future', 'is scheduled'],
  ['private', 'is private'],
  ['trash', 'is in the trash'],
]);

const PAGE_SIZE =
  'That goes by the main query’s posts_per_page, which pre_get_posts can set and a query in the template cannot.';

/** Says what the main query looks for and does not find. */
export function explainMissing(facts: Facts): NotFound {
  const { project, request, queried } = facts;
  const missing = queried.missing!;
  const site = project.site.kind === 'sample' ? 'the sample site' : 'the site';
  const about = (post: Post, fault: string): NotFound => ({
    cause: `${capitalised(namePost(post))} ${fault}.`,
    suggestion: missing.kind === 'hidden' ? undefined : pathOfUrl(permalinksOf(project).post(post)),
  });
  switch (missing.kind) {
    case 'error':
      if (request.match || facts.queryVars.error === undefined)
        return { cause: 'The query vars themselves ask for a 404.' };
      return withLikelyPost(
        `No rule takes this URL, and ${site} has no page at its path.`,
        request.subject.path,
        facts,
      );
    case 'post': {
      const cause = `It is taken for the ${missing.postType} ${nameKey(missing.key)}, which ${site} does not have.`;
      return typeof missing.key === 'number' ? { cause } : withLikelyPost(cause, missing.key, facts);
    }
    case 'hidden':
      return about(missing.post, `${STATUSES.get(missing.post.status) ?? 'is not public'}, so visitors do not see it`);
    case 'other-date':
      return about(missing.post, `is dated ${missing.post.date.slice(0, 10)}, and the query asks for another date`);
    case 'other-author':
      return about(missing.post, 'is not by the author that the query asks for');
    case 'other-words':
      return about(missing.post, 'does not have the words in the var s, which WordPress searches it for');
    case 'term':
      return withLikelyTerm(
        `${capitalised(site)} has no ${taxonomyNoun(missing.taxonomy)} ${nameKey(missing.key)}.`,
        missing,
        facts,
      );
    case 'author':
      return { cause: `${capitalised(site)} has no author ${nameKey(missing.key)}.` };
    case 'page-number': {
      const fault = `has ${plural(missing.pages, 'page')}, and the URL asks for page ${missing.asked}`;
      if (!missing.post) return { cause: `The list ${fault}. ${PAGE_SIZE}` };
      return about(
        missing.post,
        missing.pages === 1 ? 'is not split into pages, and the URL has a page number' : fault,
      );
    }
    case 'no-posts':
      return { cause: `No post of ${site} fits the query, and such an archive is a 404 when it is empty.` };
    case 'bad-date':
      return { cause: 'There is no such date.' };
    case 'feed':
      return { cause: `No feed is named “${missing.name}”.` };
  }
}

/** A post that has the path's last part for its slug, had it before it was trashed, or nearly has it. */
function withLikelyPost(cause: string, path: string, { project, routing, request }: Facts): NotFound {
  const { site } = project;
  const links = permalinksOf(project);
  const slug = sanitizeTitle(lastSegment(path), 'query');
  const types = [...routing.registered.postTypes.values()].filter(
    ({ viewable, name }) => viewable && name !== 'attachment',
  );
  const named = (name: string | undefined) =>
    name ? types.flatMap((type) => postsWithSlug(site, name, type.name)) : [];
  const isHere = (post: Post) =>
    pathOfUrl(links.post(post)).replace(/\/$/, '') === request.address.path.replace(/\/$/, '');

  const trashed = [...named(`${slug}__trashed`), ...named(slug)].find(
    (post) => post.status === 'trash' && isHere({ ...post, slug, status: 'publish' }),
  );
  if (trashed) return { cause: `${capitalised(namePost(trashed))} is in the trash, so visitors do not see it.` };
  const slugs = () => types.flatMap(({ name }) => postsOfType(site, name).map((post) => post.slug));
  const isPublic = (post: Post) => links.isPublic(post);
  const own = named(slug).filter(isPublic);
  const post = own.find(isHere) ?? own[0] ?? named(nearest(slug, slugs())).find(isPublic);
  if (!post) return { cause };
  if (isHere(post)) {
    const broken = [post, ...ancestorsOf(site, post)].at(-1)!;
    const why =
      broken.parent === 0
        ? cause
        : postById(site, broken.parent)
          ? 'It is its own ancestor, and WordPress finds a page only by a path from the top.'
          : `${broken === post ? 'Its parent' : `The parent of ${namePost(broken)}`}, with the id ${broken.parent}, is missing, and WordPress finds a page only through all its ancestors.`;
    return { cause: `${capitalised(namePost(post))} has this URL, and cannot be reached. ${why}` };
  }
  const likeness = post.slug === slug ? 'has that slug, at another URL' : 'has nearly that slug';
  return { cause: `${cause} ${capitalised(namePost(post))} ${likeness}.`, suggestion: pathOfUrl(links.post(post)) };
}

function withLikelyTerm(cause: string, { taxonomy, key }: Missing & { kind: 'term' }, { project }: Facts): NotFound {
  const terms = project.site.terms.filter((term) => term.taxonomy === taxonomy);
  const meant = nearest(
    String(key),
    terms.map(({ slug }) => slug),
  );
  const term = terms.find(({ slug }) => slug === meant);
  return { cause, suggestion: term && pathOfUrl(permalinksOf(project).term(term)) };
}
