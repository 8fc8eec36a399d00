import assert from 'node:assert/strict';
import { wxr } from '../../../support/wxr';
import { CONTENT } from '../../rewrite/request/generated';
import { onInit, siteWith } from './site';

const cabins = [1, 2, 3, 4, 5].map((number) => ({
  id: 50 + number,
  type: 'cabin',
  title: `Cabin ${number}`,
  terms: { genre: ['epic'] },
  meta: number === 1 ? { moved_to: '52' } : {},
}));
const pages = 'members gone teapot closed early flagged late raw guarded'.split(' ');
const SITE = wxr({
  ...CONTENT,
  posts: [...CONTENT.posts, ...cabins, ...pages.map((title, at) => ({ id: 70 + at, title }))],
});
const FILES = { 'site.xml': SITE };

const TYPES = onInit(`register_post_type('cabin', ['public' => true, 'has_archive' => 'cabins']);
  register_post_type('book', ['public' => true]);
  register_taxonomy('genre', ['book', 'cabin']);
  add_rewrite_tag('%form%', '([^/]+)');
  add_rewrite_rule('^form/([^/]+)/?$', 'index.php?form=1&name=$matches[1]', 'top');
  add_rewrite_rule('^pay/([^/]+)/?$', 'index.php?form=2&name=$matches[1]', 'top');`);

const CALLBACKS = `
add_action('pre_get_posts', function ($query) {
  if (is_admin() || !$query->is_main_query()) return;
  if ($query->is_post_type_archive('cabin')) $query->set('posts_per_page', 2);
  if (is_tax('genre')) $query->query_vars['nopaging'] = true;
  if ($query->is_home()) { $query->set('cat', '-3'); $query->set('posts_per_page', 1); }
  if ($query->is_date()) $query->set('post_type', ['cabin']);
  if (count($query->query) === 2 && isset($query->query['page'], $query->query['name'])) $query->set('post_type', ['post', 'book']);
});
add_action('template_redirect', function () {
  if (is_page('members') && !is_user_logged_in()) { wp_safe_redirect(home_url('/about/')); exit; }
  if (is_page(['gone', 999])) { global $wp_query; $wp_query->set_404(); status_header(404); }
  if (is_page('teapot')) wp_die('No', 418);
  if (is_singular('cabin') && ($next = (int) get_post_meta(get_the_ID(), 'moved_to', true))) {
    wp_redirect(get_permalink($next), 301);
    exit;
  }
  if (is_author()) { wp_redirect('https://elsewhere.example/people'); die(); }
  if (isset($_GET['old'])) { header('Location: /guide/?v=' . $_GET['old'], true, 308); exit; }
  if (is_404() && str_starts_with($_SERVER['REQUEST_URI'], '/legacy/')) { wp_redirect('/blog/', 301); exit; }
  if (get_query_var('form') === '2') status_header(200);
  if (get_query_var('form')) { echo 'A form'; exit; }
});
add_action('parse_request', function ($wp) {
  if ($wp->request === 'alias') $wp->query_vars = ['pagename' => 'about'];
});
add_filter('pre_handle_404', fn($handled, $query) => $query->get('name') === 'spared' ? true : $handled, 10, 2);
add_filter('redirect_canonical', fn($url) => is_page('raw') ? false : $url);
class Gate {
  private $closed = false;
  function __construct() { add_action('wp', [$this, 'look']); add_action('template_redirect', [$this, 'act']); }
  function look() {
    $this->closed = is_page('flagged');
    if (is_page('late')) add_action('template_redirect', function () { wp_redirect('/blog/'); exit; });
  }
  function act() { if ($this->closed) { status_header(403); exit; } }
}
new Gate();`;

const EXPECTED: Record<string, [number, string?]> = {
  '/cabins/page/3/': [200],
  '/cabins/page/4/': [404],
  '/genre/epic/page/7/': [200],
  '/page/3/': [200],
  '/page/4/': [404],
  '/2023/': [404],
  '/dune/': [200],
  '/members/': [302, '/about/'],
  '/members': [301, '/members/'],
  '/gone/': [404],
  '/teapot/': [418],
  '/cabin/cabin-1/': [301, '/cabin/cabin-2/'],
  '/cabin/cabin-2/': [200],
  '/author/admin/': [302, 'https://elsewhere.example/people'],
  '/about/?old=7': [308, '/guide/?v=7'],
  '/legacy/x/y/z/': [301, '/blog/'],
  '/form/spring/': [404],
  '/pay/spring/': [200],
  '/alias/': [200],
  '/spared/': [200],
  '/raw': [200],
  '/flagged/': [403],
  '/late/': [302, '/blog/'],
  '/about/': [200],
  '/nothing/': [404],
};

