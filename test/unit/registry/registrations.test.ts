import assert from 'node:assert/strict';
import { workspaceOf } from '../php/support';
import { plugin, registryOf, stepsOf } from './support';

/** `-` marks what is dormant, `?` what is uncertain and `~` what is certain but conditional. */
const mark = ({ dormant, certain, conditional }) => (dormant ? '-' : !certain ? '?' : conditional ? '~' : '');
const tagsOf = async (...args) =>
  (await registryOf(...args)).shortcodes.map((each) => mark(each) + each.tag.text).join(' ');

describe('what the code registers', () => {
  it('finds an unreached call beside a docblock, a variable and a property of its name', async () => {
    const code = `function never() {
      /**
       * Calls the add_shortcode( 'doc' ) function.
       */
      $add_shortcode = $other->add_shortcode;
      $area = 2
       * add_shortcode /* why not */ ( 'found', '__return_empty_string' );
    }
    function nor() {
      $area = 2
       * @intval ( add_shortcode( 'silenced', '__return_empty_string' ) );
    }`;
    assert.equal(await tagsOf(code), '-found -silenced');
  });

  it('follows a loader class that stores hooks, across files', async () => {
    const { shortcodes, editor } = await registryOf({
      'plugin.php': plugin(`define( 'ACME_DIR', plugin_dir_path( __FILE__ ) );
        require_once ACME_DIR . 'inc/loader.php';
        foreach ( glob( ACME_DIR . 'tags/*.php' ) as $file ) require $file;
        Acme\\Loader::get()->run();`),
      'inc/loader.php': `<?php namespace Acme; class Loader { private static $one; private $tags = [];
        static function get() { return self::$one ?: self::$one = new self(); }
        function add( $tag, $owner, $method ) { $this->tags[] = compact( 'tag', 'owner', 'method' ); }
        function run() { add_action( 'init', function () {
          foreach ( $this->tags as $each ) add_shortcode( "acme_{$each['tag']}", [ $each['owner'], $each['method'] ] ); }, 5 ); } }`,
      'tags/box.php': `<?php class Box { function show() {} }\nAcme\\Loader::get()->add( 'box', new Box(), 'show' );`,
    });
    const [{ tag, callback, timing, certain }] = shortcodes;
    assert.deepEqual([shortcodes.length, tag.text, callback.label, certain], [1, 'acme_box', 'Box::show', true]);
    assert.deepEqual(timing, { kind: 'hook', hook: 'init', priority: 5, during: 'init' });
    assert.deepEqual(
      tag.pieces.map(({ location }) => editor.describe(location).file),
      ['inc/loader.php', 'tags/box.php'],
    );
    assert.equal(editor.describe(callback.declaration).text, 'show');
  });

  it('counts once what a plugin registers when an add-on starts it again, and keeps what the add-on has it add', async () => {
    const { shortcodes } = await workspaceOf({
      'addon/main.php': `<?php add_action( 'plugins_loaded', function () { shop()->tags[] = 'gift'; shop_extras(); } );`,
      'other/main.php': `<?php add_action( 'init', fn () => add_shortcode( 'other', 'f' ) );`,
      'shop/main.php': `<?php
        class Shop {
          public $tags = array( 'cart' );
          function __construct() { add_action( 'init', array( $this, 'register' ) ); }
          function register() { foreach ( $this->tags as $tag ) add_shortcode( $tag, 'f' ); }
        }
        function shop() { static $shop; return $shop ??= new Shop(); }
        function shop_extras() { add_shortcode( 'extra', 'f' ); }
        shop();`,
    }).read();
    const tags = shortcodes.filter(({ certain }) => certain).map(({ tag }) => tag.text);
    assert.deepEqual(tags, ['extra', 'gift', 'other', 'cart']);
  });

  it("orders by phase, priority and load order, through a plugin's own hooks and into another plugin", async () => {
    const add = (tag) => `fn () => add_shortcode( '${tag}', 'f' )`;
    const tags = await tagsOf({
      'plugins/a/a.php': plugin(`add_action( 'init', ${add('a20')}, 20 ); add_action( 'a_ready', ${add('own')} );
        add_action( 'init', fn () => do_action( 'a_ready' ), 3 ); add_action( 'init', ${add('a10')} );`),
      'plugins/b/b.php': plugin(`add_action( 'init', ${add('b10')} ); add_action( 'a_ready', ${add('addon')} );
        add_action( 'absent_loaded', ${add('orphan')} ); add_action( 'plugins_loaded', ${add('early')} ); add_shortcode( 'top', 'f' );`),
      'themes/t/style.css': '/* Theme Name: T */',
      'themes/t/functions.php': `<?php add_shortcode( 'theme', 'f' );`,
    });
    assert.equal(tags, 'top early theme own addon a10 b10 a20 ?orphan');
  });

  it('tells certain from conditional, unknown and dormant', async () => {
    const tags = await tagsOf(`add_shortcode( 'plain', 'f' );
      if ( is_admin() ) add_shortcode( 'admin', 'f' ); else add_shortcode( 'front', 'f' );
      if ( get_option( 'off' ) ) add_shortcode( 'off', 'f' );
      if ( ! shortcode_exists( 'plain' ) ) add_shortcode( 'plain', 'g' );
      if ( date( 'N' ) > 5 ) add_shortcode( 'weekend', 'f' ); else add_shortcode( 'weekday', 'f' );
      add_action( 'admin_init', function () { add_shortcode( 'settings', 'f' ); } );
      add_action( 'init', function () { if ( mt_rand() ) return; add_shortcode( 'rest', 'f' ); } );
      function never_hooked() { add_shortcode( 'loose', 'f' ); }`);
    assert.deepEqual(
      tags.split(' ').sort(),
      'plain ~front ?weekend ?weekday ?rest -admin -off -plain -settings -loose'.split(' ').sort(),
    );
  });

  it('takes an option from the configuration, else from activation, else its default', async () => {
    const code = `register_activation_hook( __FILE__, fn () => add_option( 'prefix', 'su_' ) );
      add_shortcode( get_option( 'prefix' ) . apply_filters( 'name', get_option( 'name', 'box' ) ), 'f' );`;
    assert.equal(await tagsOf(code), 'su_box');
    assert.equal(await tagsOf(code, { options: { prefix: 'my_', name: 'card' } }), 'my_card');
  });

  it('reports what it cannot work out, with the known part', async () => {
    const { unresolved, shortcodes } = await registryOf(
      `foreach ( fetch_names() as $name ) add_shortcode( "su_$name", 'f' );`,
    );
    assert.deepEqual(shortcodes, []);
    assert.deepEqual(
      unresolved.map(({ kind, known, reason }) => [kind, known, reason]),
      [['shortcode', 'su_…', 'It depends on fetch_names().']],
    );
  });

  it('reads loose files, and each subclass of a class that nothing makes', async () => {
    const tags = await tagsOf({
      'base.php': `<?php abstract class Tag { function register() { add_shortcode( $this->name(), [ $this, 'show' ] ); } }`,
      'tags.php': `<?php class One extends Tag { function name() { return 'one'; } } class Two extends Tag { function name() { return 'two'; } }`,
      'snippet.php': `<?php function wrap( $tag ) { add_shortcode( $tag, 'f' ); } function all() { wrap( 'wrapped' ); }`,
    });
    assert.equal(tags, '?one ?two ?wrapped');
  });

  it('lets into the rule table only what a front-end request has added by the time it is built', async () => {
    const rule = (name) => `add_rewrite_rule( '${name}', 'index.php?p=1' );`;
    const registry = await registryOf(`
      ${['init', 'plugins_loaded', 'admin_init', 'wp', 'wp_loaded'].map((hook) => `add_action( '${hook}', function () { ${rule(hook)} } );`).join('\n')}
      register_activation_hook( __FILE__, function () { ${rule('activation')} flush_rewrite_rules(); } );
      add_action( 'init', function () { if ( get_option( 'off' ) ) { ${rule('off')} } } );`);
    assert.equal(stepsOf(registry), 'init wp_loaded');
    assert.equal(registry.rewriteCalls.length, 7);
    assert.deepEqual(
      registry.calls.map(({ name, timing }) => [name, timing.kind]),
      [['flush_rewrite_rules', 'activation']],
    );
  });

  it('finds the hook of a rule that activation adds too, when nothing is seen to make its object', async () => {
    const registry =
      await registryOf(`register_activation_hook( __FILE__, fn () => ( new Rules() )->add() ); container()->get( 'rules' );
      class Rules { function __construct() { add_action( 'init', [ $this, 'add' ] ); } function add() { add_rewrite_rule( 'shop', 'index.php?p=1' ); } }`);
    assert.equal(stepsOf(registry), '?shop');
  });

  it('records targets as PHP builds them', async () => {
    const { rewriteCalls, editor } = await registryOf(`add_action( 'init', function () { global $wp_rewrite;
      add_rewrite_rule( 'a/(.+)', "index.php?x=$matches[1]", 'top' );
      add_rewrite_rule( regex: 'b', after: 'top', query: 'index.php?page_id=' . page() . '&y=1' );
      $wp_rewrite->add_rule( 'c', '/index.php?z=1' );
      $wp_rewrite->extra_rules_top['d'] = 'index.php?w=1'; } );`);
    assert.deepEqual(
      rewriteCalls.map(({ kind, rule }) => [
        kind,
        rule.query.text,
        rule.queryComplete,
        rule.interpolated?.map((place) => editor.describe(place).text),
      ]),
      [
        ['rule', 'index.php?x=', true, ['$matches[1]']],
        ['rule', 'index.php?page_id=&y=1', false, undefined],
        ['external-rule', '/index.php?z=1', true, undefined],
        ['rule', 'index.php?w=1', true, undefined],
      ],
    );
  });

  it('runs rule filters on the whole table, in order of priority', async () => {
    const { editor } = await registryOf({
      'plugins/a/a.php': plugin(`add_filter( 'rewrite_rules_array', function ( $rules ) {
        foreach ( $rules as $regex => $query ) if ( ! str_starts_with( $regex, 'x' ) ) unset( $rules[ $regex ] );
        return $rules; }, 20 );`),
      'plugins/b/b.php':
        plugin(`add_filter( 'rewrite_rules_array', fn ( $rules ) => [ 'x1' => 'index.php?p=1', 'y' => 'index.php' ] + $rules + [ 'x2' => 'index.php?p=2' ] );
        add_filter( 'rewrite_rules_array', fn ( $rules ) => array_merge( $rules, [ 'x1' => 'index.php?p=3' ] ), 30 );`),
    });
    const { rules } = await editor.request('signpost/inventory');
    assert.deepEqual(
      rules.map(({ regex, query }) => `${regex} ${query}`),
      ['x1 index.php?p=3', 'x2 index.php?p=2'],
    );
  });

  it("lets a theme filter the arguments of a plugin's post type", async () => {
    const { rewrites } = await registryOf({
      'plugins/a/a.php': plugin(
        `add_action( 'init', fn () => register_post_type( 'book', [ 'public' => true, 'rewrite' => [ 'slug' => apply_filters( 'book_slug', 'book' ) ] ] ) );`,
      ),
      'themes/t/style.css': '/* Theme Name: T */',
      'themes/t/functions.php': `<?php add_filter( 'book_slug', fn ( $slug ) => "library/$slug" ); add_filter( 'register_post_type_args', 'archive', 10, 2 );
        function archive( $args, $name ) { if ( 'book' === $name ) $args['has_archive'] = 'shelf'; return $args; }`,
    });
    assert.deepEqual(rewrites.steps[0].args, { public: true, rewrite: { slug: 'library/book' }, has_archive: 'shelf' });
  });

  it('keeps menu locations, less those that are removed', async () => {
    const { menuLocations } = await registryOf(`register_nav_menus( [ 'top' => __( 'Top', 'x' ), 'side' => 'Side' ] );
      add_action( 'init', fn () => unregister_nav_menu( 'side' ) );`);
    assert.deepEqual(
      menuLocations.map(({ name, label }) => [name.text, label]),
      [['top', 'Top']],
    );
  });

  it('reads the same whatever the line endings', async () => {
    const source = (end) =>
      ['<?php', 'namespace Acme;', '// A comment.', 'function name() {', 'return <<<T', 'tag', 'T;', '}'].join(end);
    for (const end of ['\n', '\r\n', '\r']) {
      assert.equal(
        await tagsOf({ 'plugin.php': plugin("add_shortcode( Acme\\name(), 'f' );"), 'name.php': source(end) }),
        'tag',
      );
    }
  });

  const RUNAWAYS = [
    ['evaluation steps', 'while ( true ) { $i++; }'],
    ['nested calls', 'function down( $n ) { return down( $n + 1 ); } down( 0 );'],
    ['400 levels', `$x = ${'['.repeat(5000)};`],
  ];
  for (const [limit, code] of RUNAWAYS) {
    it(`names the limit of ${limit}, and reads the rest`, async () => {
      const { shortcodes, unresolved } = await registryOf(
        `add_action( 'init', function () { ${code} } );\nadd_action( 'init', fn () => add_shortcode( 'after', 'f' ) );`,
      );
      assert.deepEqual(
        shortcodes.map(({ tag, certain }) => [tag.text, certain]),
        [['after', true]],
      );
      assert.deepEqual(
        unresolved.map(({ reason }) => reason.includes(limit)),
        [true],
      );
    });
  }

  it('names the real limit for a hook that another callback fires', async () => {
    const { unresolved } = await registryOf(`add_action( 'acme', function () { while ( true ) { $i++; } } );
      add_action( 'init', function () { $a = 1; do_action( 'acme' ); } );`);
    assert.match(unresolved[0].reason, /limit of 1,000,000 evaluation steps/);
  });

  it('reports no limit when a call under unknown conditions runs out of its ration in a hook', async () => {
    const { shortcodes, unresolved } = await registryOf(`function fire() { do_action( 'acme' ); }
      add_action( 'acme', function () { for ( $i = 0; $i < 5000; $i++ ) { $j = $i; } } );
      if ( mt_rand() && mt_rand() ) if ( mt_rand() ) if ( mt_rand() ) if ( mt_rand() ) fire();
      add_shortcode( 'after', 'f' );`);
    assert.deepEqual([shortcodes.map(({ tag }) => tag.text), unresolved], [['after'], []]);
  });

  it("takes the marks of other kinds of request as unset, though another plugin's handlers define them", async () => {
    const tags = await tagsOf({
      'a/a.php': plugin(`if ( ! defined( 'DOING_CRON' ) ) add_shortcode( 'front', 'f' );
        if ( defined( 'DOING_AJAX' ) ) add_shortcode( 'ajax', 'f' );
        if ( defined( 'B_VERSION' ) ) add_shortcode( 'beside', 'f' );
        define( 'REST_REQUEST', true );
        if ( defined( 'REST_REQUEST' ) ) add_shortcode( 'own', 'f' );`),
      'b/b.php': plugin(
        `function b() { define( 'DOING_CRON', 1 ); define( 'DOING_AJAX', 1 ); define( 'B_VERSION', 1 ); }`,
      ),
    });
    assert.equal(tags, '~front ?beside own -ajax');
  });

  it('ends when callbacks go on adding callbacks', async () => {
    const { unresolved } = await registryOf(
      `function again() { static $n; add_action( 'init', 'again', ++$n + 10 ); } again();`,
    );
    assert.match(unresolved[0].reason, /limit of 4,000,000 evaluation steps/);
  });

  it('reads a late-bound name through the subclasses, and takes no empty name from their base', async () => {
    const base = `class Base { static $tag = ''; static function init() { if ( static::$tag ) add_shortcode( static::$tag, 'f' ); } }`;
    assert.equal(await tagsOf(`${base} class One extends Base { static $tag = 'one'; }`), '-one');
    const { shortcodes, unresolved } = await registryOf(base);
    assert.deepEqual([shortcodes, unresolved.map(({ kind }) => kind)], [[], ['shortcode']]);
  });

  it('survives values that double without end, and classes that extend themselves', async () => {
    const tags = await tagsOf(`class A extends B {} class B extends A { const X = self::X; } new A( B::X );
      $s = 'x'; $a = [ 1 ]; for ( $i = 0; $i < 64; $i++ ) { $s .= $s; $tree = [ $tree, $tree ]; $twin = [ $twin, $twin ]; $deep = &$deep[1]; $deep[2] = 3; if ( $i < 20 ) $a = array_merge( $a, $a ); }
      add_shortcode( 'after', 'f' ); $same = $tree === $twin; $one = mt_rand() ? $tree : $twin; register_post_type( 'x', $tree );`);
    assert.equal(tags, 'after');
  });
});
