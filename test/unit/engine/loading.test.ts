import assert from 'node:assert/strict';
import { runRegistrations } from '../../../server/src/project/running/render';
import { openProject } from '../../support/project';
import { wxr } from '../../support/wxr';
import { plugin, rendered } from './support';

const open = (files, options = {}) => openProject(files, { trusted: true, ...options });
const shortcode = (tag, expression) => `add_shortcode( '${tag}', fn( $atts ) => ${expression} );`;

describe('loading a workspace into WordPress', () => {
  it('keeps ids, parents, order, terms, meta and content as the export has them', async () => {
    const content = `<script>a\\b</script> 'ü' %s`;
    const p = await open({
      'dump.php': plugin(
        'Dump',
        shortcode(
          'dump',
          `json_encode( [ ( $p = get_post( 77 ) )->post_parent, $p->menu_order, $p->post_name, $p->post_content, get_post_meta( 77, 'k', true ),
            array_map( fn( $t ) => [ $t->term_id, $t->parent, $t->count ], get_the_category( 78 ) ), get_option( 'mine' ),
            wp_list_pluck( wp_get_nav_menu_items( 'main' ), 'object_id', 'ID' ), get_the_ID(), home_url() ] )`,
        ),
      ),
      'site.xml': wxr({
        home: 'http://example.test/blog',
        posts: [
          { id: 5, slug: 'top' },
          { id: 77, parent: 5, menuOrder: 3, slug: 'kept', content, meta: { k: 'a:1:{s:1:"a";i:1;}' } },
          { id: 78, type: 'post', terms: { category: ['inner'] } },
          { id: 79, parent: 5, slug: 'here' },
        ],
        terms: [
          { id: 40, slug: 'outer' },
          { id: 41, slug: 'inner', parent: 'outer' },
        ],
        menus: [{ slug: 'main', items: [{ id: 300, post: 77 }] }],
      }),
      'signpost.json': { options: { mine: { a: [1, true] } } },
    });
    const { html } = await rendered(p, '[dump]', '/blog/top/here/');
    const expected = [5, 3, 'kept', content, { a: 1 }, [[41, 40, 1]], { a: [1, true] }, { 300: '77' }, 79];
    assert.deepEqual(JSON.parse(html), [...expected, 'http://example.test/blog']);
  });

  it('keeps the pages and the newest posts of a site that is too large, and says so', async () => {
    const content = 'x'.repeat(9 << 20);
    const posts = [1, 2, 3, 4, 5].map((id) => ({ id, type: 'post', content, date: `202${id}-01-01 00:00:00` }));
    const p = await open({
      'site.xml': wxr({ posts: [...posts, { id: 6, slug: 'old', date: '2001-01-01 00:00:00' }] }),
      'p.php': plugin('P', shortcode('ids', `implode( ' ', $GLOBALS['wpdb']->get_col( 'SELECT ID FROM wp_posts' ) )`)),
    });
    const { html, problems } = await rendered(p, '[ids]', '/old/');
    assert.deepEqual(html.split(' ').sort(), ['2', '3', '4', '5', '6']);
    assert.deepEqual(problems, ['warning: The site is too large to load whole: previews lack its oldest 1 post.']);
  });

  it('activates plugins, with their vendor folders and after what they require, and again when the hook changes', async () => {
    const base = (value) =>
      plugin(
        'Base',
        `require __DIR__ . '/vendor/autoload.php';
        register_activation_hook( __FILE__, function () { add_option( 'made', '${value}' ); update_option( 'mine', 'default' ); } );
        add_action( 'activated_plugin', function () { wp_redirect( admin_url() ); exit; } );
        ${shortcode('made', "from_vendor() . get_option( 'made' ) . get_option( 'saw' ) . get_option( 'mine' )")}`,
      );
    const p = await open({
      'plugins/base/base.php': base('one'),
      'plugins/base/vendor/autoload.php': "<?php function from_vendor() { return 'vendor '; }",
      'plugins/addon/addon.php': plugin(
        'Addon',
        "register_activation_hook( __FILE__, fn() => add_option( 'saw', ' ' . from_vendor() ) );",
        'Requires Plugins: base',
      ),
      'signpost.json': { options: { mine: 'configured' } },
    });
    assert.deepEqual(await rendered(p, '[made]'), { html: 'vendor one vendor configured', problems: [] });
    p.edit('plugins/base/base.php', base('two'));
    assert.equal((await rendered(p, '[made]')).html, 'vendor two vendor configured');
  });

  it('follows unsaved edits, saves and new files', async () => {
    const source = (word) => plugin('P', shortcode('w', `'${word}' . @file_get_contents( __DIR__ . '/x.dat' )`));
    const p = await open({ 'p.php': source('aaa') });
    const html = async () => (await rendered(p, '[w]')).html;
    assert.equal(await html(), 'aaa');
    p.edit('p.php', source('bbb'));
    assert.equal(await html(), 'bbb');
    p.closeDocument('p.php');
    assert.equal(await html(), 'aaa');
    p.write({ 'p.php': source('ccc'), 'x.dat': '!' });
    assert.equal(await html(), 'ccc!');
  });

  it('names each plugin that dies on load, previews the rest, and takes one back once it is fixed', async () => {
    const p = await open({
      'plugins/fatal.php': plugin('Fatal', `${shortcode('fatal', "'fixed'")}\nmissing();`),
      'plugins/good.php': plugin('Good', shortcode('good', "'fine'"), 'Requires at least: 99.1'),
      'plugins/late.php': plugin('Late', "add_action( 'init', function () { exit; } );"),
      'plugins/syntax.php': plugin('Syntax', 'if ( {'),
      'plugins/throws.php': plugin(
        'Throws',
        "register_activation_hook( __FILE__, fn() => throw new Exception( 'no' ) );",
      ),
      'mu-plugins/must.php': '<?php\n\nnew Nothing();',
      'themes/t/style.css': '/* Theme Name: Broken */',
      'themes/t/functions.php': '<?php\nalso_missing();',
    });
    const { html, problems } = await rendered(p, '[good]');
    assert.equal(html, 'fine');
    assert.deepEqual(problems.toSorted(), [
      'mu-plugins/must.php:3 warning: mu-plugins/must.php was left out. Uncaught Error: Class "Nothing" not found',
      'plugins/fatal.php:3 warning: Fatal was left out. Uncaught Error: Call to undefined function missing()',
      'plugins/good.php:1 warning: Good asks for WordPress 99.1, and is tried on 6.5.5. Get a newer one with “Signpost: Download WordPress” or wp-signpost download.',
      'plugins/late.php:1 warning: Late was left out. The code ended the request while it was loading, with exit or die.',
      'plugins/syntax.php:2 warning: Syntax was left out. Parse error: syntax error, unexpected token "{"',
      'plugins/throws.php:2 warning: Throws was left out. Uncaught Exception: no',
      'themes/t/functions.php:2 warning: Broken was left out. Uncaught Error: Call to undefined function also_missing()',
    ]);
    p.edit('plugins/fatal.php', plugin('Fatal', shortcode('fatal', "'fixed'")));
    assert.equal((await rendered(p, '[fatal]')).html, 'fixed');
  });

  it('stands in for a function of a newer WordPress only where the code would die without it', async () => {
    const p = await open({
      'p.php': plugin(
        'P',
        `add_action( 'init', fn() => register_block_template( 'p//t' ) );
        ${shortcode('n', "json_encode( [ array_find( [ 1, 2, 3 ], fn( $n ) => $n > 1 ), function_exists( 'wp_register_ability' ) ] )")}`,
      ),
    });
    assert.deepEqual(await rendered(p, '[n]'), {
      html: '[2,false]',
      problems: [
        'p.php:3 warning: array_find() is newer than WordPress 6.5.5. A stand-in answers for it.',
        'p.php:2 warning: register_block_template() is newer than WordPress 6.5.5. A stand-in that does nothing lets the code go on.',
      ],
    });
  });

  it('loads loose files, each once, and no template', async () => {
    const p = await open({
      'snippet.php': `<?php require __DIR__ . '/inc/more.php'; ${shortcode('a', 'helper() . more()')}`,
      'inc/more.php': "<?php\nfunction more() { return 'b'; }",
      'helpers.php': "<?php\nfunction helper() { return 'a'; }",
      'page.php': '<?php\nget_header(); add_filter( "x", "y" ); exit;',
    });
    assert.deepEqual(await rendered(p, '[a]'), { html: 'ab', problems: [] });
  });

  it('loads a Bedrock site with its Composer packages and must-use plugins, and a second root', async () => {
    const p = await open(
      {
        'site/config/application.php': '<?php exit; add_action( "a", "b" );',
        'site/vendor/autoload.php':
          "<?php function package() { return 'package '; } require_once __DIR__ . '/../web/app/mu-plugins/lib/lib.php';",
        'site/web/app/mu-plugins/m.php': `<?php require_once __DIR__ . '/lib/lib.php'; ${shortcode('m', 'package() . lib()')}`,
        'site/web/app/mu-plugins/lib/lib.php': "<?php function lib() { return 'lib '; }",
        'child/style.css': '/*\nTheme Name: Child\nTemplate: absent\n*/',
        'child/functions.php': `<?php ${shortcode('t', "get_stylesheet() . ' of ' . get_template()")}`,
      },
      { roots: ['site', 'child'] },
    );
    const { html, problems } = await rendered(p, '[m][t]');
    assert.equal(html, 'package lib child of absent');
    assert.match(problems.join('\n'), /^child\/style.css:1 warning: The parent theme "absent"[^\n]*$/);
  });

  it('lists what only running reveals, with its lines', async () => {
    const p = await open({
      'p.php': plugin(
        'P',
        `
        function box() {}
        add_shortcode( strrev( 'xob' ), 'box' );
        add_action( 'init', fn() => add_rewrite_rule( '^added$', 'index.php', 'top' ) );
        add_action( 'init', fn() => register_post_type( 'book', [ 'public' => true ] ) );
        add_action( 'init', fn() => add_rewrite_endpoint( 'print', EP_PAGES ) );
        add_filter( 'rewrite_rules_array', fn( $rules ) => [ 'filtered' => 'index.php' ] + $rules );
        add_action( 'generate_rewrite_rules', function ( $r ) { $r->rules['generated'] = 'index.php'; } );
        add_filter( 'query_vars', fn( $vars ) => [ ...$vars, 'city' ] );`,
      ),
    });
    const { shortcodes, rules, queryVars } = await runRegistrations(await p.project());
    const lineOf = (entries, key, name) => p.describe(entries.find((entry) => entry[key] === name).location).line;
    assert.equal(lineOf(shortcodes, 'tag', 'box'), 4);
    assert.equal(p.describe(shortcodes.find(({ tag }) => tag === 'box').declaration).line, 3);
    const patterns = ['^added$', 'book/([^/]+)/embed/?$', '(.?.+?)/print(/(.*))?/?$', 'filtered', 'generated'];
    assert.deepEqual(
      patterns.map((regex) => lineOf(rules, 'regex', regex)),
      [5, 6, 7, 8, 9],
    );
    assert.deepEqual(
      ['book', 'print', 'city'].map((name) => lineOf(queryVars, 'name', name)),
      [6, 7, 10],
    );
    assert.equal(shortcodes.find(({ tag }) => tag === 'gallery').location, undefined);
    assert.equal(rules.find(({ regex }) => regex === 'robots\\.txt$').location, undefined);
  });
});