describe('callbacks that change what a URL gives', () => {
  let site;
  before(async () => (site = await siteWith(TYPES + CALLBACKS, {}, FILES, true)));

  for (const live of [false, true]) {
    it(live ? 'do the same in real WordPress' : 'are followed', async () => {
      const got = {};
      for (const url of Object.keys(EXPECTED)) {
        const { status, redirect } = (await site.trace(url, 'GET', live)).outcome;
        got[url] = redirect ? [status, redirect] : [status];
      }
      assert.deepEqual(got, EXPECTED);
    });
  }

  it('are named, with the line that does it', async () => {
    const { outcome, effects } = await site.trace('/flagged/');
    assert.equal(outcome.summary, 'Gate::act on template_redirect sends the status 403');
    assert.equal(site.describe(outcome.location).text, 'status_header(403)');
    assert.deepEqual(
      [...effects, ...(await site.trace('/cabins/')).effects].map(({ message }) => message),
      [
        'Gate::act on template_redirect sends the status 403 and ends the request.',
        'An anonymous function on pre_get_posts sets posts_per_page to 2.',
      ],
    );
  });

  it('do not undo a 404 by ending the request', async () => {
    const { notes } = await site.trace('/form/spring/');
    assert.match(notes[0].message, /ending the request keeps it. Call status_header/);
  });

  it('are followed anew after an edit, and after a change of settings', async () => {
    const code = `add_action('template_redirect', function () { if (is_page(get_option('shut'))) { wp_redirect('/a/'); exit; } });`;
    const edited = await siteWith(code, { shut: 'about' });
    const redirect = async () => (await edited.trace('/about/')).outcome.redirect;
    assert.equal(await redirect(), '/a/');
    edited.editor.edit('plugin.php', `<?php\n/* Plugin Name: Harbour */\n${code.replace('/a/', '/b/')}`);
    assert.equal(await redirect(), '/b/');
    edited.editor.edit('signpost.json', JSON.stringify({ options: { shut: 'blog' } }));
    assert.equal(await redirect(), undefined);
  });
});

