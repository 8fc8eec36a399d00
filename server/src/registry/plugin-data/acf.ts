// Advanced Custom Fields keeps each post type and taxonomy in a post, and copies it to a JSON file that then wins.
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree } from 'jsonc-parser';
import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import { isTestCode } from '../../php';
import type { Arguments } from '../../rewrite/setup';
import { postsOfType } from '../../site/lookup';
import { fieldsOf, filledText, isFilled, itemsOf } from '../../site/option-values';
import type { Options, Post, Site } from '../../site/site';
import { maybeUnserialize } from '../../site/unserialize';
import { type Location, startOfLine } from '../../text/location';
import { activeThemesOf } from '../unit';
import { type DataFile, type PluginAdapter, type SiteData, storedName, type StoredType } from './adapter';
import { restArguments } from './rest-arguments';

/** `acf/init` fires on `init` at this priority. */
const PRIORITY = 5;

/** In the order in which they are registered. */
const KINDS = [
  { kind: 'taxonomy', field: 'taxonomy', storedAs: 'acf-taxonomy' },
  { kind: 'post-type', field: 'post_type', storedAs: 'acf-post-type' },
] as const;
type Kind = (typeof KINDS)[number];

const DEFAULTS: Options = { active: true, public: true, publicly_queryable: true, show_in_rest: true };

interface Definition {
  readonly settings: Options;
  readonly location: Location;
  readonly certain: boolean;
}

export const acf: PluginAdapter = {
  name: 'Advanced Custom Fields',
  plugin: /(?:^|\/)(?:acf|secure-custom-fields)\.php$/,
  declares: 'acf_get_setting',
  files: /\/(?:acf-json\/[^/]+|(?:post_type|taxonomy)_[^/]+)\.json$/,
  types: {
    registrars: /^ACF_(?:Post_Type|Taxonomy)::(?:register_post_types|register_taxonomies|flush_post_cache)$/,
    yields: true,
    read(data) {
      const types = KINDS.flatMap((kind) => definitionsOf(kind, data).flatMap((each) => typeOf(kind, each)));
      // Only a dump is known to hold them all.
      return types.length > 0 || data.site.database ? types : undefined;
    },
  },
};

function definitionsOf({ field, storedAs }: Kind, { site, layout, files }: SiteData): Definition[] {
  const byKey = new Map<string, Definition>();
  for (const post of postsOfType(site, storedAs)) {
    if (post.status === 'publish' || post.status === 'acf-disabled') byKey.set(post.slug, inPost(site, post));
  }
  const [theme] = activeThemesOf(layout);
  for (const file of files) {
    const unit = layout.unitOf(file.uri);
    const isUsual = theme !== undefined && isWithin(file.uri, `${theme.root}/acf-json`);
    const json = unit?.active && !isTestCode(file.uri.slice(unit.root.length)) ? inFile(file) : undefined;
    const key = filledText(json?.settings.key);
    if (!json || !key.startsWith(`${field}_`)) continue;
    const known = byKey.get(key);
    const certain = isUsual || (known?.certain ?? false);
    byKey.set(key, { settings: { ...known?.settings, ...json.settings }, location: json.location, certain });
  }
  const order = ({ settings }: Definition) => Number(settings.menu_order) || 0;
  const title = ({ settings }: Definition) => filledText(settings.title).toLowerCase();
  return [...byKey.values()].sort((a, b) => order(a) - order(b) || (title(a) < title(b) ? -1 : 1));
}

function inPost(site: Site, post: Post): Definition {
  const { slug: key, title, menuOrder, status } = post;
  const stored = fieldsOf(maybeUnserialize(site.contentOf(post).text));
  return {
    settings: { ...stored, key, title, menu_order: menuOrder, active: status === 'publish' },
    location: post.location ?? startOfLine(site.sources[0]!, 0),
    certain: true,
  };
}

/** Located at the name. The plugin passes over a file that is not valid JSON. */
const inFile = derived((file: DataFile): Omit<Definition, 'certain'> | undefined => {
  const errors: ParseError[] = [];
  const tree = parseTree(file.text, errors, { disallowComments: true });
  if (!tree || errors.length > 0) return undefined;
  const name = KINDS.map(({ field }) => findNodeAtLocation(tree, [field])).find((node) => node?.type === 'string');
  if (!name) return undefined;
  const range = file.lines.rangeOf(name.offset + 1, name.offset + name.length - 1);
  return { settings: fieldsOf(structuredClone(getNodeValue(tree))), location: { uri: file.uri, range } };
});

function typeOf({ kind, field }: Kind, { settings: given, location, certain }: Definition): StoredType[] {
  const settings = { ...DEFAULTS, ...given };
  const name = filledText(settings[field]);
  if (!name || !isFilled(settings.active)) return [];
  const customVar = settings.query_var === 'custom_query_var' && filledText(settings.query_var_name);
  const args: Arguments = {
    label: filledText(fieldsOf(settings.labels).name) || name,
    public: isFilled(settings.public),
    publicly_queryable: isFilled(settings.publicly_queryable),
    hierarchical: isFilled(settings.hierarchical),
    query_var: settings.query_var !== 'none' && (customVar || true),
    rewrite: rewriteOf(kind, settings),
    ...restArguments(settings, isFilled(settings.show_in_rest)),
    ...(kind === 'post-type' && {
      exclude_from_search: isFilled(settings.exclude_from_search),
      has_archive: isFilled(settings.has_archive) && (filledText(settings.has_archive_slug) || true),
    }),
  };
  const objectTypes = itemsOf(settings.object_type).map(String);
  const filter = { hook: `acf/${field}/registration_args`, others: [settings] };
  return [{ kind, name: storedName(name, location), args, objectTypes, location, priority: PRIORITY, filter, certain }];
}

function rewriteOf(kind: Kind['kind'], settings: Options): Arguments | false {
  const rewrite = fieldsOf(settings.rewrite ?? { feeds: false });
  if (rewrite.permalink_rewrite === 'no_permalink') return false;
  const slug = rewrite.permalink_rewrite === 'custom_permalink' && filledText(rewrite.slug);
  const flag = (from: string, to = from) => rewrite[from] !== undefined && { [to]: isFilled(rewrite[from]) };
  return {
    ...(slug && { slug }),
    ...flag('with_front'),
    ...(kind === 'taxonomy' ? flag('rewrite_hierarchical', 'hierarchical') : { ...flag('feeds'), ...flag('pages') }),
  };
}
