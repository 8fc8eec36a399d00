import { exampleUrlOf } from '../../project/content-types/addresses';
import { postTypesWith, typeCallsOf } from '../../project/content-types/registrations';
import type { Project } from '../../project/project';
import { contentTypesOf } from '../../project/rewrite/table';
import { templateNamed } from '../../project/templates/lookup';
import type { PostType, Taxonomy } from '../../rewrite/table/content-types';
import { insertionAfterCall } from '../fixing/beside';
import { fixOf } from '../fixing/edit';
import { reachableText } from '../reachable-code';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { registersIn } from '../rewrite/rule-sources';
import { placeOfArgument, writtenArgument } from '../rewrite/written-argument';

const QUERY_HOOKS = ['request', 'parse_request', 'parse_query', 'pre_get_posts'];
const SETS_THE_TYPE = /set\s*\(\s*['"]post_type['"]|\[\s*['"]post_type['"]\s*\](?:\[\])?\s*=(?!=)/;
const OWN_QUERY = /\b(?:WP_Query|query_posts|get_posts)\b/;

export const hiddenFromArchive = phpCheck(
  {
    id: 'query/hidden-from-archive',
    severity: 'warning',
    summary: 'A post type that is excluded from search, and so from the archives of its taxonomies.',
  },
  (project, uri) => {
    if (!registersIn(project.registry, uri)) return [];
    const { postTypes, taxonomies } = contentTypesOf(project);
    return [...postTypes.values()]
      .filter(({ location, searchable }) => location?.uri === uri && !searchable)
      .flatMap((type) => {
        const faults = [...taxonomies.values()].flatMap((taxonomy) => absenceFrom(project, taxonomy, type) ?? []);
        return faults.find(({ severity }) => !severity) ?? faults.slice(0, 1);
      });
  },
);

/** Why a taxonomy's archives lack the posts of a type. */
export function absenceFrom(project: Project, taxonomy: Taxonomy, type: PostType): Fault | undefined {
  const { name, location } = type;
  if (!location || type.searchable || !type.viewable || !taxonomy.location || !taxonomy.queryable) return undefined;
  const types = postTypesWith(project, taxonomy.name);
  const call = typeCallsOf(project, 'post-type', name).findLast(({ certain }) => certain);
  // Without pretty URLs or with the default, nobody has asked for archives that list these posts.
  if (!types.includes(name) || !taxonomy.permastruct || !call?.args.exclude_from_search) return undefined;
  if (mayAddType(project, taxonomy, type)) return undefined;
  const written = writtenArgument(project, location, 'exclude_from_search');
  const url = exampleUrlOf(project, 'taxonomy', taxonomy.name);
  const list = types.length === 1 ? `'${name}'` : `array( ${types.map((each) => `'${each}'`).join(', ')} )`;
  const callback = [
    "add_action( 'pre_get_posts', function ( $query ) {",
    `\tif ( $query->is_main_query() && $query->is_tax( '${taxonomy.name}' ) ) {`,
    `\t\t$query->set( 'post_type', ${list} );`,
    '\t}',
    '} );',
  ];
  const isPlain = [taxonomy.name, ...types].every((each) => /^[\w-]+$/.test(each));
  return {
    location: written ? written.file.locationOf(written.item) : placeOfArgument(project, location),
    message: `WordPress also leaves a post type that is excluded from search out of term archives, so those of "${taxonomy.name}"${url ? `, such as ${url},` : ''} list no "${name}" posts. Set the post type for them on pre_get_posts.`,
    severity: mayListThemItself(project, taxonomy) ? 'hint' : undefined,
    related: [{ location: taxonomy.location, message: 'The taxonomy.' }],
    fixes: isPlain
      ? fixOf(`List "${name}" in the archives of "${taxonomy.name}"`, insertionAfterCall(project, location, callback))
      : [],
  };
}

function mayAddType({ registry, code, layout }: Project, taxonomy: Taxonomy, type: PostType): boolean {
  return registry.hooks.some(({ hook, callback, dormant, location }) => {
    if (dormant || !QUERY_HOOKS.includes(hook.text)) return false;
    const unit = layout.unitOf(location.uri);
    const isNear = unit?.kind !== 'plugin' || unit === layout.unitOf(type.location!.uri);
    const declared = code.functionOf(callback.declaration);
    if (!declared) return isNear;
    const text = reachableText(code, declared);
    const namesOne = [taxonomy, type].some(({ name }) => text.includes(`'${name}'`) || text.includes(`"${name}"`));
    return SETS_THE_TYPE.test(text) && (namesOne || (isNear && /is_tax|is_archive|taxonom|queried_object/.test(text)));
  });
}

/** A template with a query of its own, or a plugin that brings its own template. */
function mayListThemItself(project: Project, { name, location }: Taxonomy): boolean {
  const { registry, layout, files } = project;
  const template = [`taxonomy-${name}.php`, 'taxonomy.php'].map((each) => templateNamed(project, each)).find(Boolean);
  return (
    OWN_QUERY.test(files.get(template?.location?.uri ?? '')?.text ?? '') ||
    registry.hooks.some(
      (each) =>
        /^(?:template_include|(?:taxonomy|archive)_template)$/.test(each.hook.text) &&
        !each.dormant &&
        layout.unitOf(each.location.uri) === layout.unitOf(location!.uri),
    )
  );
}
