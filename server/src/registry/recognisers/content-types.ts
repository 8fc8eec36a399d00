import {
  alternativesOf,
  type Call,
  NULL,
  PhpArray,
  type PhpString,
  sourcedOf,
  textOf,
  toArray,
  truthOf,
  unknownResult,
  type Value,
} from '../../php';
import type { Location } from '../../text/location';
import { FactKind } from '../boot/fact';
import { applyFilters } from '../boot/firing';
import { ask } from '../look-ups/ask';
import { PLUGIN_ADAPTERS } from '../plugin-data';
import type { Model, Recogniser, Run } from '../recogniser';
import type { Details, NamedRegistration } from '../registration';
import { argumentsFrom } from '../wordpress/formatting';
import { type Kind, rememberType, TYPE_LOOK_UPS } from './known-types';
import { byName, REWRITE } from './rewrite-facts';
import { argumentsOf } from './rewrite-object';

export interface PostStatusRegistration extends NamedRegistration {
  /** Whether visitors can open a post that has it. Absent when that could not be worked out. */
  readonly public?: boolean;
}

const POST_STATUS = new FactKind<Details<PostStatusRegistration>>('post-status');

/** The arguments that bear on URLs, and those that name the thing. */
const KEPT =
  /^(?:public|publicly_queryable|hierarchical|has_archive|rewrite|query_var|exclude_from_search|taxonomies|label|_builtin|show_in_rest|rest_(?:base|namespace|controller_class)|supports)$/;

interface TypeCall {
  readonly kind: Kind;
  readonly name: PhpString;
  readonly args: Value | undefined;
  /** A taxonomy's post types. */
  readonly objectType: Value | undefined;
  readonly yields?: boolean;
}

export function registerType(
  run: Run,
  source: Call | Location,
  { kind, name, objectType, yields, ...call }: TypeCall,
): void {
  const word = kind.replace('-', '_');
  let args: Value = argumentsFrom(call.args);
  for (const hook of [`register_${word}_args`, `register_${name.text}_${word}_args`]) {
    args = applyFilters(run, hook, [args, name, objectType ?? NULL]);
  }
  const array = toArray(args);
  const gap = gapIn(array);
  if (gap) run.unresolved(source, 'rule', gap);
  const likely = withLikelyValues(array);
  const given = Object.entries(argumentsOf(likely)).filter(([key]) => KEPT.test(key));
  const unsettled = array.open && !array.get('rewrite') && { rewrite: undefined };
  const attached = objectType && { object_type: argumentsOf(toArray(objectType)) };
  const change = { kind, name: name.sourced, args: { ...unsettled, ...attached, ...Object.fromEntries(given) } };
  run.doubting(gap !== undefined, () => run.record(source, REWRITE, yields ? { ...change, yields } : change));
  rememberType(run, kind, name, likely, kind === 'taxonomy' ? objectType : undefined);
}

const register =
  (kind: Kind, parameter: string, argsPosition: number): Model =>
  (call, run) => {
    const args = call.argument(argsPosition, 'args');
    const objectType = kind === 'taxonomy' ? call.argument(1, 'object_type') : undefined;
    if (!isFromStoredData(call, run))
      run.eachName(call, kind, call.argument(0, parameter), (name) =>
        registerType(run, call, { kind, name, args, objectType }),
      );
    return unknownResult(call);
  };

/** Whether a plugin is registering what its adapter has already found, and knows the place of. */
function isFromStoredData({ frame }: Call, run: Run): boolean {
  const adapter = PLUGIN_ADAPTERS.find(({ types }) => types?.registrars.test(frame.function?.label ?? ''));
  return adapter !== undefined && ask(run, 'hasStoredTypes', adapter.name) === true;
}

/** What keeps a type's URLs from being worked out. */
function gapIn(args: PhpArray): Value | undefined {
  const rewrite = args.get('rewrite');
  if (!rewrite) return args.rest;
  return [rewrite, toArray(rewrite).get('slug'), args.get('has_archive')].find((value) => value?.kind === 'unknown');
}

/** A setting that is one known value unless something unknown replaces it is taken at that value, as an option's default is. */
function withLikelyValues(args: PhpArray): PhpArray {
  const entries = args.entries().map((entry) => {
    const known = alternativesOf(entry.value).filter(({ kind }) => kind !== 'unknown');
    const given =
      known.length > 1 && entry.value.kind === 'unknown' ? known.filter(({ kind }) => kind === 'array') : known;
    const value = given.length === 1 ? given[0]! : entry.value;
    return {
      ...entry,
      value: value.kind === 'array' && textOf(entry.key) === 'rewrite' ? withLikelyValues(value) : value,
    };
  });
  return PhpArray.from(entries, args.rest);
}

const registerStatus: Model = (call, run) => {
  const name = sourcedOf(call.argument(0, 'post_status'));
  const args = argumentsFrom(call.argument(1, 'args'));
  const isPublic = truthOf(args.get('publicly_queryable') ?? args.get('public') ?? args.rest ?? NULL);
  if (name) run.record(call, POST_STATUS, { name, label: textOf(args.get('label')) ?? name.text, public: isPublic });
  return unknownResult(call);
};

export const contentTypes: Recogniser<{ readonly postStatuses: readonly PostStatusRegistration[] }> = {
  triggers: ['register_post_type', 'register_taxonomy', 'register_post_status'],
  watches:
    `wp_list_pages get_pages wp_list_categories wp_page_menu wp_dropdown_pages get_page_by_path is_page get_permalink
    get_the_permalink get_page_link get_page_uri get_the_title get_post get_page get_post_field get_post_ancestors
    get_children get_posts query_posts get_page_children wp_insert_post post_title post_content the_post setup_postdata
    render_callback post_type_link post_type_archive_link term_link pre_term_link option_posts_per_page
    registered_post_type registered_taxonomy register_taxonomy_for_object_type`.split(/\s+/),
  lists: (facts) => ({ postStatuses: facts.registrations(POST_STATUS) }),
  functions: {
    register_post_type: register('post-type', 'post_type', 1),
    register_taxonomy: register('taxonomy', 'taxonomy', 2),
    unregister_post_type: byName('post-type', (name) => ({ kind: 'remove-post-type', name })),
    unregister_taxonomy: byName('taxonomy', (name) => ({ kind: 'remove-taxonomy', name })),
    ...TYPE_LOOK_UPS,
    register_post_status: registerStatus,
  },
};
