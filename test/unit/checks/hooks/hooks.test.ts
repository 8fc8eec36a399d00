import assert from 'node:assert/strict';
import { openSite, theme } from '../../features/hooks/support';

/** A string is the code of the plugin `acme`, which declares `f()`. */
const open = (site) => openSite(typeof site === 'string' ? { acme: `function f() { return 1; }\n${site}` } : site);

function checking(id) {
  const findings = async (site) =>
    (await (await open(site)).diagnostics())
      .filter(({ code }) => code === id)
      .map(({ severity, message }) => `${severity}: ${message}`);
  return {
    fires: (name, site, pattern) =>
      it(name, async () => {
        const found = await findings(site);
        assert.equal(found.length, 1, found.join('\n'));
        assert.match(found[0], pattern);
      }),
    silent: (name, site) => it(`is silent on ${name}`, async () => assert.deepEqual(await findings(site), [])),
    fixes: (name, site, title, text) =>
      it(`fixes ${name}`, async () => {
        const opened = await open(site);
        assert.ok(Object.values(await opened.applyFix(title))[0].includes(text));
        assert.deepEqual(
          (await opened.diagnostics()).filter(({ code }) => code === id),
          [],
        );
      }),
  };
}

describe('hook/unknown', () => {
  const { fires, silent, fixes } = checking('hook/unknown');
  fires('a letter short', `add_action( 'wp_enqueue_script', 'f' );`, /^warning.*mean wp_enqueue_scripts\?/);
  fires('two letters swapped', `add_action( 'inti', 'f' );`, /^warning.*mean init\?/);
  fires('a hyphen', `add_action( 'admin-init', 'f' );`, /^warning.*mean admin_init\?/);
  fires(
    "a slip in a plugin's hook",
    `do_action( 'acme_saved' ); add_action( 'acme_savde', 'f' );`,
    /^warning.*acme_saved/,
  );
  fires("a name with the plugin's own prefix", `add_action( 'acme_other', 'f' );`, /^hint/);
  fixes('a slip', `add_filter( 'the_contnet', 'f' );`, 'Change to', `'the_content'`);
  silent(
    'computed names',
    `do_action( "acme_{$type}_saved" ); add_action( 'acme_boat_saved', 'f' ); add_action( 'publish_boat', 'f' );`,
  );
  silent(
    'a name that is put together first',
    `function g( $t ) { $h = "acme_tabs_$t"; do_action( $h ); } add_action( 'acme_tabs_main', 'f' );`,
  );
  silent(
    'a name that a helper completes',
    `function g( $h ) { do_action( PREFIX . $h ); } g( 'after_sale' ); add_action( 'acme_after_sale', 'f' );`,
  );
  silent('cron', `wp_schedule_event( 1, 'daily', 'acme_daily' ); add_action( 'acme_daily', 'f' );`);
  silent('Ajax and activation', `add_action( 'wp_ajax_acme', 'f' ); add_action( 'activate_acme/acme.php', 'f' );`);
  silent("an absent plugin's hooks", `add_action( 'woocommerce_init', 'f' ); add_action( 'bp_head', 'f' );`);
});

describe('hook/too-late', () => {
  const { fires, silent } = checking('hook/too-late');
  const inside = (outer, inner, priority = 10) =>
    `add_action( '${outer}', function () { add_action( '${inner}', 'f', ${priority} ); } );`;
  fires('in a theme', theme(`add_action( 'plugins_loaded', fn() => 1 );`), /before a theme loads/);
  fires('on a later hook', inside('init', 'after_setup_theme'), /runs on init, after after_setup_theme/);
  fires('at the priority that is running', inside('init', 'init'), /too late for priority 10/);
  fires('widgets on init', inside('init', 'widgets_init'), /after widgets_init/);
  fires('in the admin', inside('admin_init', 'admin_menu'), /after admin_menu/);
  fires('in the footer', inside('wp_footer', 'wp_enqueue_scripts'), /after wp_enqueue_scripts/);
  silent('a later priority', inside('init', 'init', 11));
  silent('a hook that fires again', inside('wp_footer', 'the_content'));
  silent(
    'code that also runs in time',
    `function g() { add_action( 'init', 'f' ); } g(); add_action( 'wp_loaded', 'g' );`,
  );
  silent(
    'code that tests for it',
    `add_action( 'wp_loaded', function () { add_action( 'init', 'f' ); if ( did_action( 'init' ) ) f(); } );`,
  );
});

