// Look-ups of posts, answered from the site.
import {
  bool,
  type Call,
  fromPlain,
  int,
  integerOf,
  NULL,
  onString,
  PhpArray,
  sharing,
  str,
  textOf,
  toPlain,
  truthOf,
  unknown,
  unknownResult,
  type Value,
} from '../../php';
import { sanitizeTitle } from '../../site/slugs';
import { applyFilters } from '../boot/firing';
import { ask } from '../look-ups/ask';
import { POST_ORDERS, type PostQuery, type PostRow } from '../look-ups/posts';
import type { Model, Recogniser, Run } from '../recogniser';
import { argumentsFrom } from './formatting';
import { objectOf, QueryArguments } from './query-arguments';

const ORDERS = Object.keys(POST_ORDERS) as PostQuery['orderBy'][];
const orderNamed = (text: string) => text.replaceAll('post_', '').replace(/,\s*/, ' ');

/** The posts that activation made, by the unknown value that stands for each one's id. */
const inserted = new WeakMap<Value, Readonly<Record<string, string | number>>>();

/** Null for no post. With no id, it would be the current one, which is not known. */
function rowOf(value: Value | undefined, run: Run): Partial<PostRow> | null | undefined {
  const given = value?.kind === 'object' ? value.get('ID') : value;
  const id = given && integerOf(given);
  return id ? ask(run, 'post', id) : given && inserted.get(given);
}

/** `otherwise` is what the function gives for a post that is not there. */
const onPost =
  (
    position: number,
    otherwise: Value,
    model: (row: Partial<PostRow>, call: Call, run: Run) => Value | undefined,
  ): Model =>
  (call, run) => {
    const row = rowOf(call.argument(position, 'post'), run);
    const result = row === null ? otherwise : row && model(row, call, run);
    return result ? run.machine.assume(result) : unknownResult(call);
  };

const known = (value: Parameters<typeof fromPlain>[0]) => (value === undefined ? undefined : fromPlain(value));
const field = (name: string, otherwise: Value = bool(false)) => onPost(0, otherwise, (row) => known(row[name]));

function postOf(row: Partial<PostRow>, output: Value | undefined, run: Run): Value | undefined {
  return !output || textOf(output) === 'OBJECT' ? objectOf(run, 'WP_Post', row) : undefined;
}

const getPermalink = onPost(0, bool(false), ({ ID: id, post_type: type }, call, run) => {
  const link = id && call.args.length < 2 ? ask(run, 'permalink', id) : undefined;
  if (!link) return undefined;
  const subject = type === 'post' ? objectOf(run, 'WP_Post', { ID: id, post_type: type }) : int(id!);
  return applyFilters(run, `${type}_link`, [str(link), subject, bool(false)]);
});

const getPageByPath: Model = (call, run) => {
  const path = textOf(call.argument(0, 'page_path'));
  const type = toPlain(call.argument(2, 'post_type') ?? str('page')) as string | string[] | undefined;
  const isGiven = path !== undefined && [type].flat().every((name) => typeof name === 'string');
  const row = isGiven ? ask(run, 'postByPath', path, type!) : undefined;
  const post = row === null ? NULL : row && postOf(row, call.argument(1, 'output'), run);
  return post ? run.machine.assume(post) : unknownResult(call);
};

const getPostMeta = onPost(0, bool(false), ({ ID: id }, call, run) => {
  const key = textOf(call.argument(1, 'key'));
  const single = truthOf(call.argument(2, 'single') ?? NULL);
  const values = id && key && single !== undefined ? ask(run, 'postMeta', id, key) : undefined;
  return values ? fromPlain(single ? (values[0] ?? '') : values) : undefined;
});

function commonQuery(args: QueryArguments, type: string, status: string) {
  const statuses = args.list('post_status') ?? [status];
  const types = args.list('post_type') ?? [type];
  return {
    // Which types `any` stands for depends on all that is registered.
    types: types.includes('any') ? [] : types,
    statuses: statuses.includes('any') ? undefined : statuses,
    include: args.ids('include', 'post__in'),
    exclude: args.ids('exclude', 'post__not_in'),
    metaKey: args.text('meta_key'),
    metaValue: args.text('meta_value'),
  };
}

