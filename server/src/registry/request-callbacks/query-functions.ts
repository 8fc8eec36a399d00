// The main query's methods, and the template tags that stand for them.
import {
  anyOf,
  bool,
  type Call,
  fromPlain,
  identical,
  int,
  NULL,
  str,
  toArray,
  toText,
  truthOf,
  unknownResult,
  type Value,
} from '../../php';
import { pageUri } from '../../site/lookup';
import { CONDITIONALS, type Scene } from './scene';

export type SceneModel = (call: Call, scene: Scene) => Value | undefined;

const read = ({ query }: Scene, property: string) => query.cell(property).get() ?? NULL;
const holds = (scene: Scene, name: string) => truthOf(read(scene, `is_${name}`));
const varOf = (scene: Scene, name: Value) => toArray(read(scene, 'query_vars')).entry(name);

/** Whether an argument, or one of a list, is among the ways to name something. With no argument, anything is. */
function names(given: Value | undefined, ways: () => readonly (Value | undefined)[]): boolean | undefined {
  if (!given || truthOf(given) === false) return true;
  const wanted = given.kind === 'array' ? [...given.values(), ...(given.rest ? [given.rest] : [])] : [given];
  const own = ways().flatMap((way) => (way ? toText(way) : []));
  return anyOf(wanted.flatMap((one) => own.map((way) => identical(toText(one), way))));
}

function fieldsOf({ queried }: Scene, ...fields: string[]): (Value | undefined)[] {
  return queried.kind === 'object' ? fields.map((field) => queried.get(field)) : [];
}

function waysOfPost(scene: Scene): (Value | undefined)[] {
  const post = scene.state.query?.post;
  const path = post && scene.queried.kind === 'object' ? scene.detail(pageUri(scene.content.site, post)) : undefined;
  return [...fieldsOf(scene, 'ID', 'post_name', 'post_title'), path];
}

const waysOfTerm = (scene: Scene) => fieldsOf(scene, 'term_id', 'slug', 'name');
const postTypes = (scene: Scene) => toArray(varOf(scene, str('post_type'))?.value ?? NULL).values();

/** For each argument of a conditional tag, the ways in which it may name what is queried. */
const NARROWED_BY: Readonly<Record<string, readonly ((scene: Scene) => readonly (Value | undefined)[])[]>> = {
  page: [waysOfPost],
  single: [waysOfPost],
  attachment: [waysOfPost],
  singular: [(scene) => fieldsOf(scene, 'post_type')],
  post_type_archive: [postTypes],
  category: [waysOfTerm],
  tag: [waysOfTerm],
  tax: [(scene) => fieldsOf(scene, 'taxonomy'), waysOfTerm],
  feed: [(scene) => [varOf(scene, str('feed'))?.value]],
  author: [
    (scene) => {
      const { id, login, slug = login } = scene.state.query?.author ?? {};
      return [id, login, slug].map((way) => scene.detail(way));
    },
  ],
};

const conditional =
  (name: string): SceneModel =>
  (call, scene) => {
    if (holds(scene, name) === false) return bool(false);
    const tests = [
      holds(scene, name),
      ...(NARROWED_BY[name] ?? []).map((ways, at) => names(call.argument(at), () => ways(scene))),
    ];
    return bool(tests.includes(false) ? false : tests.includes(undefined) ? undefined : true);
  };

const get: SceneModel = (call, scene) => {
  const name = call.argument(0) ?? NULL;
  const entry = name.kind === 'unknown' ? undefined : varOf(scene, name);
  if (name.kind === 'unknown' || entry?.maybe) return unknownResult(call);
  return entry && entry.value.kind !== 'null' ? entry.value : (call.argument(1) ?? str(''));
};

const set: SceneModel = (call, scene) => {
  const vars = toArray(read(scene, 'query_vars')).copy();
  scene.query.cell('query_vars').set(vars.set(call.argument(0) ?? NULL, call.argument(1) ?? NULL), call.machine.store);
  return NULL;
};

const SHARED: Readonly<Record<string, SceneModel>> = {
  ...Object.fromEntries(CONDITIONALS.map((name) => [`is_${name}`, conditional(name)])),
  is_front_page: (_call, { state }) => bool(state.query?.is.has('front_page') === true),
  is_main_query: () => bool(true),
  get_queried_object: (_call, scene) => read(scene, 'queried_object'),
  get_queried_object_id: (_call, scene) => {
    const id = read(scene, 'queried_object_id');
    return id.kind === 'null' ? int(0) : id;
  },
  have_posts: (_call, scene) => bool(truthOf(read(scene, 'posts'))),
};

export const QUERY_METHODS: Readonly<Record<string, SceneModel>> = {
  ...SHARED,
  get,
  set,
  set_404: ({ machine }, { query }) => {
    for (const name of CONDITIONALS)
      if (name !== 'feed') query.cell(`is_${name}`).set(bool(name === '404'), machine.store);
    return NULL;
  },
};

export const QUERY_FUNCTIONS: Readonly<Record<string, SceneModel>> = {
  ...SHARED,
  get_query_var: get,
  set_query_var: set,
  in_the_loop: () => bool(false),
  is_ssl: (_call, { content }) => bool(content.links.home().startsWith('https:')),
  headers_sent: () => bool(false),
  filter_input: (call, scene) => {
    const name = call.argument(1);
    if (name?.kind !== 'string' || !Object.hasOwn(scene.state.urlVars, name.text)) return undefined;
    return call.args.length > 2 ? fromPlain(undefined) : scene.detail(scene.state.urlVars[name.text]);
  },
};
