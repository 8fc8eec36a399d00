// The URLs of a site's posts, terms and archives, and of made-up ones where it has none.
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Queried } from '../../rewrite/query/queried';
import { type Settings, trimSlashes } from '../../rewrite/settings';
import { postsOfType } from '../../site/lookup';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Post, Site, Term } from '../../site/site';
import { permalinksOf } from '../pages/links';
import type { Project } from '../project';
import { urlOfPath } from '../rewrite/reach';
import { contentTypesOf, rewriteSettingsOf } from '../rewrite/table';
import { type TypeKind, typeNamed } from './registrations';

/** A post, a term, or with neither the archive of a post type. */
export interface Address {
  readonly kind: TypeKind;
  /** Its post type or taxonomy. */
  readonly type: string;
  readonly post?: Post;
  readonly term?: Term;
  /** Below the home URL, with no outer slashes. */
  readonly path: string;
}

/** A tag that WordPress leaves in a link, unlike an escaped byte. */
export const TAG = /%(?![\da-f]{2}%|[\da-f]{2}(?!\w*%))[\w-]+%/gi;

const addressesFor = derived(
  (site: Site, links: Permalinks, { postTypes, taxonomies }: ReturnType<typeof contentTypesOf>, settings: Settings) => {
    const below = (url = '') => trimSlashes(trimSlashes(pathOfUrl(url)).slice(settings.homePath.length));
    const viewable = [...postTypes.values()].filter(({ name, viewable }) => viewable && name !== 'attachment');
    const all: Address[] = [
      ...viewable.flatMap(({ name: type }) =>
        postsOfType(site, type)
          .filter((post) => links.isPublic(post))
          .map((post) => ({ kind: 'post-type' as const, type, post, path: below(links.post(post)) })),
      ),
      ...site.terms
        .filter(({ taxonomy }) => taxonomies.get(taxonomy)?.queryable)
        .map((term) => ({ kind: 'taxonomy' as const, type: term.taxonomy, term, path: below(links.term(term)) })),
      ...viewable
        .filter(({ archive }) => archive)
        .map(({ name: type }) => ({ kind: 'post-type' as const, type, path: below(links.archive(type)) })),
    ];
    const pretty = all.filter(({ path }) => path !== '' && !path.includes('?') && path.search(TAG) < 0);
    return [...groupBy(pretty, ({ kind, type, post }) => `${kind} ${type} ${post !== undefined}`).values()];
  },
);

/** Those that are pretty and known. The posts of one type are a group, as are the terms of one taxonomy. */
export function addressGroupsOf(project: Project): readonly (readonly Address[])[] {
  return addressesFor(project.site, permalinksOf(project), contentTypesOf(project), rewriteSettingsOf(project));
}

/** Of the site's own posts of a type, or terms of a taxonomy. */
export function addressesOfType(project: Project, kind: TypeKind, type: string): readonly Address[] {
  const isOfType = ([first]: readonly Address[]) =>
    first!.kind === kind && first!.type === type && (first!.post ?? first!.term) !== undefined;
  return project.site.kind === 'sample' ? [] : (addressGroupsOf(project).find(isOfType) ?? []);
}

/** The path that a post or term with the slug `example` would have. Undefined where other tags are part of it. */
export function madeUpPathOf(project: Project, kind: TypeKind, type: string): string | undefined {
  const path = typeNamed(project, kind, type)?.permastruct?.structure.replaceAll(`%${type}%`, 'example');
  return path === undefined || path.search(TAG) >= 0 ? undefined : trimSlashes(path.replace(/\/+/g, '/'));
}

/** A URL of one of its posts or terms, from the host's root: a real one if there is any. */
export function exampleUrlOf(project: Project, kind: TypeKind, type: string): string | undefined {
  const path = addressesOfType(project, kind, type)[0]?.path ?? madeUpPathOf(project, kind, type);
  return path === undefined ? undefined : urlOfPath(project, path);
}

export function isAnswerTo({ type, post, term }: Address, { named, postType }: Queried): boolean {
  return post ? named.post?.id === post.id : term ? named.term?.id === term.id : postType === type;
}
