import {
  anyOf,
  bool,
  filtered,
  fromPlain,
  looselyEqual,
  not,
  NULL,
  PhpArray,
  type PhpObject,
  type PhpString,
  str,
  textOf,
  toArray,
  truthOf,
  unknown,
  unknownResult,
  type Value,
} from '../../php';
import type { Model, Run } from '../recogniser';

export type Kind = 'post-type' | 'taxonomy';

interface KnownType {
  readonly kind: Kind;
  readonly object: PhpObject;
  readonly maybe: boolean;
}

const BUILT_IN = [
  ['post-type', 'post', false],
  ['post-type', 'page', true],
  ['post-type', 'attachment', false],
  ['taxonomy', 'category', true],
  ['taxonomy', 'post_tag', false],
  ['taxonomy', 'post_format', false],
] as const;

function knownTypes(run: Run): Map<string, KnownType> {
  return new Map(
    BUILT_IN.map(([kind, name, hierarchical]) => {
      const args = toArray(fromPlain({ public: true, _builtin: true, hierarchical, rewrite: undefined }));
      return [`${kind} ${name}`, { kind, object: typeObject(run, kind, str(name), args, str('post')), maybe: false }];
    }),
  );
}

/** With the defaults that code commonly reads. Any other property is unknown. */
function typeObject(run: Run, kind: Kind, name: PhpString, args: PhpArray, objectType: Value | undefined): PhpObject {
  const object = run.newObject(kind === 'taxonomy' ? 'WP_Taxonomy' : 'WP_Post_Type');
  const setting = (key: string, otherwise: Value) => object.define(key, args.get(key) ?? args.rest ?? otherwise).value!;
  const isPublic = setting('public', bool(kind === 'taxonomy'));
  for (const key of ['publicly_queryable', 'show_ui', 'show_in_nav_menus']) setting(key, isPublic);
  for (const key of ['_builtin', 'hierarchical', 'has_archive']) setting(key, bool(false));
  const rewrite = setting('rewrite', bool(true));
  if (truthOf(rewrite)) {
    const given = rewrite.kind === 'array' ? rewrite.copy() : new PhpArray();
    object.define(
      'rewrite',
      given.put('slug', given.get('slug') ?? name).put('with_front', given.get('with_front') ?? bool(true)),
    );
  }
  if (setting('query_var', name) === bool(true)) object.define('query_var', name);
  if (objectType) object.define('object_type', toArray(objectType));
  object.define('name', name);
  return object;
}

export function rememberType(
  run: Run,
  kind: Kind,
  name: PhpString,
  args: PhpArray,
  objectType: Value | undefined,
): void {
  const types = run.note(knownTypes);
  const key = `${kind} ${name.text}`;
  const maybe = !run.machine.certain && types.get(key)?.maybe !== false;
  if (!run.circumstances.dormant)
    run.machine.put(types, key, { kind, object: typeObject(run, kind, name, args, objectType), maybe });
}

const exists =
  (kind: Kind): Model =>
  (call, run) => {
    const name = textOf(call.argument(0));
    if (name === undefined || run.circumstances.timing.kind === 'unknown') return bool(undefined);
    const known = run.note(knownTypes).get(`${kind} ${name}`);
    return run.machine.assume(bool(known?.maybe ? undefined : known !== undefined));
  };

const objectOf =
  (kind: Kind): Model =>
  (call, run) =>
    run.note(knownTypes).get(`${kind} ${textOf(call.argument(0))}`)?.object ?? unknownResult(call);

/** Other plugins are read apart, so with any the list is open. */
const listOf =
  (kind: Kind): Model =>
  (call, run) => {
    if (call.args.length > 2 || !run.machine.loadsFiles) return unknownResult(call);
    const wanted = toArray(call.argument(0, 'args') ?? NULL);
    const asObjects = (textOf(call.argument(1, 'output')) ?? 'names') !== 'names';
    const hasOthers = run.environment.layout.units.filter(({ active }) => active).length > run.units.length;
    const all = PhpArray.from([], hasOthers ? unknown('what other plugins register') : wanted.rest);
    for (const type of run.note(knownTypes).values())
      if (type.kind === kind) all.set(type.object.get('name')!, type.object, type.maybe);
    const matching = filtered(all, ({ value: type }) => {
      const settings = toArray(type);
      return not(
        anyOf(
          wanted
            .entries()
            .map(({ key, value }) => not(looselyEqual(settings.entry(key)?.value ?? unknown('a setting'), value))),
        ),
      );
    });
    return asObjects
      ? matching
      : PhpArray.from(
          matching.entries().map((entry) => ({ ...entry, value: entry.key })),
          matching.rest,
        );
  };

export const TYPE_LOOK_UPS: Readonly<Record<string, Model>> = {
  post_type_exists: exists('post-type'),
  taxonomy_exists: exists('taxonomy'),
  get_post_type_object: objectOf('post-type'),
  get_taxonomy: objectOf('taxonomy'),
  get_post_types: listOf('post-type'),
  get_taxonomies: listOf('taxonomy'),
};
