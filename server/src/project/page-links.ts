import type { PostType, Taxonomy } from '../rewrite/table/content-types';
import { type LinkRule, Permalinks } from '../site/permalinks';
import type { Site } from '../site/site';
import { memoize } from '../text/memoize';
import type { Project } from './project';
import { contentTypesOf } from './rewrites';

const permalinksFor = memoize((site: Site, { postTypes, taxonomies }: ReturnType<typeof contentTypesOf>) => {
  const rulesOf = <Type extends PostType | Taxonomy>(
    types: ReadonlyMap<string, Type>,
    ruleOf: (type: Type) => LinkRule,
  ) => new Map([...types].filter(([, type]) => !type.builtin).map(([name, type]) => [name, ruleOf(type)]));
  return new Permalinks(site, {
    postTypes: rulesOf(postTypes, postTypeRule),
    taxonomies: rulesOf(taxonomies, taxonomyRule),
  });
});

/** The site's links, with the post types and taxonomies that the workspace's code registers. */
export function permalinksOf(project: Project): Permalinks {
  return permalinksFor(project.site, contentTypesOf(project));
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
