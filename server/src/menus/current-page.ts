import { unescape } from 'node:querystring';
import { ancestorsOf, termAncestorsOf, termsOf } from '../site/lookup';
import { pathOfUrl } from '../site/permalinks';
import type { Post, Term } from '../site/site';
import type { SiteView } from './site-view';

/** What a request is for. The posts page counts as a post. */
export interface Subject {
  readonly post?: Post;
  readonly term?: Term;
  readonly archiveOf?: string;
  readonly isPostsPage?: boolean;
  readonly isFrontPage?: boolean;
}

/** All that the marking of a menu asks about a request. */
export interface CurrentPage {
  /** The post's type or the term's taxonomy. */
  readonly type: string;
  readonly postId?: number;
  readonly termId?: number;
  readonly archiveOf?: string;
  readonly isPage: boolean;
  readonly isFrontPage: boolean;
  /** The ways in which a custom link can spell its URL. */
  readonly addresses: ReadonlySet<string>;
  readonly postAncestors: ReadonlySet<number>;
  /** A post's own terms in hierarchical taxonomies. */
  readonly postTerms: ReadonlySet<number>;
  /** Those terms and all above them, or those above the current term. */
  readonly termAncestors: ReadonlySet<number>;
}

/** With no `url` there is no current page, and nothing is marked. */
export function currentPage(view: SiteView, url: string | undefined, subject: Subject = {}): CurrentPage {
  const { site, links } = view;
  const { post, term } = subject;
  const isTree = post !== undefined && view.isHierarchicalType(post.type);
  const inTree = ({ taxonomy }: Term) => view.isHierarchicalTaxonomy(taxonomy);
  const postTerms = post && !isTree ? termsOf(site, post).filter(inTree) : [];
  const termsBelow = term && inTree(term) ? [term] : postTerms;
  const idsOf = (list: readonly { id: number }[]) => new Set(list.map(({ id }) => id));
  return {
    type: term?.taxonomy ?? post?.type ?? '',
    postId: post?.id,
    termId: term?.id,
    archiveOf: subject.archiveOf,
    isPage: post?.type === 'page' && !subject.isPostsPage,
    isFrontPage: subject.isFrontPage ?? false,
    addresses: new Set(url === undefined ? [] : spellingsOf(url, links.home())),
    postAncestors: idsOf(isTree ? ancestorsOf(site, post) : []),
    postTerms: idsOf(postTerms),
    termAncestors: idsOf([...postTerms, ...termsBelow.flatMap((below) => termAncestorsOf(site, below))]),
  };
}

/** A link without its fragment and trailing slash, in the scheme of the site. */
export function addressOf(url: string, home: string): string {
  const scheme = home.startsWith('https:') ? 'https' : 'http';
  return withoutSlash(url.replace(/(?<=.)#.*/s, ''))
    .trim()
    .replace(/^(?:\w+:)?\/\//, `${scheme}://`);
}

function spellingsOf(url: string, home: string): string[] {
  // A browser sends no fragment, and encodes what is not ASCII.
  const requested = pathOfUrl(url)
    .replace(/#.*/s, '')
    .replace(/^\/?/, '/')
    .replace(/[^!-~]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
  const path = withoutSlash(requested);
  const full = (/^[^/]*\/\/[^/]*/.exec(home)?.[0] ?? '') + path;
  const spellings = [full, withoutSlash(full.replace(/index\.php$/, '')), path];
  return spellings.flatMap((spelling) => [spelling, unescape(spelling.replaceAll('+', ' '))]);
}

function withoutSlash(url: string): string {
  return url.replace(/(?<![/\\])[/\\]+$/, '');
}
