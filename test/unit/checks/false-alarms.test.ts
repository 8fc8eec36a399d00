import assert from 'node:assert/strict';
import { openProject } from '../../support/project';

async function reported(code) {
  const editor = await openProject({ 'plugin.php': `<?php /* Plugin Name: Test */ ${code}` });
  return (await editor.diagnostics()).map((problem) => `${problem.severity} ${problem.code}`);
}

describe('code that is there for another plugin', () => {
  it('may name a class that the workspace lacks, behind a condition', async () => {
    const registers = "add_shortcode( 'calendar', [ 'Other_Calendar', 'render' ] );";
    assert.deepEqual(await reported(registers), ['error callback/missing']);
    assert.deepEqual(await reported(`if ( get_option( 'use_other' ) ) { ${registers} }`), []);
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
    const guardedBy = (test) => reported(`function show() { if ( ${test} ) echo do_shortcode( '[other_links]' ); }`);
    assert.deepEqual(await guardedBy("class_exists( 'Other_Links' )"), ['hint shortcode/unknown']);
    assert.deepEqual(await guardedBy("defined( 'OTHER_VERSION' )"), ['hint shortcode/unknown']);
    assert.deepEqual(await guardedBy("function_exists( 'show' )"), ['warning shortcode/unknown']);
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
