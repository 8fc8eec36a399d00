import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { textOf as textOfValue } from '../../php';
import type { Registry, RewriteCall } from '../../registry/registry';
import { textOf } from '../../rewrite/arguments';
import type { Argument } from '../../rewrite/setup';
import type { PostType, Taxonomy } from '../../rewrite/table/content-types';
import type { Project } from '../project';
import { contentTypesOf } from '../rewrite/table';

export type TypeKind = 'post-type' | 'taxonomy';
export type TypeCall = RewriteCall & { readonly kind: TypeKind };

export const TYPE_NOUNS: Readonly<Record<TypeKind, string>> = { 'post-type': 'post type', taxonomy: 'taxonomy' };

const ATTACHING = 'register_taxonomy_for_object_type';

const callsByKind = derived((calls: Registry['rewriteCalls']) =>
  groupBy(
    calls.filter((call): call is TypeCall => call.kind === 'post-type' || call.kind === 'taxonomy'),
    ({ kind }) => kind,
  ),
);

/** Every registration, whether or not a visitor's request makes it. */
export function typeCallsOf({ registry }: Project, kind: TypeKind, name?: string): readonly TypeCall[] {
  const calls = callsByKind(registry.rewriteCalls).get(kind) ?? [];
  return name === undefined ? calls : calls.filter((call) => call.name.text === name);
}

export function typeNamed(project: Project, kind: TypeKind, name: string): PostType | Taxonomy | undefined {
  const { postTypes, taxonomies } = contentTypesOf(project);
  return (kind === 'taxonomy' ? taxonomies : postTypes).get(name);
}

/** The post types that a taxonomy is registered for, in its own call, in theirs, or afterwards. */
export function postTypesWith(project: Project, taxonomy: string): string[] {
  const isActive = ({ dormant }: TypeCall) => !dormant;
  const named = typeCallsOf(project, 'taxonomy', taxonomy)
    .filter(isActive)
    .flatMap(({ args }) => namesIn(args.object_type));
  const naming = typeCallsOf(project, 'post-type')
    .filter((call) => isActive(call) && namesIn(call.args.taxonomies).includes(taxonomy))
    .map(({ name }) => name.text);
  const added = attachmentsOf(project).flatMap(([own, type]) => (own === taxonomy && type) || []);
  const core = ['category', 'post_tag', 'post_format'].includes(taxonomy) ? ['post'] : [];
  return [...new Set([...core, ...named, ...naming, ...added])];
}

const attachmentsOf = derived(({ code, layout }: Project) =>
  code
    .filesMentioning(ATTACHING)
    .filter((uri) => layout.unitOf(uri)?.active)
    .flatMap((uri) => code.callsIn(uri, [ATTACHING]))
    .map((call) => [call.argument(0, 'taxonomy'), call.argument(1, 'object_type')].map(textOfValue)),
);

function namesIn(list: Argument): string[] {
  return (typeof list === 'object' ? Object.values(list ?? []) : [list]).flatMap((each) => textOf(each) || []);
}

/** Whether some code gives post types or taxonomies other structures as they are registered, which is not followed. */
export const mayBeRestructured = derived(({ code, layout }: Project): boolean =>
  ['registered_post_type', 'registered_taxonomy']
    .flatMap((hook) => code.filesMentioning(hook))
    .some((uri) => layout.unitOf(uri)?.active && code.mentions(uri, 'add_permastruct')),
);
