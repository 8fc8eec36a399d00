/** A place in WordPress's API that takes pages. */
export interface PageParameter {
  /** `either` takes an id, a path or a title. */
  readonly form: 'id' | 'path' | 'either';
  /** Whether it also takes several, as an array or with commas. */
  readonly list?: boolean;
  /** What WordPress does when no page has that name. Without it, the parameter takes any post, or may miss on purpose. */
  readonly consequence?: string;
}

export type PageArguments = Readonly<Record<string, PageParameter>>;

const ID: PageParameter = { form: 'id' };
const IDS: PageParameter = { form: 'id', list: true };
const PARENT: PageParameter = { form: 'id', consequence: 'the list is empty' };
const EXCLUDED: PageParameter = { ...IDS, consequence: 'it excludes nothing' };

const LIST_ARGUMENTS: PageArguments = {
  child_of: PARENT,
  parent: PARENT,
  include: { ...IDS, consequence: 'it adds nothing to the list' },
  exclude: EXCLUDED,
  exclude_tree: EXCLUDED,
  selected: ID,
};

const QUERY_ARGUMENTS: PageArguments = {
  page_id: { form: 'id', consequence: 'the query finds nothing' },
  pagename: { form: 'path', consequence: 'the query finds nothing' },
  p: ID,
  post_parent: ID,
  post_parent__in: IDS,
  post_parent__not_in: IDS,
  post__in: IDS,
  post__not_in: IDS,
  include: IDS,
  exclude: IDS,
};

export const RULE_ARGUMENTS: PageArguments = {
  page_id: { form: 'id', consequence: 'the URLs of this rule give a 404' },
  pagename: { form: 'path', consequence: 'the URLs of this rule give a 404' },
};

/** Functions whose first parameter is an array or a query string, by that parameter's name. */
export const LIST_FUNCTIONS = argumentsOf(LIST_ARGUMENTS, {
  wp_list_pages: 'args',
  get_pages: 'args',
  wp_page_menu: 'args',
  wp_dropdown_pages: 'args',
});

export const QUERY_FUNCTIONS = argumentsOf(QUERY_ARGUMENTS, {
  'new WP_Query': 'query',
  query_posts: 'query',
  get_posts: 'args',
  get_children: 'args',
});

export const PAGE_PATH: PageParameter = { form: 'path', consequence: 'get_page_by_path() returns null' };

/** Other functions that take a post, and its position among their parameters. */
export const POST_FUNCTIONS = new Map<string, PageParameter & { readonly position?: number }>([
  ['is_page', { form: 'either', list: true }],
  ['get_post_field', { ...ID, position: 1 }],
  ...(
    'get_permalink get_the_permalink get_page_link get_page_uri get_the_title get_post get_page get_post_ancestors ' +
    'get_page_children'
  )
    .split(' ')
    .map((name) => [name, ID] as const),
]);

export interface ArgumentsFunction {
  readonly name: string;
  readonly parameter: string;
  readonly keys: PageArguments;
}

function argumentsOf(keys: PageArguments, parameters: Record<string, string>): readonly ArgumentsFunction[] {
  return Object.entries(parameters).map(([name, parameter]) => ({ name, parameter, keys }));
}
