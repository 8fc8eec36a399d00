import {
  anyOf,
  bool,
  filtered,
  fromPlain,
  joinStrings,
  looselyEqual,
  not,
  NULL,
  PhpArray,
  type PhpObject,
  type PhpString,
  str,
  textOf,
  toArray,
  toText,
  truthOf,
  unknown,
  unknownResult,
  type Value,
} from '../../php';
import { initialProperties, settingsOf } from '../../rewrite/settings';
import { coreContentTypes } from '../../rewrite/table/core';
import { phaseOf } from '../boot/lifecycle';
import { ask } from '../look-ups/ask';
import type { Model, Run } from '../recogniser';
import { rewriteObject } from './rewrite-object';

export type Kind = 'post-type' | 'taxonomy';

interface KnownType {
  readonly kind: Kind;
  readonly object: PhpObject;
  readonly maybe: boolean;
}

function knownTypes(run: Run): Map<string, KnownType> {
  const names = ['permalink_structure', 'category_base', 'tag_base'];
  const settings = settingsOf(Object.fromEntries(names.map((name) => [name, run.option(name) ?? ''])));
  const types = new Map<string, KnownType>();
  for (const type of coreContentTypes(settings, initialProperties(settings.structure))) {
    if (!('args' in type) || type.kind === 'permastruct' || !type.args.public) continue;
    const { kind, name } = type;
    const object = typeObject(run, kind, str(name.text), toArray(fromPlain(type.args)), str('post'));
    types.set(`${kind} ${name.text}`, { kind, object, maybe: false });
  }
  return types;
}

/** `$wp_rewrite->get_extra_permastruct()`, for a post type or taxonomy that this run knows. */
export function permastructOf(run: Run, name: string | undefined): Value | undefined {
  const types = run.note(knownTypes);
  const type = types.get(`taxonomy ${name}`) ?? types.get(`post-type ${name}`);
  const rewrite = type?.maybe ? undefined : type?.object.get('rewrite');
  const rewriter = run.note(rewriteObject);
  const assigned = toArray(toArray(rewriter.get('extra_permastructs')!).get(name ?? '') ?? NULL).get('struct');
  if (truthOf(rewriter.get('permalink_structure')!) === false) return bool(false);
  const withFront = rewrite?.kind === 'array' ? truthOf(rewrite.get('with_front')!) : undefined;
  if (assigned?.kind === 'string' || withFront === undefined) return assigned;
  const parts = [rewriter.get(withFront ? 'front' : 'root')!, toArray(rewrite!).get('slug')!, str(`/%${name}%`)];
  return joinStrings(parts.map(toText));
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
    return run.machine.assume(bool(known?.maybe ? undefined : known !== undefined || isStoredByNow(run, kind, name)));
  };

/** Undefined at the very priority at which its plugin registers it. */
function isStoredByNow(run: Run, kind: Kind, name: string): boolean | undefined {
  const priority = ask(run, 'storedType', kind, name);
  if (priority === undefined) return false;
  const { moment } = run.circumstances;
  const since = moment.phase - phaseOf('init') || moment.priority - priority;
  return since === 0 ? undefined : since > 0;
}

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
