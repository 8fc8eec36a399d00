import assert from 'node:assert/strict';
import { standingOf } from '../../../server/src/registry/standing';
import { workspaceOf } from '../php/support';
import { plugin, registryOf, standingsOf } from './support';

const tag = (name) => `add_shortcode( '${name}', '__return_empty_string' );`;
const reasonsOf = async (...args) => (await registryOf(...args)).shortcodes.map((each) => standingOf(each).reason);
const patternsOf = async (...args) => {
  const { rules } = await (await registryOf(...args)).editor.request('signpost/inventory', {});
  return rules.map(({ regex, standing }) => (standing === 'certain' ? '' : '?') + regex);
};

describe('the standing of a registration', () => {
  describe('behind a test for another plugin', () => {
    const guarded = `add_action( 'init', function () { if ( ! class_exists( 'Shop' ) ) return; ${tag('class')} } );
      if ( is_plugin_active( 'shop/shop.php' ) ) ${tag('active')}
      add_action( 'shop_loaded', function () { ${tag('hook')} } );`;

    it('is dormant when that is absent, and says so', async () => {
      assert.equal(await standingsOf(guarded), '-class -active -hook');
      const [hook, ...others] = (await reasonsOf(guarded)).reverse();
      assert.match(hook, /waits for shop_loaded/);
      for (const reason of others) assert.match(reason, /waits for a plugin/);
    });

    it('is certain when it is there', async () => {
      const shop = plugin(`class Shop {} add_action( 'plugins_loaded', fn () => do_action( 'shop_loaded' ) );`);
      const files = { 'plugins/addon/addon.php': plugin(guarded), 'plugins/shop/shop.php': shop };
      assert.equal(await standingsOf(files), 'active hook class');
    });

    for (const [name, files, config] of [
      ['the header requires it', { 'a.php': `<?php\n/*\nPlugin Name: A\nRequires Plugins: shop\n*/\n${guarded}` }],
      [
        'the site has it active',
        { 'wp-content/mu-plugins/a.php': plugin(guarded) },
        { options: { active_plugins: ['shop/shop.php'] } },
      ],
      ['the code is in no plugin', { 'snippet.php': `<?php ${guarded}` }],
    ]) {
      it(`is uncertain when it is absent and ${name}`, async () => {
        assert.equal(await standingsOf(files, config), '?active ?class ?hook');
      });
    }
  });

  describe('in code that the request does not reach', () => {
    const module = {
      'shop.php': `<?php class Shop { function start() { ( new Vouchers() )->start(); } }`,
      'vouchers.php': `<?php class Vouchers { function start() { add_action( 'init', [ $this, 'add' ] ); }
        function add() { ${tag('voucher')} } }`,
    };
    const withModule = (code) => ({ ...module, 'plugin.php': plugin(code) });

    for (const [code, standing, reason] of [
      ['// Nothing makes a Shop or its Vouchers.', '-voucher', /Nothing loads/],
      [`if ( get_option( 'shop' ) ) ( new Shop() )->start();`, '-voucher', /switched off/],
      [`function unused() { ( new Shop() )->start(); }`, '-voucher', /Nothing loads/],
      [`( new Shop() )->start();`, 'voucher'],
      [`function start() { ( new Shop() )->start(); } somebody_calls( 'start' );`, '?voucher'],
      [`$class = 'Vou' . get_the_title(); new $class();`, '?voucher'],
      [`$class = 'Other_' . get_the_title(); new $class();`, '-voucher'],
      [`require __DIR__ . '/' . get_the_title();`, '?voucher'],
      [`require ABSPATH . 'wp-admin/includes/plugin.php';`, '-voucher'],
    ]) {
      it(`is ${standing} after ${code}`, async () => {
        assert.equal(await standingsOf(withModule(code)), standing);
        if (reason) assert.match((await reasonsOf(withModule(code)))[0], reason);
      });
    }

    it('is uncertain in a method that a parent from elsewhere may call', async () => {
      const code = `class A extends Elsewhere { function __construct() {} function boot() { ${tag('a')} } } new A();
        class B { function __construct() {} function unused() { ${tag('b')} } } new B();`;
      assert.equal(await standingsOf(code), '?a -b');
    });

    it('follows an edit in a function that does not run', async () => {
      const other = (body) => `<?php function idle() {\n${body}\n} somebody_calls( 'idle' );`;
      const { write, confirmed } = workspaceOf({
        'p/main.php': `<?php require 'other.php'; function tags() { ${tag('a')} }`,
        'p/other.php': other('// tags();'),
      });
      const standing = async () => standingOf((await confirmed()).shortcodes[0]).standing;
      assert.equal(await standing(), 'dormant');
      write('p/other.php', other('tags();'));
      assert.equal(await standing(), 'uncertain');
    });

    it('is no cause for a warning on a reserved var', async () => {
      const { editor } = await registryOf({
        'plugin.php': plugin(''),
        'old.php': `<?php add_filter( 'query_vars', fn ( $vars ) => [ ...$vars, 'tag' ] );`,
      });
      assert.deepEqual(
        (await editor.diagnostics()).map(({ code, severity }) => [code, severity]),
        [['query-var/reserved', 'hint']],
      );
    });
  });

  it('is dormant for a tag that is there only during one call', async () => {
    const code = `function brief( $text ) { ${tag('brief')} $text = do_shortcode( $text ); remove_shortcode( 'brief' ); }
      function swapped( $text ) { global $shortcode_tags; $kept = $shortcode_tags; ${tag('swapped')} $shortcode_tags = $kept; }
      function lasting() { remove_shortcode( 'lasting' ); ${tag('lasting')} }
      somebody_calls( 'brief', 'swapped', 'lasting' );`;
    assert.equal(await standingsOf(code), '-brief -swapped ?lasting');
  });

  it('is dormant for a tag that is added while the page is shown', async () => {
    const code = `add_action( 'wp', function () { ${tag('wp')} } ); add_action( 'wp_head', function () { ${tag('head')} } );`;
    assert.equal(await standingsOf(code), 'wp -head');
  });

  it('is dormant for a name that an option would add to a list, whose use is then no fault', async () => {
    const { menuLocations, editor } = await registryOf({
      'style.css': '/*\nTheme Name: Test\n*/',
      'functions.php': `<?php add_action( 'after_setup_theme', function () {
        $places = [ 'top' => 'Top' ];
        if ( get_option( 'side_bar' ) ) $places['side'] = 'Side';
        register_nav_menus( $places );
      } );`,
      'side.php': `<?php wp_nav_menu( [ 'theme_location' => 'side' ] ); wp_nav_menu( [ 'theme_location' => 'nowhere' ] );`,
    });
    assert.deepEqual(
      menuLocations.map((each) => [each.name.text, standingOf(each).standing]),
      [
        ['top', 'certain'],
        ['side', 'dormant'],
      ],
    );
    assert.deepEqual(
      (await editor.diagnostics()).map(({ text }) => text),
      ['nowhere'],
    );
  });

  describe('behind an option that is written in the admin', () => {
    const tours = `add_action( 'init', function () { if ( get_option( 'tours' ) ) ${tag('tour')} } );`;
    const setUp = (condition) =>
      `if ( is_admin() ) add_action( 'admin_init', function () { if ( ${condition} ) update_option( 'tours', 1 ); } ); ${tours}`;

    it('is certain when every visit writes it', async () => {
      assert.equal(await standingsOf(setUp(`version_compare( get_option( 'version', '0' ), '2.0', '<' )`)), 'tour');
    });

    it('is dormant when only a form does, or the site has it off', async () => {
      assert.equal(await standingsOf(setUp(`isset( $_POST['save'] )`)), '-tour');
      assert.equal(await standingsOf(setUp('true'), { options: { tours: 0 } }), '-tour');
    });
  });
});

