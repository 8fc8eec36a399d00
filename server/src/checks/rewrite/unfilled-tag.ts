import { TAG } from '../../project/content-types/addresses';
import { TYPE_NOUNS, type TypeKind, typeNamed } from '../../project/content-types/registrations';
import type { Project } from '../../project/project';
import { urlOfPath } from '../../project/rewrite/reach';
import { contentTypesOf, routingOf } from '../../project/rewrite/table';
import { trimSlashes } from '../../rewrite/settings';
import type { PostType } from '../../rewrite/table/content-types';
import type { Location } from '../../text/location';
import { fixOf, replacement } from '../fixing/edit';
import { reachableText } from '../reachable-code';
import { type Fault, phpCheck } from './rule-check';
import { registersIn } from './rule-sources';
import { placeOfArgument, writtenArgument } from './written-argument';

const LINK_FILTERS = { 'post-type': ['post_type_link'], taxonomy: ['term_link', 'pre_term_link'] };
/** It puts a tag together, searches for any, or makes the link anew. */
const MAY_FILL_ANY = /%['"]\s*\.|["']%\{?\$|%%|preg_\w+\s*\(|(?:home|site)_url\s*\(|rewritecode/;
const REPLACES = /\b(?:str_i?replace|strtr)\s*\(/;

export const unfilledTag = phpCheck(
  {
    id: 'rewrite/unfilled-tag',
    severity: 'warning',
    summary: 'A %tag% in a slug that nothing replaces, so that it stays in links.',
  },
  (project, uri) => {
    if (!registersIn(project.registry, uri)) return [];
    const { postTypes, taxonomies } = contentTypesOf(project);
    return [
      ...[...postTypes.keys()].flatMap((name) => inLinks(project, 'post-type', name, uri) ?? []),
      ...[...taxonomies.keys()].flatMap((name) => inLinks(project, 'taxonomy', name, uri) ?? []),
      ...[...postTypes.values()].flatMap(
        (type) => (type.location?.uri === uri && unfilledInArchive(project, type)) || [],
      ),
    ];
  },
);

/** Links are made from the permastruct of the type's name, wherever that was added. */
function inLinks(project: Project, kind: TypeKind, name: string, uri: string): Fault | undefined {
  const { structure = '', location, certain } = routingOf(project).registered.permastructs.get(name) ?? {};
  const type = typeNamed(project, kind, name)!;
  if (location?.uri !== uri || !certain || !type.queryable || type.builtin) return undefined;
  const tags = (structure.match(TAG) ?? []).filter((tag) => tag !== `%${name}%`);
  const tag = tags.find((each) => !mayBeFilled(project, LINK_FILTERS[kind], each, location));
  if (!tag) return undefined;
  const link = urlOfPath(project, trimSlashes(structure.replaceAll(`%${name}%`, 'example')));
  return {
    location: placeOfArgument(project, location, 'slug'),
    message: `Nothing replaces ${tag} in the links of the ${TYPE_NOUNS[kind]} "${name}", so they read ${link}. Replace it in a ${LINK_FILTERS[kind][0]} filter.`,
  };
}

export function unfilledInArchive(
  project: Project,
  { name, archive, location, queryable }: PostType,
): Fault | undefined {
  const [tag] = archive?.path.match(TAG) ?? [];
  if (!tag || !location || !queryable || mayBeFilled(project, ['post_type_archive_link'], tag, location))
    return undefined;
  const written = writtenArgument(project, location, 'has_archive');
  const slug = writtenArgument(project, location, 'slug')?.item.value;
  const base = slug?.kind === 'string' ? /^\/*([\w/-]*\w)\/%/.exec(slug.value)?.[1] : undefined;
  const isSwitch = written?.item.value.kind === 'constant';
  return {
    location: written ? written.file.locationOf(written.item) : placeOfArgument(project, location),
    message: `The archive of the post type "${name}" is at ${urlOfPath(project, archive!.path)}, with ${tag} left in it, since post_type_link does not filter that link. Give 'has_archive' a slug of its own.`,
    fixes:
      isSwitch && base
        ? fixOf(`Set 'has_archive' to '${base}'`, replacement(written.file, written.item.value, `'${base}'`))
        : [],
  };
}

function mayBeFilled(
  { registry, code, layout }: Project,
  hooks: readonly string[],
  tag: string,
  call: Location,
): boolean {
  const filters = registry.hooks.filter(({ hook }) => hooks.includes(hook.text));
  const unit = layout.unitOf(call.uri);
  // The plugin's own code names the hook, and reading did not get to that.
  const isUnseen = (uri: string) =>
    layout.unitOf(uri) === unit && !filters.some(({ location }) => location.uri === uri);
  if (hooks.some((hook) => code.filesMentioning(hook).some(isUnseen))) return true;
  return filters.some(({ callback, location }) => {
    const declared = code.functionOf(callback.declaration);
    const isOwn = layout.unitOf(location.uri) === unit;
    if (!declared) return isOwn;
    const text = reachableText(code, declared);
    if (text.includes(tag) || /['"]%['"]\s*\.|["']%\{?\$/.test(text)) return true;
    // Its own filter that names no tag at all has them from elsewhere.
    return isOwn && (MAY_FILL_ANY.test(text) || (REPLACES.test(text) ? text.search(TAG) < 0 : /->\w+\s*\(/.test(text)));
  });
}
