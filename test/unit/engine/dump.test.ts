import assert from 'node:assert/strict';
import { dump } from '../../support/dump';
import { openProject } from '../../support/project';
import { plugin, rendered } from './support';

const SHOP = plugin(
  'Shop',
  `register_activation_hook( __FILE__, fn() => update_option( 'shop_name', 'Reset' ) );
  add_shortcode( 'shop', function () {
    global $wpdb;
    $total = $wpdb->get_var( "SELECT SUM(price) FROM {$wpdb->prefix}shop_items" );
    return implode( ' ', [ $wpdb->prefix, get_option( 'shop_name' ), $total, get_theme_mod( 'colour' ) ] );
  } );
  add_shortcode( 'blob', fn() => implode( ' ', array_map( 'bin2hex', $GLOBALS['wpdb']->get_col( 'SELECT data FROM sh_files' ) ) ) );
  add_shortcode( 'side', function () {
    ob_start();
    dynamic_sidebar( 'side' );
    return trim( strip_tags( ob_get_clean() ) );
  } );`,
);

const BLOBS =
  "\nCREATE TABLE `sh_files` (`data` blob);\nINSERT INTO `sh_files` VALUES ('ab'),(0x00FF61);\n-- Dump completed\n";

const FILES = {
  'wp-content/plugins/shop.php': SHOP,
  'wp-content/plugins/off.php': plugin('Off', "add_shortcode( 'off', fn() => 'On' );"),
  'wp-content/themes/used/style.css': '/* Theme Name: Used */',
  'wp-content/themes/used/index.php': '',
  'wp-content/themes/used/functions.php': "<?php register_sidebar( [ 'id' => 'side' ] );",
  'wp-content/themes/spare/style.css': '/* Theme Name: Spare */',
  'site.sql': dump({
    prefix: 'sh_',
    options: {
      active_plugins: ['shop.php'],
      stylesheet: 'used',
      template: 'used',
      shop_name: 'Corner',
      theme_mods_used: { colour: 'green' },
      widget_text: { 2: { text: 'Open daily' }, _multiwidget: 1 },
      sidebars_widgets: { side: ['text-2'], array_version: 3 },
    },
    tables: { shop_items: [3, 4].map((price) => ({ id: price, price })) },
  }).concat(BLOBS),
};

describe('previews of a dump', () => {
  let project;
  before(async () => (project = await openProject(FILES, { trusted: true })));
  after(() => project.close());

  it("have its prefix, options, theme and plugins' tables, and nothing is activated", async () =>
    assert.deepEqual(await rendered(project, '[shop]'), { html: 'sh_ Corner 7 green', problems: [] }));

  it('have its BLOBs, of text or not', async () =>
    assert.deepEqual(await rendered(project, '[blob]'), { html: '6162 00ff61', problems: [] }));

  it('have its widgets', async () => assert.equal((await rendered(project, '[side]')).html, 'Open daily'));

  it('leave out an inactive plugin, and name it', async () => {
    const { html, problems } = await rendered(project, '[off]');
    assert.equal(html, '[off]');
    assert.match(problems.join(), /Off.*not active/);
  });
});
