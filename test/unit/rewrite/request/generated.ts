// Generators of plugins, permalink settings and URLs, over one small site.
import fc from 'fast-check';
import type { SiteSpec } from '../../../support/wxr';

export const CONTENT: SiteSpec = {
  terms: [
    { id: 2, slug: 'news' },
    { id: 3, slug: 'local', parent: 'news' },
    { id: 4, slug: 'quiet' },
    { id: 5, taxonomy: 'post_tag', slug: 'sea' },
    { id: 6, taxonomy: 'genre', slug: 'epic' },
  ],
  posts: [
    { id: 10, title: 'About' },
    { id: 11, title: 'Team', parent: 10, meta: { _wp_page_template: 'wide.php' } },
    { id: 12, title: 'Shop', status: 'draft', slug: 'shop' },
    { id: 13, title: 'Blog' },
    { id: 14, title: 'Café', slug: 'caf%c3%a9' },
    { id: 15, title: 'Guide', content: 'One<!--nextpage-->Two' },
    { id: 16, title: 'Gone', status: 'trash' },
    { id: 17, title: 'Secret', status: 'private' },
    { id: 20, type: 'post', title: 'Hello', terms: { category: ['local'], post_tag: ['sea'] } },
    { id: 21, type: 'post', title: 'Second', date: '2023-01-02 03:04:05', terms: { category: ['news'] } },
    { id: 22, type: 'post', title: '2022', date: '2023-07-01 00:00:00', terms: { category: ['news'] } },
    { id: 23, type: 'post', title: '07', date: '2023-07-01 00:00:00', terms: { category: ['news'] } },
    { id: 30, type: 'attachment', title: 'Photo', parent: 20 },
    { id: 31, type: 'attachment', title: 'Logo' },
    { id: 40, type: 'book', title: 'Dune', terms: { genre: ['epic'] } },
    { id: 41, type: 'chart', title: 'Coast' },
    { id: 42, type: 'chart', title: 'Bay', parent: 41 },
  ],
};

const one = fc.constantFrom;
/** Not biased towards the first choices or short lists, since each sample costs a boot of WordPress. */
export const sample = <T>(arbitrary: fc.Arbitrary<T>, seed: number, numRuns = 1) =>
  fc.sample(arbitrary, { seed, numRuns, unbiased: true });

/** Stands in PHP source as it is. */
class Code {
  constructor(readonly source: string) {}
}

function php(value: unknown): string {
  if (value instanceof Code) return value.source;
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `[${Object.entries(value)
    .map(([key, item]) => `${php(key)} => ${php(item)}`)
    .join(', ')}]`;
}

const call = (name: string, ...args: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...args).map((values) => `${name}(${values.map(php).join(', ')});`);
const some = (model: Record<string, fc.Arbitrary<unknown>>) => fc.record(model, { requiredKeys: [] });

const word = one('shop', 'docs', 'about', 'books', 'news', 'v2', 'café');
const slug = fc.oneof(word, one('shop/items', '', '%genre%/all', 'caf%C3%A9'));
const name = one('city', 'item', 'view', 'pagename', 'name', 'paged', 'book', 'genre', 'post_status', 'a.b', 'list[]');
const places = one(
  'EP_NONE',
  'EP_ALL',
  'EP_PAGES',
  'EP_PERMALINK | EP_ROOT',
  'EP_ATTACHMENT',
  'EP_YEAR | EP_DAY',
  'EP_CATEGORIES',
  'EP_AUTHORS | EP_SEARCH',
).map((source) => new Code(source));
const piece = fc.oneof(word, one('([^/]+)', '(\\d+)', '(.+?)', '([a-z-]*)', '(?:page/(\\d+))?', '(en|de)', '(.*)'));
const regex = fc
  .tuple(
    one('', '^', '^', '/', '(?i)'),
    word,
    fc.array(piece, { maxLength: 2 }),
    one('', '$', '/?$', '/?$', '/?', '|v2'),
  )
  .map(([start, first, rest, end]) => start + [first, ...rest].join('/') + end);
const value = one('$matches[1]', '$matches[1]', '$matches[2]', 'x-$matches[1]', 'about', '1', "it's", '');
const target = fc
  .array(fc.tuple(name, value), { maxLength: 3 })
  .map((pairs) => `index.php?${pairs.map((pair) => pair.join('=')).join('&')}`);
const flag = fc.boolean();
const views = { with_front: flag, ep_mask: places, paged: flag, walk_dirs: flag, endpoints: flag };
const queryVar = one(true, false, 'item', 'My Var');

