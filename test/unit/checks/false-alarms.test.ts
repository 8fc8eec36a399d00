import assert from 'node:assert/strict';
import { openProject } from '../../support/project';

async function reported(code) {
  const editor = await openProject({ 'plugin.php': `<?php /* Plugin Name: Test */ ${code}` });
  return (await editor.diagnostics()).map((problem) => `${problem.severity} ${problem.code}`);
}

const OWN_TAG = "add_shortcode( 'acme_box', 'strval' );";
const OWN_RULE = `add_action( 'init', function () { add_rewrite_tag( '%ticket%', '([0-9]+)' );
  add_rewrite_rule( '^ticket/([0-9]+)/?$', 'index.php?ticket=$matches[1]', 'top' ); } );`;

describe('code that is there for another plugin', () => {
  it('may name a class that the workspace lacks, behind a condition', async () => {
    const registers = "add_shortcode( 'calendar', [ 'Other_Calendar', 'render' ] );";
    assert.deepEqual(await reported(registers), ['error callback/missing']);
    assert.deepEqual(await reported(`if ( get_option( 'use_other' ) ) { ${registers} }`), []);
  });

  it('may name a function that a paid edition brings, with its switch', async () => {
    const hooks = "add_action( 'wp_footer', 'sticky_cart' );";
    assert.deepEqual(await reported(hooks), ['error callback/missing']);
    assert.deepEqual(await reported(`if ( defined( 'ACME_PRO_VERSION' ) ) ${hooks}`), []);
    assert.deepEqual(await reported(`$on = get_theme_mod( 'sticky' ); if ( $on ) ${hooks}`), ['hint callback/missing']);
  });

  it('may route to that plugin’s query var', async () => {
    const rule = "add_rewrite_rule( '^shop/(.+)$', 'index.php?product_cat=$matches[1]', 'top' );";
    const onInit = (code) => reported(`add_action( 'init', function () { ${code} } );`);
    assert.deepEqual(await onInit(`if ( class_exists( 'Other_Shop' ) ) ${rule}`), [
      'hint rewrite/unregistered-query-var',
    ]);
    assert.deepEqual(await onInit(rule), ['warning rewrite/unregistered-query-var']);
  });

  it('may run that plugin’s shortcode', async () => {
    const guardedBy = (test) =>
      reported(`${OWN_TAG} function show() { if ( ${test} ) echo do_shortcode( '[acme_links]' ); }`);
    assert.deepEqual(await guardedBy("class_exists( 'Other_Links' )"), ['hint shortcode/unknown']);
    assert.deepEqual(await guardedBy("defined( 'OTHER_VERSION' )"), ['hint shortcode/unknown']);
    assert.deepEqual(await guardedBy("function_exists( 'show' )"), ['warning shortcode/unknown']);
  });

  it('may run a tag that has nothing in common with its own', async () => {
    assert.deepEqual(await reported("function show() { echo do_shortcode( '[other_links]' ); }"), [
      'hint shortcode/unknown',
    ]);
  });
});

