import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { plugin, rendered } from './support';

describe('activation', () => {
  it('is kept across a restart, until a file that it read changes', async () => {
    const installer = (word) =>
      `<?php add_option( 'made', '${word} ' . uniqid() ); wp_mkdir_p( WP_CONTENT_DIR . '/uploads/mine' );`;
    const p = await openProject(
      {
        'p/p.php': plugin(
          'P',
          `register_activation_hook( __FILE__, fn() => require __DIR__ . '/install.php' );
          add_shortcode( 'made', fn() => get_option( 'made' ) . ' ' . is_dir( WP_CONTENT_DIR . '/uploads/mine' ) );`,
        ),
        'p/install.php': installer('one'),
      },
      { trusted: true },
    );
    const afterRestart = async () => {
      await p.request('signpost/reindex', {});
      return (await rendered(p, '[made]')).html;
    };
    const first = await afterRestart();
    assert.match(first, /^one \w+ 1$/);
    assert.equal(await afterRestart(), first);
    p.write({ 'p/install.php': installer('two') });
    assert.match(await afterRestart(), /^two \w+ 1$/);
  });

  it('keeps plugins that send the dashboard elsewhere, once or always, and those that wait for them', async () => {
    const leave = 'wp_safe_redirect( home_url() ); exit;';
    const p = await openProject(
      {
        'plugins/locked/locked.php': plugin(
          'Locked',
          `add_action( 'wp_loaded', function () { if ( is_admin() ) { ${leave} } } ); add_shortcode( 'locked', fn() => 'locked' );`,
        ),
        'plugins/shop/shop.php': plugin(
          'Shop',
          `function shop() { return 'shop'; }
          register_activation_hook( __FILE__, fn() => update_option( 'welcome', 1 ) );
          add_action( 'init', function () { if ( is_admin() && delete_option( 'welcome' ) ) { ${leave} } } );
          add_shortcode( 'shop', 'shop' );`,
        ),
        'plugins/addon/addon.php': plugin(
          'Addon',
          `register_activation_hook( __FILE__, fn() => add_option( 'saw', 'beside ' . shop() ) );
          add_shortcode( 'addon', fn() => get_option( 'saw' ) );`,
          'Requires Plugins: shop',
        ),
      },
      { trusted: true },
    );
    assert.deepEqual(await rendered(p, '[locked], [shop], [addon]'), {
      html: 'locked, shop, beside shop',
      problems: [],
    });
  });
});