const registration = fc.oneof(
  { weight: 5, arbitrary: call('add_rewrite_rule', regex, target, one('top', 'top', 'bottom')) },
  call('add_rewrite_rule', one('$', '404', '(.?.+?)(?:/([0-9]+))?/?$', 'docs/(['), target, one('top', 'bottom')),
  call('add_rewrite_rule', regex, one('wp-content/api.php?x=$1', '/index.php?p=1')),
  call(
    'add_rewrite_tag',
    one('%city%', '%view%', '%year%', '%item%'),
    one('([^/]+)', '([0-9]+)'),
    one('', '', 'view='),
  ),
  call('add_rewrite_endpoint', one('print', 'json', 'docs'), places, one(true, false, 'view')),
  call(
    'add_permastruct',
    one('trips', 'category', 'book'),
    one('trips/%city%', '%city%/%year%/%postname%', 'a/%view%/a/%city%/', 'docs', '/x/%nothing%', '%pagename%/%book%'),
    some({ ...views, feed: flag, forcomments: flag }),
  ),
  {
    weight: 3,
    arbitrary: call(
      'register_post_type',
      one('book', 'chart', 'Book_Club'),
      some({
        public: one(true, true, false),
        publicly_queryable: one(true, true, false, null),
        hierarchical: flag,
        has_archive: one(true, false, 'library'),
        query_var: queryVar,
        rewrite: fc.oneof(flag, some({ ...views, slug, feeds: flag, pages: flag })),
      }),
    ),
  },
  {
    weight: 2,
    arbitrary: call(
      'register_taxonomy',
      one('genre', 'Region'),
      one('book'),
      some({
        public: flag,
        publicly_queryable: flag,
        hierarchical: flag,
        query_var: queryVar,
        rewrite: fc.oneof(flag, some({ ...views, slug, hierarchical: flag })),
      }),
    ),
  },
  call('$GLOBALS["wp"]->add_query_var', name),
  one(
    "add_feed('tides', '__return_null');",
    "unregister_post_type('book');",
    "unregister_taxonomy('genre');",
    "remove_rewrite_tag('%city%');",
    "remove_permastruct('post_tag');",
    "$GLOBALS['wp']->remove_query_var('paged');",
    "$GLOBALS['wp_rewrite']->author_base = 'people';",
    "$GLOBALS['wp_rewrite']->pagination_base = 'seite';",
    "$GLOBALS['wp_rewrite']->page_structure = '%pagename%.html';",
  ),
);

const hook = one(
  "'init', %s",
  "'init', %s",
  "'init', %s, 0",
  "'init', %s, 5",
  "'init', %s, 20",
  "'after_setup_theme', %s",
  "'wp_loaded', %s",
);
const section = one('post', 'page', 'date', 'root', 'author', 'search', 'comments', 'category', 'book').map(
  (each) => `${each}_rewrite_rules`,
);
const entry = fc.tuple(regex, target).map(([key, query]) => php({ [key]: query }));
const statement = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .tuple(hook, fc.array(registration, { minLength: 1, maxLength: 3 }))
      .map(([where, body]) => `add_action(${where.replace('%s', () => `function () {\n  ${body.join('\n  ')}\n}`)});`),
  },
  fc
    .tuple(
      fc.oneof(section, one('rewrite_rules_array')),
      entry,
      one('% + $rules', '$rules + %', 'array_merge(%, $rules)'),
    )
    .map(([filter, added, how]) => `add_filter('${filter}', fn($rules) => ${how.replace('%', () => added)});`),
  fc.oneof(
    section.map((filter) => `add_filter('${filter}', '__return_empty_array');`),
    entry.map(
      (added) =>
        `add_action('generate_rewrite_rules', function ($rewrite) { $rewrite->rules = ${added} + $rewrite->rules; });`,
    ),
    one(
      "add_filter('request', function ($vars) { if (isset($vars['city'])) { $vars['view'] = 'map'; unset($vars['paged']); } return $vars; });",
    ),
  ),
  name.map((added) => `add_filter('query_vars', fn($vars) => [...$vars, ${php(added)}]);`),
);

export const plugin = fc.array(statement, { minLength: 6, maxLength: 12 }).map((statements) => statements.join('\n'));

export const STRUCTURES = [
  '/%postname%/',
  '/%year%/%monthnum%/%day%/%postname%/',
  '/index.php/%year%/%postname%/',
  '/%category%/%postname%/',
  '/blog/%post_id%',
  '',
  '/%day%/%monthnum%/%year%/%postname%.html',
  '/news/%author%/%post_id%-%postname%/',
  '/%year%/%monthnum%/%postname%',
  '/index.php/%postname%/',
  '/%year%/%monthnum%/%day%/%hour%%minute%%second%/',
];

export const options = fc.record(
  {
    home: one('http://example.test', 'http://example.test', 'http://example.test/sub'),
    category_base: one('', 'topics', '/index.php/c/'),
    tag_base: one('', 'labels'),
    show_on_front: one('posts', 'page'),
    page_on_front: one(0, 10, 15),
    page_for_posts: one(0, 13),
    posts_per_page: one(1, 2, 10),
  },
  { requiredKeys: ['home', 'show_on_front'] },
);

const segment = fc.oneof(
  word.map(encodeURIComponent),
  one(
    'team',
    'hello',
    'guide',
    'gone',
    'secret',
    'blog',
    'dune',
    'epic',
    'sea',
    'local',
    'photo',
    'logo',
    'admin',
    'second',
  ),
  one('book', 'chart', 'library', 'genre', 'category', 'tag', 'type', 'author', 'search', 'comments', 'trips', 'date'),
  one('2', '0', '20', '2022', '2023', '2024', '05', '06', '07', '13', '404'),
  one('page', 'feed', 'atom', 'embed', 'print', 'json', 'attachment', 'comment-page-2', 'index.php', 'aside'),
  one('a%20b', 'a+b', 'About', '', "it's", 'x%2Fy', '100%', 'robots.txt', 'sitemap.xml', 'wp-json'),
);
const parameter = fc
  .tuple(
    fc.oneof(
      name,
      one(
        'p',
        's',
        'post_type',
        'post_type[]',
        'error',
        'taxonomy',
        'term',
        'tag',
        'year',
        'city[a][]',
        'my-var',
        'post_format',
      ),
    ),
    one('book', 'page', 'post', '20', 'a+b', 'genre', '', '0', "o'k", 'caf%C3%A9', 'aside'),
  )
  .map((pair) => pair.join('='));

/** Below the home URL. */
export const path = fc
  .tuple(
    fc.array(segment, { maxLength: 4 }),
    one('', '/'),
    fc.oneof({ weight: 3, arbitrary: one([]) }, fc.array(parameter, { maxLength: 3 })),
  )
  .map(([segments, slash, query]) => segments.join('/') + slash + (query.length > 0 ? `?${query.join('&')}` : ''));