describe('hook/not-removed', () => {
  const { fires, silent, fixes } = checking('hook/not-removed');
  const BANNER = `class B { function show() {} } add_action( 'tide', [ $b = new B(), 'show' ] );`;
  fires('another priority', `add_action( 'tide', 'f', 5 ); remove_action( 'tide', 'f' );`, /priority 5, not 10/);
  fixes(
    "the priority of one of WordPress's",
    `remove_action( 'wp_head', 'print_emoji_detection_script' );`,
    'priority 7',
    `script', 7 )`,
  );
  fires('a new object', `${BANNER} remove_action( 'tide', [ new B(), 'show' ] );`, /object is made here/);
  fires('a class for its object', `${BANNER} remove_action( 'tide', [ 'B', 'show' ] );`, /with an object/);
  fires(
    'before it is added',
    { a: `remove_action( 'tide', 'f' );`, b: `add_action( 'tide', 'f' );` },
    /only later, as its plugin loads/,
  );
  silent('the same object', `${BANNER} remove_action( 'tide', [ $b, 'show' ] );`);
  silent('a removal in time', {
    a: `add_action( 'init', fn() => remove_action( 'tide', 'f' ) );`,
    b: `add_action( 'tide', 'f' );`,
  });
  silent('removing to add again', `remove_action( 'tide', 'f' ); add_action( 'tide', 'f' );`);
  silent("moving an absent plugin's listener", `remove_action( 'tide', 'other' ); add_action( 'tide', 'other', 11 );`);
  silent(
    'several priorities',
    `add_action( 'tide', 'f', 5 ); remove_action( 'tide', 'f' ); remove_action( 'tide', 'f', 5 );`,
  );
  silent("an absent plugin's listener", `remove_action( 'tide', 'other_plugin', 3 );`);
});

describe('the callback checks, on any hook', () => {
  const count = checking('callback/argument-count');
  count.fires(
    'more than it passes',
    `do_action( 'tide', 1 ); add_action( 'tide', fn( $a, $b ) => 1, 10, 2 );`,
    /tide passes 1/,
  );
  count.fires(
    'more than a computed hook passes',
    `add_action( 'save_post_boat', fn( $a, $b, $c, $d ) => 1, 10, 4 );`,
    /passes 3/,
  );
  count.fires(
    'code that start-up does not reach',
    `if ( is_admin() ) add_action( 'save_post', fn( $a, $b ) => 1 );`,
    /receive 1/,
  );
  count.silent(
    'arguments in an array',
    `do_action_ref_array( 'tide', $all ); add_action( 'tide', fn( $a, $b ) => 1, 10, 2 );`,
  );

  checking('callback/missing').silent(
    "another plugin's listener that is put back",
    `function g() { $had = remove_filter( 'tide', 'other_fix' ); if ( $had ) add_filter( 'tide', 'other_fix' ); }`,
  );

  count.silent(
    'a name that two computed hooks fit',
    `add_action( 'deleted_post_meta', fn( $a, $b, $c ) => 1, 10, 3 );`,
  );

  checking('callback/missing').silent(
    'what waits for a paid edition',
    `if ( defined( 'ACME_PRO' ) ) add_action( 'tide', 'acme_pro' );`,
  );

  const returns = checking('callback/no-return');
  returns.fires(
    'a filter of WordPress',
    `add_filter( 'the_content', function ( $c ) { if ( is_page() ) return "$c!"; } );`,
    /value is lost/,
  );
  returns.fires(
    "a plugin's filter",
    `$p = apply_filters( 'price', $p ); add_filter( 'price', function ( $p ) { $p++; } );`,
    /value is lost/,
  );
  returns.fires(
    'a hint where it may be meant',
    `add_filter( 'the_title', function ( $t ) { if ( is_admin() ) return $t; } );`,
    /^hint/,
  );
  returns.silent('an action that is added as a filter', `add_filter( 'init', function ( $a ) {} );`);
  returns.silent('a filter that starts from nothing', `add_filter( 'pre_http_request', function ( $pre ) {} );`);
  returns.silent(
    'an Ajax action that ends as a filter does',
    `add_action( 'wp_ajax_save_template', function ( $a ) {} );`,
  );
});