describe('the rule table', () => {
  const count = (patterns, word) => patterns.filter((pattern) => pattern.includes(word)).length;

  for (const [code, sitemaps, rest] of [
    [`remove_action( 'init', 'wp_sitemaps_get_server' );`, 0, 4],
    [`add_action( 'init', fn () => remove_action( 'init', 'rest_api_init' ), 9 );`, 5, 0],
    [`add_action( 'init', fn () => remove_action( 'init', 'rest_api_init' ) );`, 5, 4],
    [`remove_action( 'init', 'wp_sitemaps_get_server', 11 );`, 5, 4],
  ]) {
    it(`has ${sitemaps} rules for sitemaps and ${rest} for REST after ${code}`, async () => {
      const patterns = await patternsOf(code);
      assert.deepEqual([count(patterns, 'wp-sitemap'), count(patterns, 'wp-json')], [sitemaps, rest]);
    });
  }

  for (const [start, kept] of [
    ['$rules = [];', 0],
    ['$rules = somebody_sorts( $rules );', 5],
  ]) {
    it(`keeps ${kept} rules of tags when a filter that is not followed starts with ${start}`, async () => {
      const patterns = await patternsOf(`add_filter( 'post_tag_rewrite_rules', function ( $rules ) { ${start}
        foreach ( somebody_lists() as $slug ) $rules[ "($slug)$" ] = 'index.php?tag=$matches[1]';
        return $rules; } );`);
      assert.equal(count(patterns, 'tag/'), kept);
    });
  }

  it('has a rule in its usual place when an installer is too long to follow', async () => {
    const patterns = await patternsOf(`function rules() { add_rewrite_rule( '^zoo', 'index.php?p=1', 'top' ); }
      function install() { for ( $i = 0; $i < 20000; $i++ ) $row = "row$i"; rules(); update_option( 'version', '2' ); }
      register_activation_hook( __FILE__, 'install' );
      add_action( 'init', function () { if ( get_option( 'version' ) !== '2' ) install(); }, 5 );
      add_action( 'init', 'rules' );`);
    assert.ok(patterns.indexOf('^zoo') > patterns.indexOf('^wp-json/?$'));
  });

  it('is unsure of a rule that a filter may drop or may add', async () => {
    const code = `add_action( 'init', fn () => add_rewrite_rule( '^zoo-dropped', 'index.php?p=1' ) );
      add_filter( 'rewrite_rules_array', function ( $rules ) {
        if ( somebody_says() ) unset( $rules['^zoo-dropped'] );
        return $rules; } );
      add_filter( 'rewrite_rules_array', function ( $rules ) {
        $own = [ '^zoo-sure' => 'index.php?p=2' ];
        if ( somebody_says() ) $own['^zoo-added'] = 'index.php?p=3';
        return $own + $rules; } );`;
    const own = (await patternsOf(code)).filter((pattern) => pattern.includes('zoo'));
    assert.deepEqual(own, ['^zoo-sure', '?^zoo-added', '?^zoo-dropped']);
  });
});
