import { derived } from '../../base/derived';
import type { Registry } from '../../registry/registry';
import type { PostType, Taxonomy } from '../../rewrite/table/content-types';
import { type LinkRule, Permalinks } from '../../site/permalinks';
import type { Post, Site } from '../../site/site';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';

const INTERNAL_TYPES = /^(?:wp_\w+|nav_menu_item|revision|custom_css|customize_changeset|oembed_cache|user_request)$/;

const permalinksFor = derived(
  (site: Site, { postTypes, taxonomies }: ReturnType<typeof contentTypesOf>, statuses: Registry['postStatuses']) =>
    new Permalinks(site, {
      postTypes: rulesOf(postTypes, postTypeRule),
      taxonomies: rulesOf(taxonomies, taxonomyRule),
      publicStatuses: new Set(statuses.filter((status) => status.public).map(({ name }) => name.text)),
    }),
);

/** The site's links, with the post types and taxonomies that the workspace's code registers. */
export function permalinksOf(project: Project): Permalinks {
  return permalinksFor(project.site, contentTypesOf(project), project.registry.postStatuses);
}

/** Where a visitor finds a post. Template parts, patterns and other types that are not public have no such place. */
export function viewUrlOf(project: Project, post: Post): string | undefined {
  const viewable = contentTypesOf(project).postTypes.get(post.type)?.viewable ?? !INTERNAL_TYPES.test(post.type);
  return viewable ? permalinksOf(project).post(post) : undefined;
}

function rulesOf<Type extends PostType | Taxonomy>(
  types: ReadonlyMap<string, Type>,
  ruleOf: (type: Type) => LinkRule,
): Map<string, LinkRule> {
  return new Map([...types].filter(([, type]) => !type.builtin).map(([name, type]) => [name, ruleOf(type)]));
}

function postTypeRule({ permastruct, hierarchical, queryVar, hasArchive, archive }: PostType): LinkRule {
  return {
    structure: permastruct?.structure,
    hierarchical,
    queryVar: queryVar || undefined,
    archive: archive?.path ?? (hasArchive || undefined),
  };
}

function taxonomyRule({ permastruct, nestsTerms, queryVar }: Taxonomy): LinkRule {
  return { structure: permastruct?.structure, hierarchical: nestsTerms, queryVar: queryVar || undefined };
}
