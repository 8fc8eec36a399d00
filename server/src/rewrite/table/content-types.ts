import { sanitizeTitle } from '../../site/slugs';
import type { Location } from '../../text/location';
import { type ArgumentReader, integerOf, isTruthy, textOf } from '../arguments';
import type { Properties } from '../settings';
import type { Argument } from '../setup';
import { type Tag, type Views, viewsOf } from './permastruct';
import { PLACES } from './places';

/** What post types and taxonomies have in common. */
export interface ContentType {
  readonly name: string;
  readonly builtin: boolean;
  readonly hierarchical: boolean;
  /** Whether a URL may ask for it by name. */
  readonly queryable: boolean;
  /** False when it has none; absent when that could not be worked out. */
  readonly queryVar?: string | false;
  /** Absent when it has no pretty URLs, or when they could not be worked out. */
  readonly permastruct?: Views & { readonly structure: string; readonly tag: Tag };
  readonly location?: Location;
}

export interface PostType extends ContentType {
  readonly viewable: boolean;
  readonly searchable: boolean;
  readonly hasArchive: boolean;
  /** `path` is below the home URL, with no outer slashes. */
  readonly archive?: { readonly path: string; readonly feeds: boolean; readonly paged: boolean };
}

export interface Taxonomy extends ContentType {
  /** Whether a term's URL has its ancestors in it. */
  readonly nestsTerms: boolean;
}

export function postTypeOf(name: string, args: ArgumentReader, properties: Properties): PostType {
  const builtin = args.flag('_builtin', false);
  const hierarchical = args.flag('hierarchical', false);
  // An unknown `public` must not hide the query var, so it counts as true and the type as uncertain.
  const isPublic = args.value('public', false) === undefined || args.flag('public', false);
  const queryable =
    args.value('publicly_queryable', null) === undefined || args.flagIfSet('publicly_queryable', isPublic);
  const queryVar = queryVarOf(name, args.value('query_var', true));
  const hasArchive = args.value('has_archive', false);
  const type = {
    name,
    builtin,
    hierarchical,
    queryable,
    queryVar,
    viewable: queryable || (builtin && isPublic),
    searchable: !args.flagIfSet('exclude_from_search', !isPublic),
    hasArchive: isTruthy(hasArchive),
  };
  const slug = slugOf(args, name, properties);
  if (slug === undefined) return type;

  const rewrite = args.nested('rewrite');
  const withFront = rewrite.flagIfSet('with_front', true);
  const feeds = type.hasArchive && rewrite.flagIfSet('feeds', true);
  const archiveSlug = hasArchive === true ? slug : textOf(hasArchive);
  return {
    ...type,
    permastruct: {
      ...viewsOf(rewrite),
      feeds,
      places: integerOf(rewrite.value('ep_mask', null) ?? args.value('permalink_epmask', null) ?? PLACES.permalink),
      structure: `${withFront ? properties.front : properties.root}${slug}/%${name}%`,
      tag: tagOf(hierarchical, queryVar, `post_type=${name}&${hierarchical ? 'pagename' : 'name'}=`),
    },
    archive: type.hasArchive
      ? {
          path: `${withFront ? properties.front.slice(1) : properties.root}${archiveSlug}`,
          feeds,
          paged: rewrite.flagIfSet('pages', true),
        }
      : undefined,
  };
}

export function taxonomyOf(name: string, args: ArgumentReader, properties: Properties): Taxonomy {
  const hierarchical = args.flag('hierarchical', false);
  const own = args.value('publicly_queryable', null);
  const queryable = own === null ? args.value('public', true) : own;
  const queryVar = queryable !== false && queryVarOf(name, args.value('query_var', name));
  const slug = slugOf(args, sanitizeTitle(name, 'query'), properties);
  const rewrite = args.nested('rewrite');
  const nestsTerms = slug !== undefined && rewrite.flag('hierarchical', false);
  return {
    name,
    builtin: args.flag('_builtin', false),
    hierarchical,
    queryable: queryable === undefined || isTruthy(queryable),
    queryVar,
    nestsTerms,
    permastruct:
      slug === undefined
        ? undefined
        : {
            ...viewsOf(rewrite),
            structure: `${rewrite.flag('with_front', true) ? properties.front : properties.root}${slug}/%${name}%`,
            tag: tagOf(hierarchical && nestsTerms, queryVar, `taxonomy=${name}&term=`),
          },
  };
}

function queryVarOf(name: string, given: Argument): ContentType['queryVar'] {
  if (given === true) return name;
  const text = textOf(given);
  return text === undefined ? undefined : sanitizeTitle(text, 'query') || false;
}

/** Only `false` itself switches pretty URLs off. */
function slugOf(args: ArgumentReader, fallback: string, properties: Properties): string | undefined {
  if (properties.permalink_structure === '') return undefined;
  const rewrite = args.value('rewrite', true);
  if (rewrite === false || rewrite === undefined) return undefined;
  const slug = args.nested('rewrite').value('slug', '');
  return slug === undefined || isTruthy(slug) ? textOf(slug) : fallback;
}

function tagOf(spansDirectories: boolean, queryVar: ContentType['queryVar'], withoutVar: string): Tag {
  return {
    regex: spansDirectories ? '(.+?)' : '([^/]+)',
    query: queryVar === false ? withoutVar : queryVar && `${queryVar}=`,
  };
}
