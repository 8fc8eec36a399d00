// What callbacks commonly ask about the post that is being shown.
import {
  bool,
  Call,
  fromPlain,
  integerOf,
  NULL,
  type Plain,
  sharing,
  str,
  textOf,
  toArray,
  toPlain,
  truthOf,
  unknownResult,
  type Value,
} from '../../php';
import { metaValue, postById, termsOf } from '../../site/lookup';
import type { Post } from '../../site/site';
import type { SceneModel } from './query-functions';
import type { Scene } from './scene';

const orCurrent = (given: Value | undefined, scene: Scene) => (given && truthOf(given) !== false ? given : scene.post);

/** Leaves the answer to the look-up that any code gets, which does not know what the current post is. */
const ofCurrentPost =
  (position: number): SceneModel =>
  ({ resolved, given, node, frame }, scene) => {
    const values = [...given.values];
    values[position] = orCurrent(values[position], scene);
    return resolved.native?.(new Call(resolved, { values }, node, frame, false)) ?? undefined;
  };

/** An outline knows the current post's type, though not its id. */
const field =
  (name: string): SceneModel =>
  (call, scene) => {
    const post = orCurrent(call.argument(0), scene);
    return post.kind === 'object' ? post.get(name) : post.kind === 'null' ? bool(false) : undefined;
  };

const aboutPost =
  (answer: (post: Post, scene: Scene, call: Call) => Plain, position = 0): SceneModel =>
  (call, scene) => {
    const given = orCurrent(call.argument(position), scene);
    const id = integerOf(given.kind === 'object' ? given.get('ID') : given);
    const post = id === undefined ? undefined : postById(scene.content.site, id);
    const result = post ? answer(post, scene, call) : given.kind === 'null' ? false : undefined;
    return result === undefined ? unknownResult(call) : fromPlain(result);
  };

function hasTerm(post: Post, { content }: Scene, given: Value | undefined, taxonomy: string | undefined): Plain {
  const wanted = toArray(given && truthOf(given) !== false ? given : NULL)
    .values()
    .map((each) => toPlain(each));
  if (taxonomy === undefined || given?.kind === 'unknown' || wanted.includes(undefined)) return undefined;
  return termsOf(content.site, post, taxonomy).some(
    ({ id, slug, name }) => wanted.length === 0 || wanted.some((one) => [String(id), slug, name].includes(String(one))),
  );
}

const templateOf = (post: Post) => metaValue(post, '_wp_page_template')?.replace(/^default$/, '') ?? '';

const isPageTemplate: SceneModel = (call, scene) => {
  const { query } = scene.state;
  if (!query?.is.has('singular') || !query.post) return bool(false);
  const own = templateOf(query.post);
  const wanted = toArray(call.argument(0) ?? NULL)
    .values()
    .map(textOf);
  if (wanted.includes(undefined)) return unknownResult(call);
  return scene.detail(wanted.length > 0 ? wanted.includes(own || 'default') : own !== '');
};

const coreUrl =
  (path: string): SceneModel =>
  (call, { content }) =>
    call.args.length === 0 ? str(content.links.core(path)) : undefined;

export const CONTENT_FUNCTIONS: Readonly<Record<string, SceneModel>> = {
  get_post: (call, scene) => {
    const post = orCurrent(call.argument(0), scene);
    return post === scene.post && call.args.length < 2 ? post : undefined;
  },
  get_the_id: field('ID'),
  get_post_type: field('post_type'),
  ...sharing('get_post_status wp_get_post_parent_id get_post_ancestors get_page_uri', ofCurrentPost(0)),
  get_post_field: ofCurrentPost(1),
  ...sharing(
    'get_permalink get_the_permalink',
    aboutPost((post, { content }) => content.links.post(post)),
  ),
  wp_get_attachment_url: aboutPost((post, { content }) => post.type === 'attachment' && content.links.file(post)),
  post_password_required: aboutPost(({ password }) => password !== ''),
  get_page_template_slug: aboutPost(templateOf),
  is_page_template: isPageTemplate,
  has_term: aboutPost((post, scene, call) => hasTerm(post, scene, call.argument(0), textOf(call.argument(1))), 2),
  ...sharing(
    'in_category has_category',
    aboutPost((post, scene, call) => hasTerm(post, scene, call.argument(0), 'category'), 1),
  ),
  has_tag: aboutPost((post, scene, call) => hasTerm(post, scene, call.argument(0), 'post_tag'), 1),
  get_post_type_archive_link: (call, { content }) => fromPlain(content.links.archive(textOf(call.argument(0)) ?? '')),
  user_trailingslashit: (call, { content }) => {
    const url = textOf(call.argument(0));
    return url === undefined ? undefined : str(content.links.slashed(url));
  },
  get_bloginfo: (call, { content }) =>
    textOf(call.argument(0)) === 'url' ? str(content.links.home().replace(/\/$/, '')) : undefined,
  wp_login_url: coreUrl('wp-login.php'),
  admin_url: coreUrl('wp-admin/'),
  ...sharing<SceneModel>('esc_url esc_url_raw sanitize_url', (call) =>
    /^[\w:/.?=%~-]+$/.test(textOf(call.argument(0)) ?? '') ? call.argument(0) : undefined,
  ),
};
