import { derived } from '../../base/derived';
import { bool, fromPlain, int, NULL, PhpArray, type PhpObject, type Plain, str, unknown, type Value } from '../../php';
import { addressOf, hrefOf } from '../../rewrite/request/address';
import type { QueryVars } from '../../rewrite/setup';
import type { Post, Term } from '../../site/site';
import type { Run } from '../boot/run';
import type { Content, MainQuery, RequestState } from './stage';

export const CONDITIONALS = `single preview page archive date year month day time author category tag tax search feed
  comment_feed trackback home privacy_policy 404 embed paged admin attachment singular robots favicon sitemap posts_page
  post_type_archive`.split(/\s+/);

const EMPTY_VARS = `error m post_parent subpost subpost_id attachment name pagename second minute hour category_name tag
  cat tag_id author author_name feed tb meta_key meta_value preview s sentence title menu_order embed`.split(/\s+/);
const NUMERIC_VARS = ['p', 'page_id', 'attachment_id', 'year', 'monthnum', 'day', 'w', 'paged'];
/** These say what kind of request it is, and have few values. */
const KIND_VARS = ['post_type', 'taxonomy', 'error'];

/** The same for all requests that look alike in outline. */
export const shapeOf = derived(({ method, owner, urlVars, vars, query }: RequestState): string => {
  const outline = (all: QueryVars) =>
    Object.keys(all).map((name) => (KIND_VARS.includes(name) ? [name, all[name]] : name));
  const ofQuery = query && [outline(query.vars), [...query.is], query.hasRun, query.post?.type, query.term?.taxonomy];
  return JSON.stringify([method, owner, Object.keys(urlVars), outline(vars), ofQuery]);
});

/**
 * A request as PHP sees it: `$wp`, `$wp_query`, `$post` and the superglobals. In an outline, all that differs between
 * requests of one shape is unknown.
 */
export class Scene {
  readonly wp: PhpObject;
  readonly query: PhpObject;
  /** What `get_queried_object` gives. */
  readonly queried: Value;
  readonly post: Value;

  constructor(
    readonly run: Run,
    readonly state: RequestState,
    readonly content: Content,
    readonly isOutline: boolean,
  ) {
    const { query, method, address, urlVars } = state;
    const post = query?.post && this.postObject(query.post, true);
    this.queried = this.queriedObject(query, post);
    this.post =
      !query?.hasRun || query.is.has('404') ? NULL : ((isSingular(query) ? post : undefined) ?? unknown('a post'));
    this.wp = this.object('WP', {
      query_vars: this.varsOf(state.vars),
      request: this.detail(state.path),
      matched_rule: this.detail(state.rule ?? ''),
    });
    this.query = this.queryObject(query);
    const server = PhpArray.from([], unknown('$_SERVER'))
      .put('REQUEST_METHOD', str(method))
      .put('REQUEST_URI', this.detail(hrefOf(address)))
      .put('QUERY_STRING', address.query === '' ? str('') : this.detail(address.query))
      .put('HTTP_HOST', str(addressOf(content.links.home()).host ?? ''));
    const given = () =>
      fromPlain(isOutline ? Object.fromEntries(Object.keys(urlVars).map((name) => [name, undefined])) : urlVars);
    const { globals, store } = run.machine;
    const all = { wp: this.wp, wp_query: this.query, wp_the_query: this.query, post: this.post };
    for (const [name, value] of Object.entries({ ...all, _SERVER: server, _GET: given(), _REQUEST: given() }))
      globals.place(name).set(value, store);
  }

  get url(): string {
    return this.content.links.home().replace(/(?<=\/\/[^/]+)\/.*/, '') + hrefOf(this.state.address);
  }

  get permalink(): Value {
    const post = this.state.query?.post;
    return this.detail(post && this.content.links.post(post));
  }

  /** Something that tells this request from others of its shape. */
  detail(value: Plain): Value {
    return this.isOutline ? unknown('the URL') : fromPlain(value);
  }

  postObject(post: Post, isQueried = false): PhpObject {
    const field = (value: Plain) => (isQueried ? this.detail(value) : fromPlain(value));
    return this.object('WP_Post', {
      ID: field(post.id),
      post_type: str(post.type),
      post_name: field(post.slug),
      post_title: field(post.title),
      post_status: field(post.status),
      post_parent: field(post.parent),
      post_password: field(post.password),
      post_date: field(post.date),
      post_content: isQueried && this.isOutline ? unknown('a post') : str(this.content.site.contentOf(post).text),
    });
  }

  termObject(term: Term, isQueried = false): PhpObject {
    const field = (value: Plain) => (isQueried ? this.detail(value) : fromPlain(value));
    return this.object('WP_Term', {
      taxonomy: str(term.taxonomy),
      term_id: field(term.id),
      slug: field(term.slug),
      name: field(term.name),
      parent: field(term.parent),
    });
  }

  varsOf(vars: QueryVars): PhpArray {
    const array = new PhpArray();
    for (const [name, value] of Object.entries(vars))
      array.put(name, KIND_VARS.includes(name) ? fromPlain(value) : this.detail(value));
    return array;
  }

  /** The posts that the main query has fetched. Of a list, not even their number is known. */
  posts(): PhpArray {
    const { query } = this.state;
    if (!query?.hasRun || query.is.has('404')) return new PhpArray();
    if (!isSingular(query)) return PhpArray.from([], unknown('the posts of the main query'));
    return PhpArray.list(query.post ? [this.post] : []);
  }

  private queriedObject(query: MainQuery | undefined, post: PhpObject | undefined): Value {
    if (!query || query.is.has('404')) return NULL;
    if (query.term) return this.termObject(query.term, true);
    if (query.is.has('post_type_archive'))
      return this.object('WP_Post_Type', { name: fromPlain(query.vars.post_type) });
    if (query.is.has('author')) return this.object('WP_User', { ID: this.detail(query.author?.id) });
    // A page is looked up while the query is parsed, and any other post only when it runs.
    return post && (query.hasRun || 'pagename' in query.vars) ? post : NULL;
  }

  private queryObject(query: MainQuery | undefined): PhpObject {
    const vars = this.varsOf(query?.vars ?? {});
    if (query) {
      for (const name of EMPTY_VARS) if (!vars.get(name)) vars.put(name, str(''));
      for (const name of NUMERIC_VARS)
        vars.put(name, name in query.vars ? this.detail(Math.abs(Number(query.vars[name])) || 0) : int(0));
    }
    const posts = this.posts();
    const count = posts.open ? unknown('the number of posts') : int(posts.size);
    const id = this.queried.kind === 'object' ? (this.queried.get('ID') ?? this.queried.get('term_id')) : undefined;
    return this.object('WP_Query', {
      ...Object.fromEntries(CONDITIONALS.map((name) => [`is_${name}`, bool(query?.is.has(name) === true)])),
      query: query ? this.varsOf(this.state.vars) : NULL,
      query_vars: vars,
      queried_object: this.queried,
      queried_object_id: id ?? NULL,
      post: this.post,
      posts,
      post_count: count,
      found_posts: count,
      in_the_loop: bool(false),
    });
  }

  private object(className: string, properties: Readonly<Record<string, Value>>): PhpObject {
    const object = this.run.newObject(className);
    for (const [name, value] of Object.entries(properties)) object.define(name, value);
    return object;
  }
}

function isSingular({ is }: MainQuery): boolean {
  return is.has('singular');
}