describe('doubt', () => {
  /** The first URL is in doubt, for that reason. The others keep these statuses, and are told of no unknown. */
  function doubts(name: string, code: string, url: string, reason: RegExp, others: Record<string, number>, files = {}) {
    it(`comes of ${name}, and stays there`, async () => {
      const site = await siteWith(TYPES + code, {}, { ...FILES, ...files });
      const { outcome, unknowns } = await site.trace(url);
      assert.deepEqual([outcome.status, outcome.redirect], [undefined, undefined]);
      assert.match(outcome.summary, /^(Probably|Perhaps) /);
      assert.match(unknowns.map(({ message }) => message).join('\n'), reason);
      for (const [other, status] of Object.entries(others)) {
        const answer = await site.trace(other);
        assert.deepEqual([other, answer.outcome.status, answer.unknowns], [other, status, []]);
      }
    });
  }
  const on = (hook: string, body: string) => `add_action('${hook}', function ($query = null) { ${body} });`;

  doubts(
    'a redirect under an unknown condition',
    on('template_redirect', `if (is_page('members') && !is_member()) { wp_redirect('/join/'); exit; }`),
    '/members/',
    /on template_redirect may redirect to \/join\//,
    { '/about/': 200, '/nothing/': 404 },
  );
  doubts(
    'an unknown page size',
    on('pre_get_posts', `if ($query->is_post_type_archive('cabin')) $query->set('posts_per_page', cabins_per_page());`),
    '/cabins/page/2/',
    /on pre_get_posts may change posts_per_page/,
    { '/cabins/': 200, '/page/2/': 404 },
  );
  doubts(
    'a meta query, which can only leave posts out',
    on(
      'pre_get_posts',
      `if ($query->is_archive) { $query->set('posts_per_page', 2); $query->set('meta_key', 'open'); }`,
    ),
    '/cabins/page/2/',
    /sets meta_key to "open"/,
    { '/cabins/': 200, '/cabins/page/4/': 404 },
  );
  doubts(
    'posts that a filter may supply',
    `add_filter('the_posts', fn($posts) => get_query_var('name') === 'made-up' ? [made_up_post()] : $posts);`,
    '/made-up/',
    /on the_posts/,
    { '/nothing/': 404 },
  );
  doubts(
    'an unresolved post type',
    onInit(`register_post_type(type_name(), ['public' => true]);`),
    '/boats/kestrel/',
    /unresolved post type may take this URL/,
    { '/about/': 200, '/shop/': 404, '/category/none/': 404, '/': 200 },
  );
  doubts(
    'a rule filter that is not followed',
    `add_filter('category_rewrite_rules', fn($rules) => rules_from_elsewhere());`,
    '/news/',
    /category_rewrite_rules could not be followed/,
    { '/about/': 200, '/cabins/': 200 },
  );
  doubts(
    'a rule that may not be there',
    onInit(
      `if (is_on()) { add_rewrite_rule('^tides$', 'index.php?p=20', 'top'); add_rewrite_rule('^about$', 'index.php?page_id=10', 'top'); }`,
    ),
    '/tides/',
    /Whether the site has the winning rule/,
    { '/about/': 200 },
  );
  doubts(
    'a callback that is hooked for some URLs',
    `if (str_starts_with($_SERVER['REQUEST_URI'], '/out/')) add_action('template_redirect', 'leave');
    function leave() { wp_redirect('/about/'); exit; }`,
    '/out/x/y/',
    /leave on template_redirect may redirect/,
    { '/about/': 200 },
  );
  doubts(
    'a template that redirects',
    '',
    '/about/team/',
    /template quay\/wide.php may redirect/,
    { '/about/': 200 },
    {
      'plugin.php': undefined,
      'themes/quay/style.css': '/* Theme Name: Quay */',
      'themes/quay/index.php': 'index',
      'themes/quay/wide.php': '<?php wp_redirect(first_child());',
    },
  );
  doubts(
    'a filter of the permalink that a redirect leads to',
    `add_filter('post_type_link', fn($link, $post) => $post->post_type === 'cabin' ? shortened($link) : $link, 10, 2);`,
    '/?p=51',
    /on post_type_link may change/,
    { '/cabin/cabin-1': 301, '/?p=40': 301 },
  );
  doubts(
    'a redirect to a URL that is not known',
    on('template_redirect', `if (is_page('members')) { wp_redirect(portal_url()); exit; }`),
    '/members/',
    /redirects to a URL that could not be worked out/,
    { '/about/': 200 },
  );
  doubts('a setting that an export lacks', '', '/logo/', /wp_attachment_pages_enabled/, {});
});

describe('core’s own redirects', () => {
  const outcomes = async (site, urls: string[]) => {
    const all = [];
    for (const url of urls) all.push((await site.trace(url)).outcome);
    return all.map(({ status, redirect }) => redirect ?? status);
  };

  it('follow a post’s old slug and old date, and drop the query string', async () => {
    const meta = { _wp_old_slug: 'before', _wp_old_date: '2019-02-03' };
    const files = { 'site.xml': wxr({ posts: [{ id: 5, type: 'post', title: 'After', meta }] }) };
    const site = await siteWith('', { permalink_structure: '/%year%/%postname%/' }, files);
    assert.deepEqual(
      await outcomes(site, ['/2024/before/?a=1', '/2019/after/', '/2019/before/embed/', '/2018/after/']),
      ['/2024/after/', '/2024/after/', '/2024/after/embed/', 404],
    );
  });

  it('lead to an attachment’s file where attachments have no pages', async () => {
    const posts = [{ id: 5, type: 'attachment', title: 'Map', meta: { _wp_attached_file: '2024/05/map.pdf' } }];
    const site = await siteWith('', { wp_attachment_pages_enabled: '0' }, { 'site.xml': wxr({ posts }) });
    assert.deepEqual(await outcomes(site, ['/map/', '/wp-content/uploads/2024/05/map.pdf']), [
      '/wp-content/uploads/2024/05/map.pdf',
      undefined,
    ]);
  });

  it('can be switched off', async () => {
    const urls = ['/about', '/team/'];
    assert.deepEqual(await outcomes(await siteWith(''), urls), ['/about/', '/about/team/']);
    const noGuess = await siteWith(`add_filter('do_redirect_guess_404_permalink', '__return_false');`);
    assert.deepEqual(await outcomes(noGuess, urls), ['/about/', 404]);
    const none = await siteWith(`remove_action('template_redirect', 'redirect_canonical');`);
    assert.deepEqual(await outcomes(none, urls), [200, 404]);
  });
});
