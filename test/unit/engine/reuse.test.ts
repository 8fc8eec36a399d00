import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { plugin, rendered } from './support';

const CODE = (word) => `
  add_action( 'init', function () {
    foreach ( [ 'cache' => 1000, 'lock' => 1 ] as $name => $length ) {
      $GLOBALS['found'][] = get_transient( $name ) ? get_transient( $name )[0] : 'none';
      set_transient( $name, str_repeat( '${word}', $length ), HOUR_IN_SECONDS );
    }
  } );
  add_shortcode( 'found', fn() => implode( ' ', $GLOBALS['found'] ) );
  add_shortcode( 'ask', function ( $atts ) {
    global $wpdb;
    add_option( 'asked', $atts[0] );
    $wpdb->query( "SET @kept = '$atts[0]'" );
    $wpdb->get_col( "SELECT option_id FROM $wpdb->options LIMIT $atts[0]" );
    $count = $wpdb->get_var( 'SELECT FOUND_ROWS()' );
    $value = $wpdb->get_var( "SELECT CONCAT( option_value, '!' ) AS said FROM $wpdb->options WHERE option_name = 'asked'" );
    return implode( ' ', [ $count, $value, $wpdb->get_col_info()[0], $wpdb->get_var( 'SELECT @kept' ) ] );
  } );`;

describe('what one request leaves for the next', () => {
  let p;
  const at = async (url, content) => (await rendered(p, content, url)).html;
  before(async () => (p = await openProject({ 'p.php': plugin('P', CODE('a')) }, { trusted: true })));
  after(() => p.close());

  it('is the translation of a query, and never its answer', async () => {
    assert.equal(await at('/?first', '[ask 2]'), '2 2! said 2');
    assert.equal(await at('/?second', '[ask 3]'), '3 3! said 3');
  });

  it('is a transient that caches something, until the code changes, and never a lock', async () => {
    p.edit('p.php', plugin('P', CODE('b')));
    assert.equal(await at('/?first', '[found]'), 'none none');
    assert.equal(await at('/?second', '[found]'), 'b none');
  });
});