function listOf(call: Call, run: Run, args: QueryArguments, query: PostQuery, idsOnly = false): Value {
  const rows = args.isUnderstood && query.types.length > 0 ? ask(run, 'posts', query) : undefined;
  if (!rows) return unknownResult(call);
  return run.machine.assume(PhpArray.list(rows.map((row) => (idsOnly ? int(row.ID) : objectOf(run, 'WP_Post', row)))));
}

const getPosts: Model = (call, run) => {
  const args = new QueryArguments(call.argument(0, 'args'));
  const common = commonQuery(args, 'post', 'publish');
  const count = args.number('posts_per_page', 'numberposts') || (common.include ? -1 : 5);
  const query = {
    ...common,
    slug: args.text('name'),
    title: args.text('title'),
    parent: args.number('post_parent'),
    orderBy: args.choice('orderby', ORDERS, orderNamed) ?? 'date',
    descending: args.choice('order', ['asc', 'desc']) !== 'asc',
    limit: args.flag('nopaging', false) || count < 0 ? undefined : count,
  };
  return listOf(call, run, args, query, args.choice('fields', ['ids', 'all']) === 'ids');
};

const getPages: Model = (call, run) => {
  const args = new QueryArguments(call.argument(0, 'args'));
  const common = commonQuery(args, 'page', 'publish');
  const given = args.number('parent') ?? -1;
  const parent = given < 0 ? undefined : given;
  const ancestor = args.number('child_of') || undefined;
  const isTree = args.flag('hierarchical', true) && !common.include && !parent;
  return listOf(call, run, args, {
    ...common,
    parent,
    ancestor,
    asTree: isTree || ancestor !== undefined,
    orderBy: args.choice('sort_column', ORDERS, orderNamed) ?? 'title',
    descending: args.choice('sort_order', ['asc', 'desc']) === 'desc',
    limit: args.number('number') || undefined,
  });
};

/** Only what an installer makes is followed: a page whose id it then keeps in an option. */
const insertPost: Model = (call, run) => {
  const args = argumentsFrom(call.argument(0, 'postarr'));
  const text = (name: string, otherwise: string) => textOf(args.get(name) ?? args.rest ?? str(otherwise));
  const [title, slug, type, status] = [
    text('post_title', ''),
    text('post_name', ''),
    text('post_type', 'post'),
    text('post_status', 'draft'),
  ];
  const name = slug === '' ? title : slug;
  if (run.circumstances.timing.kind !== 'activation' || !name || !type || status !== 'publish')
    return unknownResult(call);
  const id = unknown('the id of a new post');
  inserted.set(id, { post_name: sanitizeTitle(name), post_type: type, post_status: status });
  return id;
};

export const posts: Recogniser = {
  constants: { OBJECT: 'OBJECT', ARRAY_A: 'ARRAY_A', ARRAY_N: 'ARRAY_N' },
  functions: {
    ...sharing(
      'get_post get_page',
      onPost(0, NULL, (row, call, run) => postOf(row, call.argument(1, 'output'), run)),
    ),
    get_post_field: onPost(1, str(''), (row, call) => known(row[textOf(call.argument(0, 'field')) ?? ''])),
    get_post_type: field('post_type'),
    get_post_status: onPost(0, bool(false), (row) =>
      row.post_status === 'inherit' ? undefined : known(row.post_status),
    ),
    wp_get_post_parent_id: field('post_parent'),
    get_post_ancestors: onPost(0, fromPlain([]), ({ ID: id }, _, run) => known(id && ask(run, 'postAncestors', id))),
    get_page_uri: onPost(0, bool(false), ({ ID: id }, _, run) => known(id && ask(run, 'pageUri', id))),
    ...sharing('get_permalink get_the_permalink get_page_link', getPermalink),
    wp_make_link_relative: onString(({ text }) => str(text.replace(/^(?:https?:)?\/\/[^/]+/i, ''))),
    get_page_by_path: getPageByPath,
    get_post_meta: getPostMeta,
    get_posts: getPosts,
    get_pages: getPages,
    wp_insert_post: insertPost,
  },
};
