// The URLs that use a template file, out of a few for each kind of page that the site has.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { TemplatePiece } from '../../protocol';
import { frontPageOf, metaValue, postsOfType, postsPageOf } from '../../site/lookup';
import { authorSlugOf, pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Post, Site } from '../../site/site';
import { permalinksOf } from '../pages/links';
import { shownTypesOf } from '../pages/shown';
import type { Project } from '../project';
import { routingOf } from '../rewrite/table';
import { outcomeOf } from '../urls/outcome';
import { queriedOf } from '../urls/queried';
import { templateNamesOf } from '../urls/templates';
import { type ChosenTemplate, firstTemplateOf, piecesOfChosen } from './lookup';

const SAMPLES_OF_A_KIND = 3;
/** A post's chosen template is in its meta, which is read from disk. */
const MOST_POSTS_ASKED = 2000;
const MOST_TRIED = 8;

const samplesOf = derived((site: Site, links: Permalinks, types: ReadonlySet<string>): string[] => {
  // A page that a setting names, as a shop's cart, often gets a plugin's template, and a rough trace would miss that.
  const named = new Set(
    Object.entries(site.options).flatMap(([name, id]) => (/page_id$|(?<!per)_page$/.test(name) ? Number(id) : [])),
  );
  const shown = [...types]
    .flatMap((type) => postsOfType(site, type).slice(0, MOST_POSTS_ASKED))
    .filter((post) => links.isPublic(post) && !named.has(post.id));
  const special = [frontPageOf(site), postsPageOf(site)].flatMap((post) => post ?? []);
  const kindOf = (post: Post) => `${post.type} ${metaValue(post, '_wp_page_template') ?? ''}`;
  const some = <Item>(groups: Map<unknown, Item[]>) =>
    [...groups.values()].flatMap((items) => items.slice(0, SAMPLES_OF_A_KIND));
  const posts = [...special, ...some(groupBy(shown, kindOf))];
  const terms = some(
    groupBy(
      posts.flatMap((post) => post.terms),
      ({ taxonomy }) => taxonomy,
    ),
  );
  const [post] = postsOfType(site, 'post').filter((each) => links.isPublic(each));
  const author = site.authors.find(({ login }) => login === post?.author);
  const archive = (pretty: string, plain: string) =>
    links.home(site.options.permalink_structure ? links.front + pretty : plain);
  const urls = [
    links.home('/'),
    ...posts.map((each) => links.post(each)),
    ...[...types].flatMap((type) => links.archive(type) ?? []),
    ...site.terms
      .filter((term) => terms.some(({ taxonomy, slug }) => term.taxonomy === taxonomy && term.slug === slug))
      .map((term) => links.term(term)),
    ...(author ? [archive(`author/${authorSlugOf(author)}/`, `?author=${author.id}`)] : []),
    ...(post ? [archive(`${post.date.slice(0, 4)}/`, `?m=${post.date.slice(0, 4)}`)] : []),
    links.home('/?s=news'),
    archive('no-such-page/', '?p=999999999'),
  ];
  return [...new Set(urls.map(pathOfUrl))];
});

/** A file such as `page-about.php` or `category-7.html` is for the one thing that it names. */
function urlsNamedBy({ site }: Project, links: Permalinks, uri: string): string[] {
  const file = uri.slice(uri.lastIndexOf('/') + 1).replace(/\.\w+$/, '');
  const isNamed = ({ slug, id }: { slug: string; id: number }) => file.endsWith(`-${slug}`) || file.endsWith(`-${id}`);
  if (!/^(?:page|single|category|tag|taxonomy)-/.test(file)) return [];
  return [
    ...site.posts.filter((post) => isNamed(post) && links.isPublic(post)).map((post) => links.post(post)),
    ...site.terms.filter(isNamed).map((term) => links.term(term)),
  ].map(pathOfUrl);
}

/** The hierarchy alone picks the likely URLs, which is quick, and each of those is then traced. */
export function urlsUsing(
  project: Project,
  uri: string,
  most: number,
  isIt: (piece: TemplatePiece) => boolean,
): string[] {
  const links = permalinksOf(project);
  const holds = (piece: TemplatePiece): boolean => isIt(piece) || piece.pieces.some(holds);
  const uses = (template: ChosenTemplate | undefined) => {
    const whole = template && piecesOfChosen(project, template);
    return whole !== undefined && holds(whole);
  };
  const found: string[] = [];
  let tried = 0;
  for (const url of new Set([
    ...urlsNamedBy(project, links, uri),
    ...samplesOf(project.site, links, shownTypesOf(project)),
  ])) {
    const queried = queriedOf(project, url);
    if (!uses(firstTemplateOf(project, templateNamesOf(queried, queried.kind === 'not-found', routingOf(project)))))
      continue;
    if (uses(outcomeOf(project, url, { isRough: true }).template)) found.push(url);
    if (found.length === most || ++tried === MOST_TRIED) break;
  }
  return found;
}
