import { derived } from '../../base/derived';
import type { Registry } from '../../registry/registry';
import type { PostType, Taxonomy } from '../../rewrite/table/content-types';
import { type LinkRule, Permalinks } from '../../site/permalinks';
import type { Site } from '../../site/site';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';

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
