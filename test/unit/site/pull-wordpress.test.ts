import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { wordpress } from '../../support/wordpress';
import { siteOf } from '../../support/wxr';
import { BAKERY } from './support';

const credentials = { user: 'admin', password: 'abcd EFGH 1234 ijkl MNOP 5678' };
const SITE = siteOf({
  ...BAKERY,
  posts: [
    ...BAKERY.posts,
    { id: 14, title: 'Locked', password: 'open sesame', content: 'Inside' },
    { id: 15, title: 'Shelved', status: 'archived' },
    { id: 16, title: 'Rye', type: 'recipe' },
    { id: 17, title: 'Hidden', type: 'note' },
    { id: 18, title: 'Fatal', content: '[fatal]' },
    { id: 30, title: 'Top', type: 'wp_navigation', content: '<!-- wp:page-list /-->' },
    { id: 31, title: 'Hours', type: 'wp_block', content: '<!-- wp:paragraph --><p>9 to 5</p><!-- /wp:paragraph -->' },
    {
      id: 32,
      slug: 'header',
      type: 'wp_template_part',
      content: '<!-- wp:site-title /-->',
      terms: { wp_theme: ['test'] },
    },
  ],
  menus: [{ id: 9, slug: 'main', items: [...BAKERY.menus[0].items, { id: 23, post: 17 }] }],
});

/** Each request starts from the same database, so the user and the password are made anew in each. */
const PLUGIN = `<?php /* Plugin Name: Site */
add_shortcode('fatal', fn() => undefined_function());
add_filter('wp_is_application_passwords_available', '__return_true');
add_action('init', function () {
  register_nav_menu('primary', 'Primary');
  register_post_status('archived', ['protected' => true, 'exclude_from_search' => true]);
  register_post_type('recipe', ['public' => true, 'show_in_rest' => true, 'rest_base' => 'recipes']);
  register_post_type('note', ['public' => true]);
});
add_action('plugins_loaded', function () {
  $user = get_user_by('login', 'admin');
  $user->set_role('administrator');
  update_option('using_application_passwords', 1);
  $password = ['uuid' => wp_generate_uuid4(), 'name' => 'test', 'last_used' => time(), 'password' => md5('abcdEFGH1234ijklMNOP5678')];
  update_user_meta($user->ID, '_application_passwords', [$password]);
  wp_populate_basic_auth_from_authorization_header();
});`;

async function pulled(options, given) {
  const server = await wordpress({
    site: SITE,
    plugins: { 'site.php': PLUGIN },
    theme: { 'functions.php': "<?php add_theme_support('block-template-parts');" },
    options,
    menuLocations: { primary: 9 },
  }).serve();
  try {
    const project = await openProject({});
    const { missing } = await project.request('signpost/pullSite', { url: server.url, credentials: given });
    await project.request('signpost/reindex');
    return { missing, home: server.url, site: (await project.project()).site };
  } finally {
    server.close();
  }
}

describe('pulling from real WordPress', () => {
  it('gives the site as it is stored, with an application password', async () => {
    const options = {
      permalink_structure: '/blog/%year%/%monthnum%/%category%/%postname%/',
      category_base: 'topics',
      show_on_front: 'page',
      page_on_front: 14,
    };
    const { site, missing, home } = await pulled(options, credentials);
    const rows = (of) =>
      of.posts
        .filter(({ type }) =>
          ['page', 'post', 'recipe', 'wp_navigation', 'wp_block', 'wp_template_part'].includes(type),
        )
        .sort((a, b) => a.id - b.id)
        .map((post) => [
          post.id,
          post.status,
          post.title,
          post.parent,
          post.terms,
          !!post.password,
          of.contentOf(post).text,
        ]);
    const items = ({ menus }) => menus[0].items.map(({ location, ...item }) => item);
    assert.deepEqual([missing.length, site.partial, site.title], [1, false, 'Café Été']);
    assert.match(missing[0], /^Post meta, media.*types.*database dump/);
    assert.deepEqual([site.options.active_plugins, site.options.stylesheet], [['site.php'], 'test']);
    assert.deepEqual(rows(site), rows(SITE));
    assert.deepEqual(items(site).slice(0, 3), items(SITE).slice(0, 3));
    assert.deepEqual([items(site)[3].title, items(site)[3].url], ['Hidden', `${home}/blog/note/hidden/`]);
    assert.deepEqual(site.menuLocations, { primary: 'main' });
    assert.deepEqual(site.options, { ...site.options, ...options, home });
  });

  it('gives what is public without one, on plain permalinks', async () => {
    const { site, missing } = await pulled({ permalink_structure: '' });
    assert.deepEqual(site.posts.map(({ id }) => id).sort(), [10, 11, 13, 14, 16, 18]);
    assert.match(missing.join(' '), /The content of page 18: the site fails/);
    assert.notEqual(site.contentOf(site.posts.find(({ id }) => id === 10)).text, '');
    assert.deepEqual([site.options.permalink_structure, site.menus], ['', []]);
    assert.match(missing.join(' '), /Menus/);
  });

  it('fails on a wrong password', () =>
    assert.rejects(pulled({}, { ...credentials, password: 'wrong' }), /did not accept.*HTTP 401/));
});