describe('unusual code that works', () => {
  for (const [name, code] of Object.entries({
    'running the main query early': "add_action( 'init', function () { wp(); return get_query_var( 'name' ); } );",
    'printing the page in place of a template':
      "if ( isset( $_GET['mail'] ) ) add_filter( 'template_include', function () { echo 'Mail'; } );",
    'a slash after a base that is an option': `add_action( 'init', function () {
      $base = get_option( 'shop_base', '' );
      add_rewrite_rule( $base . '/amp/?$', 'index.php?p=1', 'top' ); } );`,
    'rules that are hooked behind a setting, and added on activation': `class Router {
      function hooks() { add_action( 'init', [ $this, 'start' ] ); }
      function start() { if ( get_option( 'enabled' ) ) self::rules(); }
      static function rules() { add_rewrite_rule( '^map/?$', 'index.php?p=1', 'top' ); } }
      register_activation_hook( __FILE__, function () { Router::rules(); flush_rewrite_rules(); } );`,
    'seeing whether a tag was expanded': `${OWN_TAG} function show() {
      $call = '[acme_share]'; $html = do_shortcode( $call ); return $html === $call ? '' : $html; }`,
    'comparing in place': `${OWN_TAG} function has() { return do_shortcode( '[acme_share]' ) !== '[acme_share]'; }`,
    'a placeholder in brackets': `${OWN_TAG} function show() {
      $title = 'At [acme_name]'; $title = str_replace( '[acme_name]', 'Zoo', $title ); echo do_shortcode( $title ); }`,
    'help text with markup inside an example': `${OWN_TAG} function help() { ?>[acme_box <em class="a">n="3"</em>]<?php }`,
    'a parameter beside another that no rule fills': `${OWN_RULE} add_action( 'template_redirect', function () {
      if ( isset( $_GET['aborted'] ) ) echo (int) $_GET['ticket']; } );`,
    'copying a parameter into its var': `${OWN_RULE} add_action( 'pre_get_posts', function ( $query ) {
      if ( $query->is_main_query() && isset( $_GET['ticket'] ) ) $query->set( 'ticket', $_GET['ticket'] ); } );`,
    'the rules of a module that is off, and so has no base or var yet': `class Part { public $base = ''; public $id = '';
      function add() { if ( $this->id ) add_rewrite_rule( $this->base . '/?$', "index.php?{$this->id}=1", 'top' ); } }
      add_action( 'init', [ new Part(), 'add' ] );`,
    'skipping the 404 with null':
      "add_filter( 'pre_handle_404', function ( $skip ) { if ( is_search() ) return; return $skip; } );",
    'a post that is being prepared for saving':
      "add_filter( 'the_posts', function ( $posts ) { $p = new stdClass(); $p->post_title = 'A'; $p->tax_input = []; return $posts; } );",
  })) {
    it(`is not reported: ${name}`, async () => assert.deepEqual(await reported(code), []));
  }

  it('gets only a hint for a tag of a family that is computed', async () => {
    const use = "function show() { echo do_shortcode( '[acme_forums]' ); }";
    assert.deepEqual(await reported(`foreach ( [ 'acme_box' ] as $tag ) add_shortcode( $tag, 'strval' ); ${use}`), [
      'hint shortcode/unknown',
    ]);
    assert.deepEqual(await reported(`add_shortcode( 'acme_box', 'strval' ); ${use}`), ['warning shortcode/unknown']);
  });
});

describe('what does no harm', () => {
  for (const [name, code, id] of [
    [
      'making public again a core var that is used as core does',
      `add_filter( 'query_vars', fn ( $vars ) => [ ...$vars, 'page_id' ] );
      add_action( 'init', fn () => add_rewrite_rule( '^desk/?$', 'index.php?page_id=' . somebody_says(), 'top' ) );`,
      'query-var/reserved',
    ],
    [
      'a rule that repeats what its post type does',
      `add_action( 'init', function () { register_post_type( 'place', [ 'public' => true ] );
      add_rewrite_rule( '^place/([a-z]+)/?$', 'index.php?place=$matches[1]' ); } );`,
      'rewrite/shadowed',
    ],
  ]) {
    it(`is a hint: ${name}`, async () => assert.deepEqual(await reported(code), [`hint ${id}`]));
  }

  it('is a hint: a stand-in for a menu location, which is tested before use', async () => {
    const editor = await openProject({
      'style.css': '/*\nTheme Name: Test\n*/',
      'header.php': `<?php $place = 'none'; if ( somebody_says() ) $place = somebody_picks();
        if ( has_nav_menu( $place ) ) wp_nav_menu( [ 'theme_location' => $place ] );`,
    });
    assert.deepEqual(
      (await editor.diagnostics()).map(({ severity }) => severity),
      ['hint'],
    );
  });
});

describe('what an unresolved registration could explain', () => {
  const deep = 'function deeper() { deeper(); } deeper();';
  for (const [id, code, unresolved] of [
    ['shortcode/unknown', "echo do_shortcode( '[galery ids=1]' );", "add_shortcode( somebody_names(), 'strval' );"],
    ['shortcode/unknown', `${OWN_TAG} echo do_shortcode( '[acme_links]' );`, deep],
    [
      'rewrite/shadowed',
      `add_action( 'init', function () { add_rewrite_rule( '^a/.+$', 'index.php?p=1', 'top' );
        add_rewrite_rule( '^a/b$', 'index.php?p=2', 'top' ); } );`,
      "add_filter( 'rewrite_rules_array', fn ( $rules ) => somebody_sorts( $rules ) );",
    ],
    ...["register_post_type( somebody_names(), [ 'public' => true ] );", deep].map((unresolved) => [
      'rewrite/unregistered-query-var',
      "add_action( 'init', fn () => add_rewrite_rule( '^a/(.+)$', 'index.php?animal=$matches[1]', 'top' ) );",
      unresolved,
    ]),
  ]) {
    it(`is no warning: ${id} beside ${unresolved}`, async () => {
      assert.deepEqual(await reported(code), [`warning ${id}`]);
      assert.deepEqual(await reported(`${code} add_action( 'init', function () { ${unresolved} } );`), [`hint ${id}`]);
    });
  }
});
